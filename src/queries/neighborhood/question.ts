// The public edge that `nearestNeighborhood` and the paper's methods share: checking a call, and wording its answer.
import { Deadline } from '../../checks/deadline.js';
import { checkStats, type QueryOptions } from '../../checks/options.js';
import { checkCount, checkLength } from '../../checks/values.js';
import { listingRadius } from '../../geometry/circle-space.js';
import type { Metric } from '../../geometry/metric.js';
import type { Position, Vector } from '../../geometry/vector.js';
import { readPosition, type PositionLike } from '../../geometry/positions.js';
import { idsInCircle } from '../../tree/search/range.js';
import { checkFilter, type TreeView } from '../../tree/view.js';
import { sortIds } from '../sort-ids.js';
import { Search } from './search.js';

/** The options of `nearestNeighborhood`. */
export interface NeighborhoodOptions extends QueryOptions {
  /** The circle's radius: metres under `geo`. */
  radius: number;
  /** The fewest points that the circle must hold. */
  count: number;
  /** Milliseconds after which the search throws `TIMEOUT`. */
  timeLimit?: number;
}

/** A circle that holds enough points. */
export interface Neighborhood {
  center: Position;
  /** From the query to `center`: metres under `geo`. */
  distance: number;
  /** All the points in the circle, rim included, in ascending order. */
  ids: number[];
}

export const NEIGHBORHOOD_OPTIONS = ['radius', 'count', 'filter', 'timeLimit', 'stats'] as const;

/** A way to find the nearest centre, given that the query itself will not do. It leaves the centre in `search`. */
export type Method = (search: Search, options: QueryOptions) => void;

/** A centre as a position, with the distance that `PointIndex.distance` gives to that position. */
export function placeCenter(metric: Metric, query: Vector, center: Vector): { center: Position; distance: number } {
  const [x, y] = metric.position(center);
  // Adding 0 turns −0 into 0.
  return { center: [x + 0, y + 0], distance: metric.distance(query, metric.embed(x, y)) };
}

/** Checks a call whose option names are known to be good, and answers it by `method`. */
export function answer(
  tree: TreeView,
  point: PositionLike,
  given: Partial<NeighborhoodOptions>,
  method: Method,
): Neighborhood | null {
  const { metric } = tree;
  const position = readPosition(point, 'point', metric);
  const query = metric.embed(position[0], position[1]);
  const radius = checkLength(given.radius, 'radius');
  const count = checkCount(given.count, 'count');
  const deadline = new Deadline(given.timeLimit);
  const search = new Search(metric, { query, radius, count, deadline });
  const options = { filter: checkFilter(given.filter, tree, deadline), stats: checkStats(given.stats), deadline };
  if (tree.size < Math.max(count, 1)) return null;

  const idsHere = idsInCircle(tree, query, radius + search.tolerance(query), options);
  if (idsHere.length >= count) return { center: position, distance: 0, ids: sortIds(idsHere, deadline) };

  method(search, options);
  const { best } = search;
  if (best === undefined) return null;
  const { center, distance } = placeCenter(metric, query, best);
  const ids = idsInCircle(tree, metric.embed(...center), listingRadius(search.space, best, radius), options);
  return { center, distance, ids: sortIds(ids, deadline) };
}
