// The tree that the current kernel call works on, and the scratch space of this instance.
import {
  AXES_FIELD,
  BRANCH_STRIDE_FIELD,
  COUNT_FIELD,
  GEO_AXES,
  HEADER_WORDS,
  LEAF_STRIDE_FIELD,
  LEVEL_FIELD,
  LINKS_FIELD,
  SCRATCH_DISTANCES,
  SCRATCH_IDS,
  SCRATCH_SIDES,
  SCRATCH_STACK,
} from '../../src/kernels/tree/layout';

export let distances: usize = 0;
export let ids: usize = 0;
export let sides: usize = 0;
export let stack: usize = 0;

export function useScratch(address: usize): void {
  distances = address + SCRATCH_DISTANCES;
  ids = address + SCRATCH_IDS;
  sides = address + SCRATCH_SIDES;
  stack = address + SCRATCH_STACK;
}

let treeAddress: usize = 0;
/** The bytes in a column of a leaf, and of a branch. */
export let leafColumn: usize = 0;
export let branchColumn: usize = 0;
export let isGeo = false;

let nodeCount = 0;
let pointCount = 0;

export function openTree(tree: usize): void {
  treeAddress = tree;
  leafColumn = 8 * load<u32>(tree, 4 * LEAF_STRIDE_FIELD);
  branchColumn = 8 * load<u32>(tree, 4 * BRANCH_STRIDE_FIELD);
  isGeo = load<i32>(tree, 4 * AXES_FIELD) == GEO_AXES;
  nodeCount = 0;
  pointCount = 0;
}

export function countVisit(points: i32): void {
  nodeCount++;
  pointCount += points;
}

export function nodesVisited(): i32 {
  return nodeCount;
}

export function pointsExamined(): i32 {
  return pointCount;
}

export function addressOf(node: u32): usize {
  return treeAddress + (node << 3);
}

export function countOf(node: usize): i32 {
  return load<i32>(node, 4 * COUNT_FIELD);
}

export function levelOf(node: usize): i32 {
  return load<i32>(node, 4 * LEVEL_FIELD);
}

/** The id or the child in the slot that is `offset` bytes into each column. */
export function linkAt(node: usize, offset: usize): i32 {
  return load<i32>(node + (offset >> 1), 4 * LINKS_FIELD);
}

export function coordinatesOf(leaf: usize, axis: i32): usize {
  return leaf + 8 * HEADER_WORDS + (leafColumn >> 1) + usize(axis) * leafColumn;
}

/** The column of lows. The highs follow it. */
export function lowsOf(branch: usize, axis: i32): usize {
  return branch + 8 * HEADER_WORDS + usize(1 + 2 * axis) * branchColumn;
}
