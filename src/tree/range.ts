// The ids in a box or a circle.
import type { QueryOptions, Stats } from '../checks/options.js';
import type { Box } from '../geometry/box.js';
import type { Vector } from '../geometry/metric.js';
import { addKernelStats } from './nearest.js';
import type { Tree } from './tree.js';

/** Runs the walk that a kernel has just started to its end. */
function drain(tree: Tree, stats: Stats | undefined): number[] {
  const { kernels, ids } = tree.heap;
  let count = kernels.collect();
  const found = new Array<number>(count);
  for (let start = 0; count > 0; start += count, count = kernels.collect()) {
    for (let i = 0; i < count; i++) found[start + i] = ids[i];
  }
  addKernelStats(tree, stats);
  return found;
}

/** `boxes` must not overlap. The filter runs after the walks, so it may start one of its own. */
export function idsInBoxes(tree: Tree, boxes: Box[], { filter, stats }: QueryOptions): number[] {
  let found: number[] | undefined;
  for (const box of boxes) {
    tree.heap.kernels.startBox(tree.address, tree.root, box[0], box[1], box[2], box[3]);
    const part = drain(tree, stats);
    found = found?.concat(part) ?? part;
  }
  return filter === undefined ? found! : found!.filter(filter);
}

export function idsInCircle(tree: Tree, center: Vector, radius: number, { filter, stats }: QueryOptions): number[] {
  tree.heap.kernels.startCircle(tree.address, tree.root, center.x, center.y, center.z, radius);
  const found = drain(tree, stats);
  return filter === undefined ? found : found.filter(filter);
}
