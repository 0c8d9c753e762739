// Gives a tree its block, and hands out the nodes in it.
import { allocateBlock } from '../memory/arena.js';
import { MAX_HEAP_BYTES, type BackendChoice } from '../memory/heap.js';
import {
  AXES_FIELD,
  BRANCH_STRIDE_FIELD,
  COUNT_FIELD,
  DESCRIPTOR_WORDS,
  LEAF_STRIDE_FIELD,
  LEVEL_FIELD,
  NO_NODE,
  PARENT_FIELD,
} from '../kernels/tree/layout.js';
import type { TreeShape } from './shape.js';
import { Tree } from './tree.js';

/** A tree with room for this many nodes, and no root yet. */
export function createTree(shape: TreeShape, choice: BackendChoice, leaves: number, branches: number): Tree {
  const words = DESCRIPTOR_WORDS + leaves * shape.leaf.words + branches * shape.branch.words;
  const tree = new Tree(shape, choice, allocateBlock(choice, 8 * words));
  tree.i32[LEAF_STRIDE_FIELD] = shape.leaf.stride;
  tree.i32[BRANCH_STRIDE_FIELD] = shape.branch.stride;
  tree.i32[AXES_FIELD] = shape.axes;
  return tree;
}

/** A node whose slots are not yet set: fill them, then call `truncate`. */
export function allocateNode(tree: Tree, level: number): number {
  const pool = level === 0 ? tree.leaves : tree.branches;
  let node = pool.firstFree;
  if (node === NO_NODE) {
    node = tree.usedWords;
    tree.usedWords += (level === 0 ? tree.leafShape : tree.branchShape).words;
    pool.made++;
  } else {
    pool.firstFree = tree.parent(node);
  }
  tree.i32[2 * node + COUNT_FIELD] = 0;
  tree.i32[2 * node + LEVEL_FIELD] = level;
  tree.i32[2 * node + PARENT_FIELD] = NO_NODE;
  return node;
}

/** Free nodes are chained through their parent fields. */
export function freeNode(tree: Tree, node: number): void {
  const pool = tree.isLeaf(node) ? tree.leaves : tree.branches;
  tree.i32[2 * node + PARENT_FIELD] = pool.firstFree;
  pool.firstFree = node;
}

/** The most words of new nodes that this many insertions or removals can take. */
function worstCaseWords(tree: Tree, updates: number): number {
  const { leafShape, branchShape } = tree;
  // An update places fewer than a nodeful of entries again at each level, and each splits at most one node a level.
  const levels = tree.level(tree.root) + 2;
  const leafSplits = updates * leafShape.capacity;
  const branchSplits = (leafSplits + updates * levels * branchShape.capacity) * levels;
  // For a small tree it is tighter to say that no node is under its minimum.
  const mostLeaves = Math.ceil((tree.size + 1) / leafShape.minCount);
  const mostBranches = Math.ceil((mostLeaves - 1) / (branchShape.minCount - 1));
  return (
    Math.max(0, Math.min(leafSplits, mostLeaves - tree.leaves.made)) * leafShape.words +
    Math.max(0, Math.min(branchSplits, mostBranches - tree.branches.made)) * branchShape.words
  );
}

/** Makes room before anything changes, so that running out of memory (`TOO_LARGE`) leaves the tree as it was. */
export function reserve(tree: Tree, updates: number): void {
  const neededWords = tree.usedWords + worstCaseWords(tree, updates);
  if (neededWords <= tree.f64.length) return;
  const roomyBytes = Math.min(8 * neededWords + 4 * tree.usedWords, MAX_HEAP_BYTES);
  const { block, f64, usedWords } = tree;
  tree.useBlock(allocateBlock(tree.choice, Math.max(roomyBytes, 8 * neededWords)));
  tree.f64.set(f64.subarray(0, usedWords));
  block.release?.();
}
