// What a route must do, whether it is measured by distance or by time: the kinds to visit, their order, and its end.
import type { Position } from '../geometry/vector.js';
import type { PointIndex, RouteOrder } from '../index.js';
import { quote, quoteAll } from '../io/messages.js';
import type { Answer, Given } from './answer.js';
import type { Spot } from './arguments.js';
import type { Places } from './input/places.js';
import { locate, type Located } from './input/spots.js';
import type { Start } from './rows/starts.js';
import { UsageError } from './terminal.js';

export const MOST_KINDS = 16;

export interface ErrandOptions {
  by: string;
  visit: string[];
  end?: Spot;
  roundTrip?: boolean;
  order: 'any' | 'fixed';
  before?: string[];
}

/** A value to visit, with all the places that have it. Two spellings of one value share the list. */
interface Kind {
  value: string;
  ids: number[];
}

export class Errands {
  /** For each kind, the places that pass --where, and an index of them. */
  readonly candidates: number[][];
  readonly indexes: PointIndex[];
  readonly order: RouteOrder;
  readonly isRoundTrip: boolean;
  /** The place in --end. */
  readonly end: Located | undefined;
  private readonly kinds: Kind[];

  constructor(places: Places, options: ErrandOptions) {
    const column = places.askColumn(options.by, '--by');
    this.kinds = kindsToVisit(places, column, options.visit);
    const pairs = options.before?.flatMap((chain) => orderedPairs(places, column, this.kinds, chain));
    if (pairs) refuseCycle(this.kinds, pairs);
    this.order = pairs ?? options.order;
    this.isRoundTrip = options.roundTrip ?? false;
    this.end = options.end && locate(places.file, options.end, '--end');
    const selected = new Set(places.selected);
    this.candidates = this.kinds.map(({ ids }) => ids.filter((id) => selected.has(id)));
    this.indexes = this.candidates.map((ids) => places.index(ids));
  }

  endFor(start: Start): Position | undefined {
    return this.isRoundTrip ? start.position : this.end?.position;
  }

  /** The start, the stops and any end. */
  path(start: Start, stops: { position: Position }[]): Position[] {
    const end = this.endFor(start);
    return [start.position, ...stops.map(({ position }) => position), ...(end ? [end] : [])];
  }

  given({ position, name }: Start): Given[] {
    const labelled = (word: string, name?: string): string => (name ? `${word}: ${name}` : word);
    const start: Given = {
      role: 'start',
      label: labelled(this.isRoundTrip ? 'Start and end' : 'Start', name),
      position,
    };
    const { end } = this;
    return end ? [start, { role: 'end', label: labelled('End', end.name), position: end.position }] : [start];
  }

  /** The answer when there is no route. `otherwise` is the cause if every kind has a place. */
  nothing(start: Start, otherwise = 'there is no route'): Answer {
    const missing = this.kinds.filter((_, type) => this.indexes[type].size === 0).map(({ value }) => value);
    const title = `Nothing found: ${missing.length > 0 ? `--where leaves no ${quoteAll(missing)}` : otherwise}`;
    return { title: () => title, json: () => null, given: this.given(start), groups: [] };
  }
}

function kindsIn({ file: { columns } }: Places, column: string, list: string, flag: string): Kind[] {
  return columns.split(column, list).map((value) => ({ value, ids: columns.idsWith(column, value, flag) }));
}

function kindsToVisit(places: Places, column: string, lists: string[]): Kind[] {
  const kinds = lists.flatMap((list) => kindsIn(places, column, list, '--visit'));
  if (kinds.length > MOST_KINDS) throw new UsageError(`--visit takes up to ${MOST_KINDS} kinds, not ${kinds.length}.`);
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
