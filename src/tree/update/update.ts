// Insertion and removal by the rules of the R*-tree. No user code runs in here, so the scratch arrays can be shared.
import { HereaboutsError } from '../../checks/errors.js';
import type { Metric } from '../../geometry/metric.js';
import type { Position } from '../../geometry/vector.js';
import { GEO_AXES, MAX_NODE_SIZE, NO_NODE, PARENT_FIELD, STACK_CAPACITY } from '../../kernels/tree/layout.js';
import { changeMetric } from '../bulk-load.js';
import { chooseSubtree } from './choose-subtree.js';
import {
  appendEntry,
  ENTRY_LENGTH,
  LEVEL,
  LINK,
  MIN_Y,
  readEntry,
  removeEntry,
  shrinkAncestors,
  SIDES,
  summarize,
  TOTAL,
  truncate,
  widen,
  writeChild,
  writeEntry,
} from '../entries.js';
import { findLeaf } from '../find-leaf.js';
import { ID_LIMIT } from '../ids.js';
import { crowd, order, orderForSplit, orderFromCenter } from './overflow.js';
import { allocateNode, freeNode, reserve } from '../storage.js';
import type { Tree } from '../tree.js';

const REINSERTED_SHARE = 0.3;

/** A stack of entries that wait for a node: fewer than a nodeful from each level. */
const waiting = new Float64Array((STACK_CAPACITY + MAX_NODE_SIZE) * ENTRY_LENGTH);
let waitingEnd = 0;
/** A bit for each level that has had its one forced reinsertion in this update. */
let reinsertedLevels = 0;

function pushWaiting(): number {
  waitingEnd += ENTRY_LENGTH;
  return waitingEnd - ENTRY_LENGTH;
}

function copyEntry(from: Float64Array, entry: number, to: Float64Array, at: number): void {
  for (let field = 0; field < ENTRY_LENGTH; field++) to[at + field] = from[entry + field];
}

function refill(tree: Tree, node: number, from: number, to: number): void {
  for (let i = from; i < to; i++) writeEntry(tree, node, i - from, crowd, order[i]);
  truncate(tree, node, to - from);
}

/** Sends the entries farthest from the centre back to wait. The nearest of them is on top, and so goes first. */
function reinsert(tree: Tree, node: number, count: number, aspect: number): void {
  const kept = count - Math.round(REINSERTED_SHARE * (count - 1));
  orderFromCenter(count, aspect);
  refill(tree, node, 0, kept);
  let lost = 0;
  for (let i = count - 1; i >= kept; i--) {
    copyEntry(crowd, order[i], waiting, pushWaiting());
    lost += crowd[order[i] + TOTAL];
  }
  shrinkAncestors(tree, node, lost);
}

function split(tree: Tree, node: number, count: number, aspect: number): void {
  const level = tree.level(node);
  const kept = orderForSplit(count, tree.shapeOf(node).minCount, aspect, level === 0);
  const sibling = allocateNode(tree, level);
  refill(tree, node, 0, kept);
  refill(tree, sibling, kept, count);

  if (node === tree.root) {
    tree.root = allocateNode(tree, level + 1);
    writeChild(tree, tree.root, 0, node);
    writeChild(tree, tree.root, 1, sibling);
    truncate(tree, tree.root, 2);
    return;
  }
  const parent = tree.parent(node);
  writeChild(tree, parent, tree.slotOf(parent, node), node);
  summarize(tree, sibling, waiting, pushWaiting());
  settleIn(tree, parent);
}

/** Moves the top waiting entry into a node whose ancestors already cover it. */
function settleIn(tree: Tree, node: number): void {
  waitingEnd -= ENTRY_LENGTH;
  const { capacity } = tree.shapeOf(node);
  if (tree.count(node) < capacity) return appendEntry(tree, node, waiting, waitingEnd);

  for (let slot = 0; slot < capacity; slot++) readEntry(tree, node, slot, crowd, slot * ENTRY_LENGTH);
  copyEntry(waiting, waitingEnd, crowd, capacity * ENTRY_LENGTH);
  const aspect = tree.metric.aspect(crowd[MIN_Y]);
  const levelBit = 1 << tree.level(node);
  if (node === tree.root || reinsertedLevels & levelBit) return split(tree, node, capacity + 1, aspect);
  reinsertedLevels |= levelBit;
  reinsert(tree, node, capacity + 1, aspect);
}

