import type { Box } from '../../geometry/box.js';
import type { TreeView } from '../../tree/view.js';

export function overlaps(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function covers(outer: Box, inner: Box): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && inner[2] <= outer[2] && inner[3] <= outer[3];
}

export function childBox(tree: TreeView, branch: number, slot: number): Box {
  return [tree.low(branch, slot, 0), tree.low(branch, slot, 1), tree.high(branch, slot, 0), tree.high(branch, slot, 1)];
}

export function childOverlaps(tree: TreeView, branch: number, slot: number, box: Box): boolean {
  if (tree.low(branch, slot, 0) > box[2] || tree.high(branch, slot, 0) < box[0]) return false;
  return tree.low(branch, slot, 1) <= box[3] && tree.high(branch, slot, 1) >= box[1];
}
