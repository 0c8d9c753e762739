// The arguments and the result of a route query, for `shortestRoute` and for the papers' methods.
import { checkAnswer, checkCallback } from '../../checks/callbacks.js';
import { Deadline } from '../../checks/deadline.js';
import { show } from '../../checks/errors.js';
import { checkStats, type Stats } from '../../checks/options.js';
import { checkChoice, checkCount } from '../../checks/values.js';
import { UNDECIDED } from '../../geometry/default-metrics.js';
import type { Metric } from '../../geometry/metric.js';
import type { Position, Vector } from '../../geometry/vector.js';
import { readVector, type PositionLike } from '../../geometry/positions.js';
import { MAX_TYPES } from '../../kernels/route/layout.js';
import { treeOf, type PointIndex } from '../../tree/point-index.js';
import { checkUnchanged, type TreeView } from '../../tree/view.js';

/** `'fixed'` visits the types as listed. A pair `[earlier, later]` holds positions in `types`. */
export type RouteOrder = 'any' | 'fixed' | readonly (readonly [earlier: number, later: number])[];

/** The options of `shortestRoute`. */
export interface RouteOptions {
  /** Where the route ends; `start` makes a round trip. Without it, the route ends at its last stop. */
  end?: PositionLike;
  /** The order in which types may be visited. By default `'any'`. */
  order?: RouteOrder;
  /** Leaves out the points for which it returns false. It may throw or run queries, but not change an index. */
  filter?: (id: number, type: number) => boolean;
  /** Milliseconds after which the best route so far is returned. */
  timeLimit?: number;
  /** Grows by the nodes visited and the points examined. */
  stats?: Stats;
}

/** A point that a route visits. */
export interface RouteStop {
  /** The position of its index in `types`. */
  type: number;
  id: number;
  position: Position;
}

/** A route through one point of each type. Lengths are in the data's units, or in metres under `geo`. */
export interface Route {
  distance: number;
  /** In the order of travel, without the start and the end. */
  stops: RouteStop[];
  /** False if `timeLimit` ran out before the route was proved shortest. */
  exact: boolean;
  /** No route is shorter than this. It equals `distance` when the route is exact. */
  lowerBound: number;
}

export type RouteFilter = NonNullable<RouteOptions['filter']>;

/** Checked arguments. */
export interface RouteRequest {
  trees: TreeView[];
  metric: Metric;
  start: Vector;
  end: Vector | undefined;
  /** For each type, the bit masks of all the types that must come before it, and after it. */
  earlier: number[];
  later: number[];
  filter: RouteOptions['filter'];
  deadline: Pick<Deadline, 'hasPassed'>;
  stats: Stats | undefined;
  /** Hears how many labels each sweep has made. */
  afterSweep?: (labelCount: number) => void;
}

/** Where a point is in its type's tree. */
export interface TreeEntry {
  type: number;
  node: number;
  slot: number;
}

export const ROUTE_OPTIONS = ['end', 'order', 'filter', 'timeLimit', 'stats'] as const;
const TYPE_NAMES = Array.from({ length: MAX_TYPES }, (_, type) => `types[${type}]`);

export function readRequest(
  types: readonly PointIndex[],
  start: PositionLike,
  options: RouteOptions,
): RouteRequest & { deadline: Deadline } {
  const trees = readTypes(types);
  const metric = sharedMetric(trees);
  const earlier = readOrder(options.order, trees.length);
  const laterThan = (type: number): number =>
    earlier.reduce((mask, before, other) => mask | (((before >> type) & 1) << other), 0);
  return {
    trees,
    metric,
    start: readVector(start, 'start', metric),
    end: options.end === undefined ? undefined : readVector(options.end, 'end', metric),
    earlier,
    later: earlier.map((_, type) => laterThan(type)),
    filter: guardFilter(options.filter, trees),
    deadline: new Deadline(options.timeLimit),
    stats: checkStats(options.stats),
  };
}