function placeWaiting(tree: Tree): void {
  reinsertedLevels = 0;
  while (waitingEnd > 0) {
    const entry = waitingEnd - ENTRY_LENGTH;
    let node = tree.root;
    while (tree.level(node) > waiting[entry + LEVEL]) {
      const slot = chooseSubtree(tree, node, waiting, entry);
      widen(tree, node, slot, waiting, entry);
      node = tree.child(node, slot);
    }
    settleIn(tree, node);
  }
}

function setSide(entry: number, axis: number, value: number): void {
  waiting[entry + SIDES + 2 * axis] = waiting[entry + SIDES + 2 * axis + 1] = value;
}

function addPoint(tree: Tree, id: number, position: Position): void {
  const entry = pushWaiting();
  waiting[entry + LEVEL] = 0;
  waiting[entry + LINK] = id;
  waiting[entry + TOTAL] = 1;
  setSide(entry, 0, position[0]);
  setSide(entry, 1, position[1]);
  if (tree.axes === GEO_AXES) {
    const { x, y, z } = tree.metric.embed(position[0], position[1]);
    setSide(entry, tree.vectorAxis, x);
    setSide(entry, tree.vectorAxis + 1, y);
    setSide(entry, tree.vectorAxis + 2, z);
  }
  placeWaiting(tree);
  tree.size++;
  tree.version++;
}

/** Guttman's CondenseTree: dissolves the nodes that fell under their minimum, and places their entries again. */
function dropPoint(tree: Tree, leaf: number, id: number): void {
  removeEntry(tree, leaf, tree.slotOf(leaf, id));
  let node = leaf;
  let lost = 1;
  while (node !== tree.root && tree.count(node) < tree.shapeOf(node).minCount) {
    for (let slot = 0; slot < tree.count(node); slot++) readEntry(tree, node, slot, waiting, pushWaiting());
    const parent = tree.parent(node);
    const slot = tree.slotOf(parent, node);
    lost = tree.total(parent, slot);
    removeEntry(tree, parent, slot);
    freeNode(tree, node);
    node = parent;
  }
  shrinkAncestors(tree, node, lost);
  placeWaiting(tree);

  if (!tree.isLeaf(tree.root) && tree.count(tree.root) === 1) {
    const onlyChild = tree.child(tree.root, 0);
    freeNode(tree, tree.root);
    tree.root = onlyChild;
    tree.i32[2 * onlyChild + PARENT_FIELD] = NO_NODE;
  }
  tree.size--;
  tree.version++;
}

function checkWritable(tree: Tree): void {
  if (!tree.isReadOnly) return;
  throw new HereaboutsError('READ_ONLY', 'An attached index cannot change; change the original and share it again.');
}

/** `metric` is the tree's own, unless this point decides it. */
export function insertPoint(tree: Tree, position: Position, metric: Metric, id: number = tree.nextId): number {
  checkWritable(tree);
  if (id === ID_LIMIT) {
    throw new HereaboutsError(
      'TOO_LARGE',
      'This index has used the last of its 2³¹ ids; pass a free id, or load its points into a new index.',
    );
  }
  if (id < tree.nextId && findLeaf(tree, id) !== NO_NODE) {
    throw new RangeError(`id ${id} is in use; move that point, or remove it first.`);
  }
  if (metric !== tree.metric) changeMetric(tree, metric);
  // Room for two updates, so that an index too full to take a point can still give one up.
  reserve(tree, 2);
  tree.leafOfId?.reserve(tree.size + 1);
  addPoint(tree, id, position);
  tree.nextId = Math.max(tree.nextId, id + 1);
  return id;
}

export function removePoint(tree: Tree, id: number): boolean {
  checkWritable(tree);
  const leaf = findLeaf(tree, id);
  if (leaf === NO_NODE) return false;
  reserve(tree, 1);
  dropPoint(tree, leaf, id);
  tree.leafOfId?.delete(id);
  return true;
}

export function movePoint(tree: Tree, id: number, position: Position): void {
  checkWritable(tree);
  const leaf = findLeaf(tree, id);
  if (leaf === NO_NODE) throw new RangeError(`id ${id} is not in the index: it was removed, or never added.`);
  reserve(tree, 2);
  dropPoint(tree, leaf, id);
  addPoint(tree, id, position);
}
