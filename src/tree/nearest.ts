// The k nearest points: one kernel call where that can do, else a best-first loop over node scans.
import TinyQueue from 'tinyqueue';
import { addStats, type Stats } from '../checks/options.js';
import type { Vector } from '../geometry/metric.js';
import { RESULT_CAPACITY } from '../kernels/layout.js';
import type { SearchOptions } from './browse.js';
import { compareNeighbors, Ranking, type Neighbor } from './ranking.js';
import type { Tree } from './tree.js';

/** Adds the work of the last tree kernel to `stats`. */
export function addKernelStats({ heap: { kernels } }: Tree, stats: Stats | undefined): void {
  if (stats !== undefined) addStats(stats, kernels.nodesVisited(), kernels.pointsExamined());
}

/** Whether `nearestInKernel` can answer. A kernel never calls user code. */
export function fitsKernel(k: number, { filter }: SearchOptions): boolean {
  return filter === undefined && k > 0 && k <= RESULT_CAPACITY;
}

/** Leaves the answer in the heap's `ids` and `distances`, and returns its length. */
export function nearestInKernel(tree: Tree, from: Vector, k: number, options: SearchOptions): number {
  const { maxDistance = Infinity } = options;
  const found = tree.heap.kernels.findNearest(tree.address, tree.root, from.x, from.y, from.z, k, maxDistance);
  addKernelStats(tree, options.stats);
  return found;
}

function nearestBestFirst(tree: Tree, from: Vector, k: number, options: SearchOptions): Neighbor[] {
  const { maxDistance, filter, stats } = options;
  const ranking = new Ranking(k, maxDistance);
  const nodes = new TinyQueue<Neighbor>([{ id: tree.root, distance: 0 }], compareNeighbors);
  // A filter may run a query, which would overwrite the scan.
  const distances: number[] = [];
  for (let next = nodes.pop(); next !== undefined && next.distance <= ranking.limit; next = nodes.pop()) {
    const node = next.id;
    const count = tree.count(node);
    const scanned = tree.scan(node, from);
    if (!tree.isLeaf(node)) {
      addStats(stats, 1, 0);
      for (let slot = 0; slot < count; slot++) {
        if (scanned[slot] <= ranking.limit) nodes.push({ id: tree.child(node, slot), distance: scanned[slot] });
      }
      continue;
    }
    addStats(stats, 1, count);
    for (let slot = 0; slot < count; slot++) distances[slot] = scanned[slot];
    for (let slot = 0; slot < count; slot++) {
      const id = tree.id(node, slot);
      if (ranking.admits(id, distances[slot]) && (filter === undefined || filter(id)))
        ranking.offer(id, distances[slot]);
    }
  }
  return ranking.sorted();
}

export function nearest(tree: Tree, from: Vector, k: number, options: SearchOptions): Neighbor[] {
  if (!fitsKernel(k, options)) return k === 0 ? [] : nearestBestFirst(tree, from, k, options);
  const found = nearestInKernel(tree, from, k, options);
  const { ids, distances } = tree.heap;
  const neighbors = new Array<Neighbor>(found);
  for (let rank = 0; rank < found; rank++) neighbors[rank] = { id: ids[rank], distance: distances[rank] };
  return neighbors;
}
