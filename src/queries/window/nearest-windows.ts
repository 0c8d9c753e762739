import type { PositionLike } from '../../geometry/positions.js';
import type { PointIndex } from '../../tree/point-index.js';
import { searchFiltered } from '../selective-filter.js';
import { readRequest, WINDOW_OPTIONS, type WindowGroup, type WindowOptions } from './request.js';
import { searchCells } from './search.js';

/**
 * The `k` nearest groups of exactly `count` points that fit an axis-aligned window of `width` × `height`, nearest
 * first. Each is the best of all groups that share at most `maxShared` points with every earlier one.
 *
 * The cost is about linear in the points nearer than the last answer, and so in the whole index if there is none. With
 * `maxShared` above 0 it can grow exponentially in `k`, and past a cap the query throws `TOO_LARGE`.
 */
export function nearestWindows(index: PointIndex, point: PositionLike, options: WindowOptions): WindowGroup[] {
  const request = readRequest(index, point, options, WINDOW_OPTIONS);
  return searchFiltered(request.tree, request.filter, request.deadline, (tree, filter) =>
    searchCells(request.filter ? { ...request, tree, filter } : request),
  );
}