function readTypes(types: readonly PointIndex[]): TreeView[] {
  if (!Array.isArray(types)) {
    throw new TypeError(`types must be an array with one PointIndex for each type, got ${show(types)}.`);
  }
  if (types.length === 0) throw new RangeError('types is empty; list one PointIndex for each type to visit.');
  if (types.length > MAX_TYPES) {
    throw new RangeError(`types must list at most ${MAX_TYPES} indexes, got ${types.length}; split the trip in two.`);
  }
  return [...types].map((index, type) => treeOf(index, TYPE_NAMES[type]));
}

/** The one metric of the types. An empty type that has none yet suits any. */
function sharedMetric(trees: TreeView[]): Metric {
  const first = trees.findIndex((tree) => tree.metric !== UNDECIDED);
  if (first < 0) return UNDECIDED;
  const { metric } = trees[first];
  const odd = trees.findIndex((tree) => tree.metric !== UNDECIDED && tree.metric.name !== metric.name);
  if (odd < 0) return metric;
  throw new RangeError(
    `types[${odd}] is ${trees[odd].metric.name} but types[${first}] is ${metric.name}; build them with one metric.`,
  );
}

/** For each type, the mask of the types that must come before it, directly or through others. */
function readOrder(order: RouteOrder = 'any', count: number): number[] {
  const earlier = new Array<number>(count).fill(0);
  if (!Array.isArray(order)) {
    const isFixed = checkChoice(order, 'order, unless it lists pairs,', ['any', 'fixed']) === 'fixed';
    return isFixed ? earlier.map((_, type) => (1 << type) - 1) : earlier;
  }
  for (const [at, pair] of order.entries()) {
    if (!Array.isArray(pair) || pair.length !== 2) {
      throw new TypeError(`order[${at}] must be a pair [earlier, later] of positions in types, got ${show(pair)}.`);
    }
    const [first, second] = [0, 1].map((side) => checkCount(pair[side], `order[${at}][${side}]`, 0, count - 1));
    const gained = earlier[first] | (1 << first);
    if (gained & (1 << second)) {
      throw new RangeError(`order[${at}], ${show(pair)}, makes a cycle: type ${second} would have to follow itself.`);
    }
    earlier.forEach((mask, type) => {
      if (type === second || mask & (1 << second)) earlier[type] |= gained;
    });
  }
  return earlier;
}

/** Wraps the filter so that a change to any of the trees stops the query at once. */
function guardFilter(filter: RouteOptions['filter'], trees: TreeView[]): RouteOptions['filter'] {
  if (filter === undefined) return undefined;
  checkCallback(filter, 'filter');
  const distinct = [...new Set(trees)];
  const versions = distinct.map((tree) => tree.version);
  return (id, type) => {
    const keep = checkAnswer(filter(id, type), 'filter');
    for (let each = 0; each < distinct.length; each++) checkUnchanged(distinct[each], versions[each]);
    return keep;
  };
}

export function toRoute({ trees }: RouteRequest, entries: TreeEntry[], distance: number, lowerBound: number): Route {
  const stops = entries.map(({ type, node, slot }): RouteStop => {
    const tree = trees[type];
    return { type, id: tree.id(node, slot), position: [tree.x(node, slot), tree.y(node, slot)] };
  });
  return { distance, stops, exact: lowerBound >= distance, lowerBound: Math.min(lowerBound, distance) };
}

/** Even after the deadline, the search for one stop may read this many nodes: enough for a good route on usual data. */
export const GRACE_NODES = 50;

/** Not a `HereaboutsError`, so that the TIMEOUT of a query inside a filter is never taken for it. */
class OutOfTime extends Error {}

/** Runs `work` until it ends, or calls `pause` after the deadline. */
export function runUntil(deadline: RouteRequest['deadline'], work: (pause: () => void) => void): void {
  try {
    work(() => {
      if (deadline.hasPassed()) throw new OutOfTime();
    });
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
}
