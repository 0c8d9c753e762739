// The k nearest points: depth first, nearest child first.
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

function visitBranch(branch: usize, level: i32, squares: usize): void {
  countVisit(0);
  inline.always(squareBranch(branch, squares));
  const column = branchColumn;
  while (true) {
    const key = leastKey(squares, column);
    if (reinterpret<f64>(key & ~TAG_MASK) > reach) return;
    const offset = usize(key & TAG_MASK) << 3;
    store<f64>(squares + offset, Infinity);
    const child = addressOf(linkAt(branch, offset));
    if (level == 1) visitLeaf(child, squares + column);
    else visitBranch(child, level - 1, squares + column);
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
