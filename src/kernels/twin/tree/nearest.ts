// The k nearest points: depth first, nearest child first, into a sorted list.
import { NO_NODE, NO_SLOT, STACK_CAPACITY } from '../../tree/layout.js';
import type { TreeKernels } from '../../tree/contract.js';
import { distanceToPoint, maxSquareFor, squareBranch, squareLeaf } from './scan.js';
import { distances, ids, type OpenTree } from './open-tree.js';

const squares = new Float64Array(STACK_CAPACITY);

const list = {
  wanted: 0,
  found: 0,
  /** A point must come before this distance and id to join the list. */
  worstDistance: NaN,
  worstId: NaN,
  /** No point with a greater squared chord can join the list. */
  maxSquare: NaN,
};

function comesBefore(distance: number, id: number, otherDistance: number, otherId: number): boolean {
  return distance < otherDistance || (distance === otherDistance && id < otherId);
}

function admit(distance: number, id: number): void {
  if (list.found < list.wanted) list.found++;
  let rank = list.found - 1;
  for (; rank > 0 && comesBefore(distance, id, distances[rank - 1], ids[rank - 1]); rank--) {
    distances[rank] = distances[rank - 1];
    ids[rank] = ids[rank - 1];
  }
  distances[rank] = distance;
  ids[rank] = id;
  if (list.found === list.wanted) {
    list.worstDistance = distances[list.found - 1];
    list.worstId = ids[list.found - 1];
  }
}

function visitLeaf(tree: OpenTree, leaf: number, start: number): void {
  const count = tree.countOf(leaf);
  tree.countVisit(count);
  squareLeaf(tree, leaf, squares, start);
  for (let slot = 0; slot < count; slot++) {
    const squared = squares[start + slot];
    if (squared > list.maxSquare) continue;
    const distance = distanceToPoint(tree, leaf, slot, squared);
    const id = tree.linkAt(leaf, slot);
    if (comesBefore(distance, id, list.worstDistance, list.worstId)) admit(distance, id);
  }
  list.maxSquare = maxSquareFor(tree, list.worstDistance);
}

/** The slot of the least of `count` squared chords, or `NO_SLOT` if that is beyond `maxSquare`. */
export function nearestSlot(squares: Float64Array, start: number, count: number, maxSquare: number): number {
  let least = Infinity;
  let nearest = NO_SLOT;
  for (let slot = 0; slot < count; slot++) {
    if (squares[start + slot] < least) {
      least = squares[start + slot];
      nearest = slot;
    }
  }
  return least > maxSquare ? NO_SLOT : nearest;
}

/** The nearest child within `maxSquare` that was not taken before, or `NO_NODE`. */
export function takeNearest(
  tree: OpenTree,
  branch: number,
  squares: Float64Array,
  start: number,
  maxSquare: number,
): number {
  const slot = nearestSlot(squares, start, tree.countOf(branch), maxSquare);
  if (slot === NO_SLOT) return NO_NODE;
  squares[start + slot] = Infinity;
  return tree.linkAt(branch, slot);
}

function visitBranch(tree: OpenTree, branch: number, level: number, start: number): void {
  tree.countVisit(0);
  squareBranch(tree, branch, squares, start);
  const end = start + tree.countOf(branch);
  for (let child: number; (child = takeNearest(tree, branch, squares, start, list.maxSquare)) !== NO_NODE;) {
    if (level === 1) visitLeaf(tree, tree.addressOf(child), end);
    else visitBranch(tree, tree.addressOf(child), level - 1, end);
  }
}

export function nearestKernels(tree: OpenTree): Pick<TreeKernels, 'findNearest'> {
  return {
    findNearest(address, root, x, y, z, k, maxDistance) {
      tree.open(address);
      tree.aimAt(x, y, z);
      list.wanted = k;
      list.found = 0;
      list.worstDistance = maxDistance;
      list.worstId = Infinity;
      list.maxSquare = maxSquareFor(tree, maxDistance);
      const node = tree.addressOf(root);
      if (tree.levelOf(node) === 0) visitLeaf(tree, node, 0);
      else visitBranch(tree, node, tree.levelOf(node), 0);
      return list.found;
    },
  };
}
