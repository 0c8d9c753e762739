// The k nearest points: one kernel call for a few, and a walk into a shortlist for many or for a filter.
import { addStats, type Stats } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import { MAX_KERNEL_K } from '../../kernels/tree/layout.js';
import type { Tree } from '../tree.js';
import type { SearchOptions } from './browse.js';
import { toNeighbors, type FoundNeighbors, type Neighbor } from './neighbor.js';
import { walkNearest } from './walk.js';

/** Within a `maxDistance` a huge k often finds few points, so it is first tried with room for this many. */
const FIRST_TRY = 2 ** 16;

/** Adds the work of the last tree kernel to `stats`. */
export function addKernelStats({ heap: { kernels } }: Tree, stats: Stats | undefined): void {
  if (stats !== undefined) addStats(stats, kernels.nodesVisited(), kernels.pointsExamined());
}

function findMany(tree: Tree, from: Vector, wanted: number, options: SearchOptions): FoundNeighbors {
  if (wanted === 0) return { distances: tree.heap.distances, ids: tree.heap.ids, length: 0 };
  if (wanted > FIRST_TRY && (options.maxDistance ?? Infinity) < Infinity) {
    const found = walkNearest(tree, from, FIRST_TRY, options);
    if (found.length < FIRST_TRY) return found;
  }
  return walkNearest(tree, from, wanted, options);
}

/** The answer in columns, which the next search overwrites. */
export function findNearest(tree: Tree, from: Vector, k: number, options: SearchOptions): FoundNeighbors {
  if (options.filter !== undefined || k === 0 || k > MAX_KERNEL_K) {
    return findMany(tree, from, Math.min(k, tree.size), options);
  }
  const { kernels, distances, ids } = tree.heap;
  const { maxDistance = Infinity, stats } = options;
  const length = kernels.findNearest(tree.address, tree.root, from.x, from.y, from.z, k, maxDistance);
  addKernelStats(tree, stats);
  return { distances, ids, length };
}

export function nearest(tree: Tree, from: Vector, k: number, options: SearchOptions): Neighbor[] {
  return toNeighbors(findNearest(tree, from, k, options), 'lower k, or use browse or nearestBatch');
}
