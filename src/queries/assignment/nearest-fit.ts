// If every client's nearest facility has room, that is the optimum. This finds out without reading the other facilities.
import type { Filter } from '../../checks/options.js';
import { nearestBatch, type NearestBatch } from '../../tree/search/batch.js';
import type { Tree } from '../../tree/tree.js';
import { searchFiltered } from '../selective-filter.js';
import type { Request } from './request.js';

/** Batches start small, so that an overflow shows early, and grow, since a large batch is quicker for each client. */
const FIRST_BATCH = 256;
const BATCH_GROWTH = 4;
/** A batch does not watch the `timeLimit`. */
const LARGEST_TIMED_BATCH = 2 ** 14;
/** Half of what an engine lets a `Map` hold. */
const MOST_FACILITIES_USED = 2 ** 23;

function seatAtNearest(request: Request, tree: Tree, filter: Filter | undefined, result: NearestBatch): boolean {
  const { coordinates, capacityOf, maxDistance, deadline, stats } = request;
  const largest = deadline.hasTimeLimit ? LARGEST_TIMED_BATCH : Infinity;
  const seatsLeft = new Map<number, { count: number }>();
  for (let first = 0, size = FIRST_BATCH; first < result.ids.length; size = Math.min(BATCH_GROWTH * size, largest)) {
    deadline.throwIfPassed();
    const batch = coordinates.subarray(2 * first, 2 * (first + size));
    const { ids, distances } = nearestBatch(tree, batch, 1, { filter, maxDistance, stats });
    for (let i = 0; i < ids.length; i++) {
      const id = ids[i];
      if (id < 0) continue;
      let seats = seatsLeft.get(id);
      if (seats === undefined) seatsLeft.set(id, (seats = { count: capacityOf(id) }));
      if (seats.count-- === 0 || seatsLeft.size > MOST_FACILITIES_USED) return false;
    }
    result.ids.set(ids, first);
    result.distances.set(distances, first);
    first += size;
  }
  return true;
}

/** Writes each client's nearest facility into `result`, and gives up, returning false, as soon as one overflows. */
export function assignIfNearestFit(request: Request, result: NearestBatch): boolean {
  return searchFiltered(request.tree, request.filter, request.deadline, (tree, filter) =>
    seatAtNearest(request, tree as Tree, filter, result),
  );
}
