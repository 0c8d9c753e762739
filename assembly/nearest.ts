// The k nearest points: depth first, nearest child first, into a sorted list.
import { aimAt, distanceToPoint, reachOf, squareBranch, squareLeaf } from './scan';
import {
  addressOf,
  branchColumn,
  countOf,
  countVisit,
  distances,
  ids,
  leafColumn,
  levelOf,
  linkAt,
  openTree,
  stack,
} from './tree';

let wanted = 0;
let found = 0;
/** A point must come before this distance and id to join the list. */
let worstDistance: f64 = 0;
let worstId = 0;
/** No point with a greater squared chord can join the list. */
let reach: f64 = 0;

function comesBefore(distance: f64, id: i32, otherDistance: f64, otherId: i32): bool {
  return distance < otherDistance || (distance == otherDistance && id < otherId);
}

function admit(distance: f64, id: i32): void {
  if (found < wanted) found++;
  let rank = found - 1;
  for (; rank > 0; rank--) {
    const aheadDistance = load<f64>(distances + 8 * rank - 8);
    const aheadId = load<i32>(ids + 4 * rank - 4);
    if (!comesBefore(distance, id, aheadDistance, aheadId)) break;
    store<f64>(distances + 8 * rank, aheadDistance);
    store<i32>(ids + 4 * rank, aheadId);
  }
  store<f64>(distances + 8 * rank, distance);
  store<i32>(ids + 4 * rank, id);
  if (found == wanted) {
    worstDistance = load<f64>(distances + 8 * found - 8);
    worstId = load<i32>(ids + 4 * found - 4);
  }
}

function visitLeaf(leaf: usize, squares: usize): void {
  countVisit(countOf(leaf));
  squareLeaf(leaf, squares);
  for (let at: usize = 0; at < leafColumn; at += 8) {
    const squared = load<f64>(squares + at);
    if (squared > reach) continue;
    const distance = distanceToPoint(leaf, at, squared);
    const id = linkAt(leaf, at);
    if (comesBefore(distance, id, worstDistance, worstId)) admit(distance, id);
  }
  reach = reachOf(worstDistance);
}

function visitBranch(branch: usize, level: i32, squares: usize): void {
  countVisit(0);
  squareBranch(branch, squares);
  const column = branchColumn;
  while (true) {
    let least = Infinity;
    let next: usize = 0;
    for (let at: usize = 0; at < column; at += 8) {
      const squared = load<f64>(squares + at);
      next = select<usize>(at, next, squared < least);
      least = select<f64>(squared, least, squared < least);
    }
    if (least > reach) return;
    store<f64>(squares + next, Infinity);
    const child = addressOf(linkAt(branch, next));
    if (level == 1) visitLeaf(child, squares + column);
    else visitBranch(child, level - 1, squares + column);
  }
}

export function findNearest(tree: usize, root: u32, x: f64, y: f64, z: f64, k: i32, maxDistance: f64): i32 {
  openTree(tree);
  aimAt(x, y, z);
  wanted = k;
  found = 0;
  worstDistance = maxDistance;
  worstId = i32.MAX_VALUE;
  reach = reachOf(maxDistance);
  const node = addressOf(root);
  if (levelOf(node) == 0) visitLeaf(node, stack);
  else visitBranch(node, levelOf(node), stack);
  return found;
}
