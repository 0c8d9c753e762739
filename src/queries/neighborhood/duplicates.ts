// Two cures for circles that splitting cannot part, because their points are equal or almost so.
import { Place, projectOnRim } from '../../geometry/rims.js';
import { chordSquared } from '../../geometry/vector.js';
import type { List, Lists } from './lists.js';
import { ENTRY_BYTES, type SearchKernels } from './search-kernels.js';
import type { Search } from './search.js';

/** What handling an entry here costs, in distances. */
const ENTRY_COST = 20;

/** Gives the weight of equal points to the first of them, and says whether there were any. A clash of keys only leaves some unmerged. */
export function mergeDuplicates(search: Search, kernels: SearchKernels, { address, length }: List): boolean {
  const firstByKey = new Map<number, number>();
  let hasMerged = false;
  for (let entry = address; entry < address + ENTRY_BYTES * length; entry += ENTRY_BYTES) {
    if (kernels.spreadOf(entry) > 0) continue;
    search.spend(ENTRY_COST);
    const point = kernels.placeOf(entry);
    const key = point.x + Math.SQRT2 * point.y + Math.PI * point.z;
    const first = firstByKey.get(key);
    if (first === undefined) firstByKey.set(key, entry);
    else if (chordSquared(point, kernels.placeOf(first)) === 0) {
      kernels.setWeight(first, kernels.weightOf(first) + kernels.weightOf(entry));
      kernels.setWeight(entry, 0);
      hasMerged = true;
    }
  }
  return hasMerged;
}

/** Quickselect: the entry that brings the weight nearest to the query up to `needed`, if there is that much. */
function lastNeeded(search: Search, kernels: SearchKernels, { address, length, needed }: List): number | undefined {
  const distances = new Float64Array(length);
  let undecided = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    search.spend(ENTRY_COST);
    distances[i] = search.metric.distance(search.query, kernels.placeOf(address + ENTRY_BYTES * i));
    undecided[i] = i;
  }
  while (undecided.length > 0) {
    search.spend(ENTRY_COST * undecided.length);
    const pivot = undecided[undecided.length >> 1];
    let nearerWeight = 0;
    let equalWeight = 0;
    for (const i of undecided) {
      if (distances[i] < distances[pivot]) nearerWeight += kernels.weightOf(address + ENTRY_BYTES * i);
      if (distances[i] === distances[pivot]) equalWeight += kernels.weightOf(address + ENTRY_BYTES * i);
    }
    const isNearer = nearerWeight >= needed;
    if (!isNearer) needed -= nearerWeight + equalWeight;
    if (needed <= 0) return address + ENTRY_BYTES * pivot;
    let kept = 0;
    for (const i of undecided) {
      if (isNearer ? distances[i] < distances[pivot] : distances[i] > distances[pivot]) undecided[kept++] = i;
    }
    undecided = undecided.subarray(0, kept);
  }
  return undefined;
}

/**
 * Points that almost coincide have circles that run side by side, so thousands of cells along them are almost equally
 * near. One bound settles them all: no centre is nearer than the last point that it needs, less the radius. This
 * returns that bound for a cell, give or take the tolerance, and offers the one centre that can attain it.
 */
export function boundByNearestPoints(search: Search, lists: Lists, cell: number, list: List): number {
  const { metric, space, query } = search;
  const points = lists.flatten(cell, list);
  if (points.needed <= 0) return 0;
  const entry = lastNeeded(search, lists.kernels, points);
  if (entry === undefined) return Infinity;

  const last = lists.kernels.placeOf(entry);
  const center = new Place();
  projectOnRim(last.x, last.y, last.z, query.x, query.y, query.z, search.radiusSquared, metric.curvature, center);
  // The centre may lie outside the cell, of which alone the list can tell.
  if (metric.distance(query, center) < search.bestDistance && lists.holdsEnough(center)) search.offer(center);
  const distance = metric.distance(query, last);
  const bound = distance - search.radius - space.rounding(last, distance);
  return bound * (1 + 4 * Number.EPSILON) + search.tolerance(center);
}
