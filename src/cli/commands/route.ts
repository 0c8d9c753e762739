import { Option } from 'commander';
import type { Position } from '../../geometry/vector.js';
import { shortestRoute } from '../../index.js';
import { quote, quoteAll } from '../../io/messages.js';
import { type Answer, describePlace, type Subcommand } from '../answer.js';
import { atOption, once, position, repeated, timeLimitOption } from '../arguments.js';
import { lineThrough } from '../outlines.js';
import type { Places } from '../places.js';
import { counted, note, UsageError } from '../terminal.js';
import { formatLength } from '../units.js';

const MOST_TYPES = 16;

interface RouteOptions {
  at: Position;
  by: string;
  visit: string[];
  end?: Position;
  roundTrip?: boolean;
  order: 'any' | 'fixed';
  before?: string[];
  timeLimit?: number;
}

/** A value to visit, with all the places that have it. Two spellings of one value share the list. */
interface Kind {
  value: string;
  ids: number[];
}

export const route: Subcommand<RouteOptions> = {
  name: 'route',
  summary: 'find the shortest route through one place of each kind',
  examples: [
    '--at -123.12,49.28 --by category --visit bank,pharmacy,cafe --end -123.02,49.25',
    '--at -123.12,49.28 --by category --visit bank,pharmacy,cafe --round-trip --before bank,cafe',
  ],
  addOptions: (command) =>
    command
      .addOption(atOption('where the route starts'))
      .requiredOption('--by <column>', 'the column that holds the kind of each place')
      .requiredOption('--visit <kinds>', `up to ${MOST_TYPES} kinds, between commas`, repeated(String))
      .option('--end <lon,lat>', 'where the route ends (default: at its last stop)', once(position))
      .addOption(new Option('--round-trip', 'end at the start').conflicts('end'))
      .addOption(
        new Option('--order <order>', 'fixed keeps the order of --visit').choices(['any', 'fixed']).default('any'),
      )
      .option('--before <kind,kind>', 'visit the first kind before the second; may be repeated', repeated(String))
      .addOption(timeLimitOption('give the best route so far')),

  check({ order, before }) {
    if (order === 'fixed' && before) throw new UsageError('Give either --order fixed or --before, not both.');
  },

  answer(places, options) {
    const { metric, stats } = places;
    const start = places.checked(options.at, '--at');
    const end = options.roundTrip ? start : options.end && places.checked(options.end, '--end');
    const column = places.columns.find(options.by, '--by');
    places.askedColumns.add(column);
    const kinds = kindsToVisit(places, column, options.visit);
    const pairs = options.before?.flatMap((chain) => orderedPairs(places, column, kinds, chain));
    if (pairs) refuseCycle(kinds, pairs);
    const selected = new Set(places.selected);
    const subsets = kinds.map(({ ids }) => places.subset(ids.filter((id) => selected.has(id))));

    const given: Answer['given'] = [
      { role: 'start', label: options.roundTrip ? 'Start and end' : 'Start', position: start },
    ];
    if (end && !options.roundTrip) given.push({ role: 'end', label: 'End', position: end });
    const indexes = subsets.map(({ index }) => index);
    const found = shortestRoute(indexes, start, {
      end,
      order: pairs ?? options.order,
      timeLimit: options.timeLimit,
      stats,
    });
    if (!found) {
      const missing = kinds.filter((_, type) => indexes[type].size === 0).map(({ value }) => value);
      return {
        title: `Nothing found: --where leaves no ${quoteAll(missing)}`,
        json: null,
        given,
        distanceLabel: 'leg',
        groups: [],
      };
    }

    const { distance, exact, lowerBound } = found;
    if (!exact) note(places.terminal, `Time ran out. No route is shorter than ${formatLength(metric, lowerBound)}.`);
    const stops = found.stops.map(({ type, id }) => ({ type, ...describePlace(places, subsets[type].ids[id]) }));
    const path = [start, ...stops.map((stop) => stop.position), ...(end ? [end] : [])];
    const legs = path.slice(1).map((to, i) => places.distance(path[i], to));
    const lastLeg = end ? `, of which ${formatLength(metric, legs[stops.length])} after the last stop` : '';
    return {
      title: `The shortest route ${exact ? '' : 'so far '}through ${counted(stops.length, 'stop')}: ${formatLength(metric, distance)}${lastLeg}`,
      json: { ...found, stops },
      given,
      distanceLabel: 'leg',
      groups: [
        {
          places: stops.map(({ id }, i) => ({ id, distance: legs[i] })),
          shape: { role: 'route', outline: lineThrough(metric, path), properties: { distance, exact, lowerBound } },
        },
      ],
    };
  },
};

function kindsIn({ columns }: Places, column: string, list: string, flag: string): Kind[] {
  return columns.split(column, list).map((value) => ({ value, ids: columns.idsWith(column, value, flag) }));
}

function kindsToVisit(places: Places, column: string, lists: string[]): Kind[] {
  const kinds = lists.flatMap((list) => kindsIn(places, column, list, '--visit'));
  if (kinds.length > MOST_TYPES) throw new UsageError(`--visit takes up to ${MOST_TYPES} kinds, not ${kinds.length}.`);
  const again = kinds.find((kind, type) => kinds.findIndex(({ ids }) => ids === kind.ids) < type);
  if (again) throw new UsageError(`--visit lists ${quote(again.value)} twice. A route stops once at each kind.`);
  return kinds;
}

/** "a,b,c" puts a before b, and b before c. */
function orderedPairs(places: Places, column: string, kinds: Kind[], chain: string): [number, number][] {
  const types = kindsIn(places, column, chain, '--before').map((kind) =>
    kinds.findIndex(({ ids }) => ids === kind.ids),
  );
  if (types.length < 2 || types.includes(-1)) {
    throw new UsageError(`--before takes two or more of the kinds in --visit, not ${quote(chain)}.`);
  }
  return types.slice(1).map((later, i) => [types[i], later]);
}

/** The library finds cycles too, but can name only their numbers. */
function refuseCycle(kinds: Kind[], pairs: [number, number][]): void {
  kinds.forEach(({ value }, type) => {
    const after = (earlier: number): number[] => pairs.filter((pair) => pair[0] === earlier).map((pair) => pair[1]);
    const later = new Set(after(type));
    for (const next of later) for (const further of after(next)) later.add(further);
    if (later.has(type)) throw new UsageError(`--before goes in a circle: ${quote(value)} would come before itself.`);
  });
}
