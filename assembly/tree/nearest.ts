// The k nearest points: depth first, nearest child first.
import { NO_NODE } from '../../src/kernels/tree/layout';
import { finishList, offerLeaf, startList, takePromising } from './nearest-list';
import { aimAt, squareBranch, squareLeaf } from './scan';
import { addressOf, branchColumn, countOf, countVisit, leafColumn, levelOf, openTree, stack } from './open-tree';

function visitLeaf(leaf: usize, squares: usize): void {
  countVisit(countOf(leaf));
  inline.always(squareLeaf(leaf, squares));
  inline.always(offerLeaf(leaf, squares, leafColumn));
}

function visitBranch(branch: usize, level: i32, squares: usize): void {
  countVisit(0);
  inline.always(squareBranch(branch, squares));
  while (true) {
    const child = inline.always(takePromising(branch, squares));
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
  return finishList();
}
