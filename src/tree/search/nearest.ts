// The k nearest points: one kernel call where that can do, else a best-first loop over node scans.
import { checkCap, MAX_NEIGHBORS } from '../../checks/caps.js';
import { addStats, type Stats } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import { MAX_KERNEL_K } from '../../kernels/tree/layout.js';
import { youngArray } from '../../memory/young.js';
import { nearestBestFirst } from './best-first.js';
import type { SearchOptions } from './browse.js';
import { PlainNeighbor, type Neighbor } from './neighbor.js';
import type { FoundNeighbors } from './sort-neighbors.js';
import type { Tree } from '../tree.js';

/** Adds the work of the last tree kernel to `stats`. */
export function addKernelStats({ heap: { kernels } }: Tree, stats: Stats | undefined): void {
  if (stats !== undefined) addStats(stats, kernels.nodesVisited(), kernels.pointsExamined());
}

/** The answer in columns, which the next search overwrites. */
export function findNearest(tree: Tree, from: Vector, k: number, options: SearchOptions): FoundNeighbors {
  // A kernel never calls user code.
  if (options.filter !== undefined || k === 0 || k > MAX_KERNEL_K) return nearestBestFirst(tree, from, k, options);
  const { kernels, distances, ids } = tree.heap;
  const length = kernels.findNearest(
    tree.address,
    tree.root,
    from.x,
    from.y,
    from.z,
    k,
    options.maxDistance ?? Infinity,
  );
  addKernelStats(tree, options.stats);
  return { distances, ids, length };
}

export function nearest(tree: Tree, from: Vector, k: number, options: SearchOptions): Neighbor[] {
  const { distances, ids, length } = findNearest(tree, from, k, options);
  checkCap(length, MAX_NEIGHBORS, 'points', 'lower k, or use browse or nearestBatch');
  const neighbors = youngArray<Neighbor>(length);
  for (let rank = 0; rank < length; rank++) neighbors[rank] = new PlainNeighbor(ids[rank], distances[rank]);
  return neighbors;
}
