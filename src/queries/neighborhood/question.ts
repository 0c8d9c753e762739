// The public edge that `nearestNeighborhood` and the paper's methods share: checking a call, and wording its answer.
import { Deadline } from '../../checks/deadline.js';
import { addStats, checkStats, type QueryOptions } from '../../checks/options.js';
import { checkCount, checkLength } from '../../checks/values.js';
import { listingRadius } from '../../geometry/circle-space.js';
import type { Position, Vector } from '../../geometry/vector.js';
import { readPosition, type PositionLike } from '../../geometry/positions.js';
import { idsInCircle, type RangeOptions } from '../../tree/search/range.js';
import { checkFilter, type TreeView } from '../../tree/view.js';
import { placeCenter, rimMargin } from '../circles/place-center.js';
import { sortIds } from '../sort-ids.js';
import { Search, type Question } from './search.js';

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

/** A checked call. */
export interface Call extends Question, QueryOptions {
  position: Position;
}

/** Checks a call whose option names are known to be good. */
export function checkCall(tree: TreeView, point: PositionLike, given: Partial<NeighborhoodOptions>): Call {
  const position = readPosition(point, 'point', tree.metric);
  const query = tree.metric.embed(position[0], position[1]);
  const radius = checkLength(given.radius, 'radius');
  const count = checkCount(given.count, 'count');
  const deadline = new Deadline(given.timeLimit);
  const filter = checkFilter(given.filter, tree, deadline);
  return { position, query, radius, count, deadline, filter, stats: checkStats(given.stats) };
}

/** The points of the circle that lie within `rimMargin` of its rim, with few repeats. */
function pointsNearRim(tree: TreeView, center: Vector, radius: number, options: RangeOptions): Position[] {
  const inner = radius - rimMargin(tree.metric, center, radius);
  const outer = listingRadius(tree.metric.circles, center, radius);
  const near: Position[] = [];
  const nodes = [tree.root];
  for (let node = nodes.pop(); node !== undefined; node = nodes.pop()) {
    options.deadline?.tick();
    const count = tree.count(node);
    const isLeaf = tree.isLeaf(node);
    addStats(options.stats, 1, isLeaf ? count : 0);
    let distances = tree.scan(node, center);
    // A filter may run other queries, which would overwrite the scan.
    if (isLeaf && options.filter !== undefined) distances = distances.slice(0, count);
    for (let slot = 0; slot < count; slot++) {
      if (distances[slot] > outer) continue;
      if (!isLeaf) nodes.push(tree.child(node, slot));
      else if (distances[slot] >= inner) {
        const [x, y] = [tree.x(node, slot), tree.y(node, slot)];
        const isRepeat = near.at(-1)?.[0] === x && near.at(-1)?.[1] === y;
        if (!isRepeat && (options.filter?.(tree.id(node, slot)) ?? true)) near.push([x, y]);
      }
    }
  }
  return near;
}

export function answerCall(tree: TreeView, call: Call, method: Method): Neighborhood | null {
  const { metric } = tree;
  const { position, query, radius, count, deadline, filter, stats } = call;
  if (tree.size < Math.max(count, 1)) return null;
  const options = { filter, stats, deadline };
  const search = new Search(metric, call);
  const idsHere = idsInCircle(tree, query, radius + search.tolerance(query), options);
  if (idsHere.length >= count) return { center: position, distance: 0, ids: sortIds(idsHere, deadline) };

  method(search, options);
  const { best } = search;
  if (best === undefined) return null;
  const { center, distance } = placeCenter(metric, query, best, radius, pointsNearRim(tree, best, radius, options));
  const ids = idsInCircle(tree, metric.embed(...center), listingRadius(search.space, best, radius), options);
  return { center, distance, ids: sortIds(ids, deadline) };
}

/** Checks a call, and answers it by `method`. */
export function answer(
  tree: TreeView,
  point: PositionLike,
  given: Partial<NeighborhoodOptions>,
  method: Method,
): Neighborhood | null {
  return answerCall(tree, checkCall(tree, point, given), method);
}
