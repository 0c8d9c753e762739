// Moves entries into and out of nodes. Outside a node, a point and a child have one form, so R* treats them alike.
import { COUNT_FIELD, GEO_AXES, LINKS_FIELD, NO_NODE, PARENT_FIELD } from '../kernels/tree/layout.js';
import type { Tree } from './tree.js';

// An entry is a run of numbers in a Float64Array. These are its fields.
/** The level of the node that it belongs in. */
export const LEVEL = 0;
/** An id or a child. */
export const LINK = 1;
export const TOTAL = 2;
/** The low and the high of each axis in turn. */
export const SIDES = 3;
export const MIN_X = SIDES;
export const MAX_X = SIDES + 1;
export const MIN_Y = SIDES + 2;
export const MAX_Y = SIDES + 3;
export const ENTRY_LENGTH = SIDES + 2 * GEO_AXES;

export function readEntry(tree: Tree, node: number, slot: number, entries: Float64Array, entry: number): void {
  const { f64, axes } = tree;
  const { firstColumn, axisStep, toHighs } = tree.shapeOf(node);
  entries[entry + LEVEL] = tree.level(node);
  entries[entry + LINK] = tree.child(node, slot);
  entries[entry + TOTAL] = tree.isLeaf(node) ? 1 : tree.total(node, slot);
  for (let axis = 0, at = node + firstColumn + slot; axis < axes; axis++, at += axisStep) {
    entries[entry + SIDES + 2 * axis] = f64[at];
    entries[entry + SIDES + 2 * axis + 1] = f64[at + toHighs];
  }
}

/** Also records where the point or the child now lives. */
export function writeEntry(tree: Tree, node: number, slot: number, entries: Float64Array, entry: number): void {
  const { f64, i32, axes } = tree;
  const { firstColumn, axisStep, toHighs } = tree.shapeOf(node);
  const link = entries[entry + LINK] | 0;
  i32[2 * node + LINKS_FIELD + slot] = link;
  for (let axis = 0, at = node + firstColumn + slot; axis < axes; axis++, at += axisStep) {
    f64[at] = entries[entry + SIDES + 2 * axis];
    f64[at + toHighs] = entries[entry + SIDES + 2 * axis + 1];
  }
  if (tree.isLeaf(node)) {
    tree.leafOfId?.set(link, node);
  } else {
    i32[tree.totalField(node, slot)] = entries[entry + TOTAL];
    i32[2 * link + PARENT_FIELD] = node;
  }
}

/** Writes the entry that stands for a whole node in its parent. */
export function summarize(tree: Tree, node: number, entries: Float64Array, entry: number): void {
  const { kernels, sides } = tree.heap;
  entries[entry + LEVEL] = tree.level(node) + 1;
  entries[entry + LINK] = node;
  entries[entry + TOTAL] = kernels.summarize(tree.address, node);
  for (let side = 0; side < 2 * tree.axes; side++) entries[entry + SIDES + side] = sides[side];
}

const spare = new Float64Array(ENTRY_LENGTH);

/** Makes a slot of a branch stand for `child`. */
export function writeChild(tree: Tree, branch: number, slot: number, child: number): void {
  summarize(tree, child, spare, 0);
  writeEntry(tree, branch, slot, spare, 0);
}

/** Sets a node's count, and marks the slots from there on as unused. */
export function truncate(tree: Tree, node: number, count: number): void {
  const { f64, axes } = tree;
  const { firstColumn, axisStep, toHighs, stride } = tree.shapeOf(node);
  tree.i32[2 * node + COUNT_FIELD] = count;
  if (count === stride) return;
  for (let axis = 0, start = node + firstColumn; axis < axes; axis++, start += axisStep) {
    for (let at = start + count; at < start + stride; at++) {
      f64[at + toHighs] = -Infinity;
      f64[at] = Infinity;
    }
  }
}

/** Adds an entry to a node that has room. */
export function appendEntry(tree: Tree, node: number, entries: Float64Array, entry: number): void {
  writeEntry(tree, node, tree.i32[2 * node + COUNT_FIELD]++, entries, entry);
}

/** Fills the gap with the last entry. */
export function removeEntry(tree: Tree, node: number, slot: number): void {
  const last = tree.count(node) - 1;
  if (slot !== last) {
    readEntry(tree, node, last, spare, 0);
    writeEntry(tree, node, slot, spare, 0);
  }
  truncate(tree, node, last);
}

/** Grows a child's box and total for an entry that is on its way down into it. */
export function widen(tree: Tree, branch: number, slot: number, entries: Float64Array, entry: number): void {
  const { f64, axes } = tree;
  const { firstColumn, axisStep, toHighs } = tree.branchShape;
  tree.i32[tree.totalField(branch, slot)] += entries[entry + TOTAL];
  for (let axis = 0, at = branch + firstColumn + slot; axis < axes; axis++, at += axisStep) {
    const low = entries[entry + SIDES + 2 * axis];
    const high = entries[entry + SIDES + 2 * axis + 1];
    if (low < f64[at]) f64[at] = low;
    if (high > f64[at + toHighs]) f64[at + toHighs] = high;
  }
}

/** Brings the boxes and totals above a node up to date after it has lost `lost` points. */
export function shrinkAncestors(tree: Tree, node: number, lost: number): void {
  let boxMayShrink = true;
  for (let parent = tree.parent(node); parent !== NO_NODE; node = parent, parent = tree.parent(node)) {
    const slot = tree.slotOf(parent, node);
    if (boxMayShrink) {
      summarize(tree, node, spare, 0);
      boxMayShrink = !hasBox(tree, parent, slot, spare);
      writeEntry(tree, parent, slot, spare, 0);
    } else {
      tree.i32[tree.totalField(parent, slot)] -= lost;
    }
  }
}

function hasBox(tree: Tree, branch: number, slot: number, entry: Float64Array): boolean {
  for (let axis = 0; axis < tree.axes; axis++) {
    if (tree.low(branch, slot, axis) !== entry[SIDES + 2 * axis]) return false;
    if (tree.high(branch, slot, axis) !== entry[SIDES + 2 * axis + 1]) return false;
  }
  return true;
}
