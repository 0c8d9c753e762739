import { Option } from 'commander';
import { type Route, shortestRoute } from '../../index.js';
import type { Answer, Schema, Shape } from '../answer.js';
import { once, repeated, spot, timeLimitOption } from '../arguments.js';
import { type ErrandOptions, Errands, MOST_KINDS } from '../errands.js';
import type { Places } from '../input/places.js';
import { lineThrough } from '../outlines.js';
import {
  addStartOptions,
  ask,
  checkStartOptions,
  type Question,
  type Start,
  type StartOptions,
} from '../rows/starts.js';
import { onEveryCore } from '../rows/strategies.js';
import type { Subcommand } from '../subcommand.js';
import { counted, UsageError } from '../terminal.js';
import { checkTravelOptions } from '../travel/options.js';
import {
  addRouteTimeOptions,
  checkRouteTimeOptions,
  routeByTimeQuestion,
  type RouteTimeOptions,
} from '../travel/route.js';
import { formatLength } from '../units.js';

const SCHEMA: Schema = {
  rank: 'stop',
  figures: [{ name: 'distance', label: 'leg', unit: 'length' }],
  groupFigures: [
    { name: 'route_distance', label: 'route', unit: 'length' },
    { name: 'exact', unit: 'flag' },
  ],
};

type RouteOptions = StartOptions & ErrandOptions & RouteTimeOptions;

export const route: Subcommand<RouteOptions> = {
  name: 'route',
  summary: 'find the shortest route through one place of each kind',
  examples: [
    'places.csv --at -123.12,49.28 --by category --visit bank,pharmacy,cafe --end -123.02,49.25',
    'places.csv --at -123.12,49.28 --by category --visit bank,pharmacy,cafe --round-trip --before bank,cafe',
  ],
  addOptions(command) {
    addStartOptions(command, 'where the route starts')
      .requiredOption('--by <column>', 'the column that holds the kind of each place')
      .requiredOption('--visit <kinds>', `up to ${MOST_KINDS} kinds, between commas`, repeated(String))
      .option('--end <lon,lat>', 'where the route ends, as in --at (default: at its last stop)', once(spot))
      .addOption(new Option('--round-trip', 'end at the start').conflicts('end'))
      .addOption(
        new Option('--order <order>', 'fixed keeps the order of --visit').choices(['any', 'fixed']).default('any'),
      )
      .option('--before <kind,kind>', 'visit the first kind before the second; may be repeated', repeated(String))
      .addOption(timeLimitOption('give the best route so far'));
    addRouteTimeOptions(command);
  },

  check(options) {
    checkStartOptions(options);
    if (options.order === 'fixed' && options.before)
      throw new UsageError('Give either --order fixed or --before, not both.');
    checkTravelOptions(options, ['depart', 'stay', 'opens', 'closes']);
    checkRouteTimeOptions(options);
  },

  async answer(context, options) {
    const errands = new Errands(context.places, options);
    const question = options.travel
      ? await routeByTimeQuestion(context, errands, options)
      : byLine(context.places, errands, options.timeLimit);
    return ask(question, context, options);
  },
};

function byLine(places: Places, errands: Errands, timeLimit: number | undefined): Question {
  const { stats } = places;
  const { indexes, order } = errands;
  const here = (start: Start): Route | null =>
    shortestRoute(indexes, start.position, { end: errands.endFor(start), order, timeLimit, stats });
  const toAnswer = (found: Route | null, start: Start): Answer =>
    found ? describeRoute(places, errands, found, start) : errands.nothing(start);
  return {
    subject: `The shortest route through ${counted(indexes.length, 'stop')}`,
    schema: SCHEMA,
    answers: (starts) =>
      onEveryCore(starts, {
        indexes,
        countsWork: stats !== undefined,
        here,
        async there(pool, positions) {
          const request = { on: [...indexes.keys()], order, timeLimit };
          if (!errands.isRoundTrip)
            return pool.map('shortestRoute', positions, { ...request, end: errands.end?.position });
          // A call has one end for all its inputs, so each round trip is a call of its own.
          const calls = Array.from({ length: positions.length / 2 }, (_, i) => {
            const home = positions.slice(2 * i, 2 * i + 2);
            return pool.map('shortestRoute', home, { ...request, end: [home[0], home[1]] });
          });
          return (await Promise.all(calls)).flat();
        },
        toAnswer,
      }),
  };
}

function describeRoute({ file }: Places, errands: Errands, found: Route, start: Start): Answer {
  const { metric } = file;
  const { distance, stops, exact, lowerBound } = found;
  const path = errands.path(start, stops);
  const legs = path.slice(1).map((to, i) => file.distance(path[i], to));
  const shape: Shape = {
    role: 'route',
    outline: () => lineThrough(metric, path),
    properties: { distance, exact, lowerBound },
  };
  return {
    title() {
      const lastLeg =
        legs.length > stops.length ? `, of which ${formatLength(metric, legs[stops.length])} after the last stop` : '';
      return `The shortest route ${exact ? '' : 'so far '}through ${counted(stops.length, 'stop')}: ${formatLength(metric, distance)}${lastLeg}`;
    },
    json: () => ({ ...found, stops: stops.map(({ type, id }) => ({ type, ...file.describe(id) })) }),
    given: errands.given(start),
    groups: [
      {
        places: stops.map(({ id }, i) => ({ id, figures: [legs[i]] })),
        figures: [distance, Number(exact)],
        shapes: [shape],
      },
    ],
    caveat: exact ? undefined : `Time ran out. No route is shorter than ${formatLength(metric, lowerBound)}.`,
  };
}
