// The k nearest points: depth first, nearest child first.
import { NO_NODE, NO_SLOT } from '../../src/kernels/tree/layout';
import { found, reach, settle, stageLeaf, startList, TAG_MASK } from './nearest-list';
import { aimAt, squareBranch, squareLeaf } from './scan';
import {
  addressOf,
  branchColumn,
  countOf,
  countVisit,
  leafColumn,
  levelOf,
  linkAt,
  openTree,
  stack,
} from './open-tree';

function visitLeaf(leaf: usize, squares: usize): void {
  countVisit(countOf(leaf));
  inline.always(squareLeaf(leaf, squares));
  stageLeaf(leaf, squares, leafColumn);
}

/** The bits of the least squared chord, tagged with its slot. A tagged ∞ is NaN, which `pmin` passes over. */
function leastKey(squares: usize, byteLength: usize): i64 {
  let least = f64x2.splat(Infinity);
  let tags = i64x2(0, 1);
  for (let at: usize = 0; at < byteLength; at += 16) {
    least = f64x2.pmin(least, v128.or(v128.and(v128.load(squares + at), i64x2(~TAG_MASK, ~TAG_MASK)), tags));
    tags = i64x2.add(tags, i64x2(2, 2));
  }
  return i64x2.extract_lane(f64x2.pmin(least, f64x2.shuffle(least, least, 1, 0)), 0);
}

/** The slot of a column's least squared chord, or `NO_SLOT` if that is beyond `reach`. */
export function nearestSlot(squares: usize, byteLength: usize, reach: f64): i32 {
  const key = inline.always(leastKey(squares, byteLength));
  return reinterpret<f64>(key & ~TAG_MASK) > reach ? NO_SLOT : i32(key & TAG_MASK);
}

/** The nearest child within `reach` that was not taken before, or `NO_NODE`. */
export function takeNearest(branch: usize, squares: usize, reach: f64): u32 {
  const slot = inline.always(nearestSlot(squares, branchColumn, reach));
  if (slot == NO_SLOT) return NO_NODE;
  store<f64>(squares + 8 * slot, Infinity);
  return linkAt(branch, 8 * slot);
}

function visitBranch(branch: usize, level: i32, squares: usize): void {
  countVisit(0);
  inline.always(squareBranch(branch, squares));
  while (true) {
    const child = inline.always(takeNearest(branch, squares, reach));
    if (child == NO_NODE) return;
    if (level == 1) visitLeaf(addressOf(child), squares + branchColumn);
    else visitBranch(addressOf(child), level - 1, squares + branchColumn);
  }
}

export function findNearest(tree: usize, root: u32, x: f64, y: f64, z: f64, k: i32, maxDistance: f64): i32 {
  openTree(tree);
  aimAt(x, y, z);
  startList(k, maxDistance);
  const node = addressOf(root);
  if (levelOf(node) == 0) visitLeaf(node, stack);
  else visitBranch(node, levelOf(node), stack);
  settle();
  return found;
}
