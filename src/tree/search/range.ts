// The ids in a box or a circle.
import { checkCap, MAX_IDS } from '../../checks/caps.js';
import type { Deadline } from '../../checks/deadline.js';
import type { QueryOptions } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import type { Vector } from '../../geometry/vector.js';
import { youngArray } from '../../memory/young.js';
import { addKernelStats } from './nearest.js';
import type { Tree } from '../tree.js';
import type { TreeView } from '../view.js';

/** Checked options. A search that lists its answer this way brings its own deadline. */
export interface RangeOptions extends QueryOptions {
  deadline?: Deadline;
}

/** Runs the walk that a kernel has just started to its end, and adds its ids to those found `earlier`. */
function drain(tree: Tree, { stats, deadline }: RangeOptions, earlier?: number[]): number[] {
  const { kernels, ids } = tree.heap;
  let count = kernels.collect();
  const found = earlier ?? youngArray<number>(count);
  for (let start = earlier?.length ?? 0; count > 0; start += count, count = kernels.collect()) {
    checkCap(start + count, MAX_IDS, 'points', 'ask for smaller parts');
    deadline?.throwIfPassed();
    for (let i = 0; i < count; i++) found[start + i] = ids[i];
  }
  addKernelStats(tree, stats);
  return found;
}

/** A filter runs after the walk, so it may start one of its own. */
function filtered(ids: number[], { filter }: RangeOptions): number[] {
  return filter === undefined ? ids : ids.filter(filter);
}

/** `boxes` must not overlap. */
export function idsInBoxes(tree: Tree, boxes: Box[], options: RangeOptions): number[] {
  let found: number[] | undefined;
  for (const box of boxes) {
    tree.heap.kernels.startBox(tree.address, tree.root, box[0], box[1], box[2], box[3]);
    found = drain(tree, options, found);
  }
  return filtered(found ?? [], options);
}

export function idsInCircle(view: TreeView, center: Vector, radius: number, options: RangeOptions): number[] {
  const tree = view as Tree;
  tree.heap.kernels.startCircle(tree.address, tree.root, center.x, center.y, center.z, radius);
  return filtered(drain(tree, options), options);
}
