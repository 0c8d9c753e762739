// Copies the entries of nodes into the batches that the group kernels measure.
import { addStats } from '../../checks/options.js';
import type { Entries, TangentPlane } from './entries.js';
import type { TreeView } from '../../tree/view.js';
import type { GroupQuery } from './arguments.js';

/** Room for the entries of all the nodes on one path from the root. */
export function pathCapacity(tree: TreeView): number {
  return tree.maxEntries * (tree.level(tree.root) + 1);
}

/** Adds the points of a leaf that pass the filter and that `plane` leaves within `limit`, and counts the visit. */
export function addPoints(
  { tree, filter, stats }: GroupQuery,
  leaf: number,
  points: Entries,
  limit: number,
  plane?: TangentPlane,
): void {
  const { vectorAxis: axis, axes } = tree;
  const count = tree.count(leaf);
  addStats(stats, 1, count);
  for (let slot = 0; slot < count; slot++) {
    const x = tree.coordinate(leaf, slot, axis);
    const y = tree.coordinate(leaf, slot, axis + 1);
    const z = axis + 2 < axes ? tree.coordinate(leaf, slot, axis + 2) : 0;
    if (plane !== undefined && plane.atPoint(x, y, z) > limit) continue;
    const id = tree.id(leaf, slot);
    if (filter === undefined || filter(id)) points.add(id, x, y, z);
  }
}

/** Adds the box of one child, and returns its number in the batch. */
export function addBox(tree: TreeView, branch: number, slot: number, boxes: Entries): number {
  const box = boxes.add(tree.child(branch, slot), 0, 0, 0);
  boxes.setSides(box, 2, 0, 0);
  for (let axis = tree.vectorAxis; axis < tree.axes; axis++) {
    boxes.setSides(box, axis - tree.vectorAxis, tree.low(branch, slot, axis), tree.high(branch, slot, axis));
  }
  return box;
}
