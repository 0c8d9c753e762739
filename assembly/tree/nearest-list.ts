// The k nearest of the points seen so far. Keeping an exact sorted list would mispredict a branch or two for every
// point. So points are staged without branches, under rounded keys, and only the few that last enter the exact list.
import { MAX_KERNEL_K, MAX_NODE_SIZE, NO_SLOT } from '../../src/kernels/tree/layout';
import { nearestSlot, TAG_MASK, takeNearest } from './least';
import { distanceToPoint, maxSquareFor } from './scan';
import { distances, ids, linkAt } from './open-tree';

/** Added to a key's bits, this covers both the tag and the rounding between squared chords and distances. */
const KEY_SLACK: i64 = 2 * (TAG_MASK + 1);

// A staged point, in bytes.
const SQUARED = 0;
const LEAF = 8;
const OFFSET = 12;
const STAGED_SHIFT = 4;
const STAGED_BYTES = 1 << STAGED_SHIFT;

/** No point with a greater squared chord can join the list. */
let maxSquare: f64 = 0;
let found = 0;
let wanted = 0;
/** A point must come before this distance and id to join the list. */
let worstDistance: f64 = 0;
let worstId: u32 = 0;

/** The least keys in order, and the staged points. They use the part of `distances` that the list never reaches. */
let keys: usize = 0;
let staged: usize = 0;
let stagedEnd: usize = 0;

function clearStage(): void {
  stagedEnd = staged;
  for (let at = 0; at < 8 * wanted; at += 16) v128.store(keys + at, f64x2.splat(Infinity));
}

export function startList(k: i32, maxDistance: f64): void {
  wanted = k;
  found = 0;
  worstDistance = maxDistance;
  worstId = u32.MAX_VALUE;
  maxSquare = maxSquareFor(maxDistance);
  keys = distances + 8 * MAX_KERNEL_K;
  staged = keys + 8 * MAX_KERNEL_K;
  clearStage();
}

function comesBefore(distance: f64, id: u32, otherDistance: f64, otherId: u32): bool {
  return distance < otherDistance || (distance == otherDistance && id < otherId);
}

/** Moves a point to its place in the exact list, if it has one. */
function admit(leaf: usize, offset: usize, squared: f64): void {
  const distance = inline.always(distanceToPoint(leaf, offset, squared));
  const id = linkAt(leaf, offset);
  if (!comesBefore(distance, id, worstDistance, worstId)) return;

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

function admitStaged(point: usize): void {
  inline.always(admit(load<u32>(point, LEAF), load<u32>(point, OFFSET), load<f64>(point, SQUARED)));
  store<f64>(point, Infinity, SQUARED);
}

/** For a list of one, staging would not pay: admits a leaf's nearest point, and then any that may tie with it. */
function admitLeaf(leaf: usize, squares: usize, byteLength: usize): void {
  while (true) {
    const slot = inline.always(nearestSlot(squares, byteLength, maxSquare));
    if (slot == NO_SLOT) return;
    const squared = load<f64>(squares + 8 * slot);
    store<f64>(squares + 8 * slot, Infinity);
    inline.always(admit(leaf, 8 * slot, squared));
    const bound = reinterpret<f64>(reinterpret<i64>(squared) + KEY_SLACK);
    maxSquare = bound < maxSquare ? bound : maxSquare;
  }
}

/** Admits the points with the least keys, which come all but sorted, and then any that may tie with them. */
function settle(): void {
  const ranked = min(wanted, i32(stagedEnd - staged) >> STAGED_SHIFT);
  for (let rank = 0; rank < ranked; rank++) {
    inline.always(admitStaged(staged + (usize(load<i64>(keys + 8 * rank) & TAG_MASK) << STAGED_SHIFT)));
  }
  for (let point = staged; point < stagedEnd; point += STAGED_BYTES) {
    if (load<f64>(point, SQUARED) <= maxSquare) admitStaged(point);
  }
}

/** Slot i of a sorted list that takes in a key becomes min(slot i, max(slot i − 1, key)). */
function rankKey(first: usize, end: usize, key: v128): void {
  let previous = f64x2.splat(0);
  let at = first;
  do {
    const current = v128.load(at);
    v128.store(at, f64x2.pmin(current, f64x2.pmax(key, f64x2.shuffle(previous, current, 1, 2))));
    previous = current;
    at += 16;
  } while (at < end);
}

/** Stages the points of a leaf that are within `maxSquare`, and then lowers that. */
function stageLeaf(leaf: usize, squares: usize, byteLength: usize): void {
  if (stagedEnd > staged + STAGED_BYTES * MAX_NODE_SIZE) {
    settle();
    clearStage();
  }
  const limit = maxSquare;
  const first = stagedEnd;
  let end = first;
  for (let offset: usize = 0; offset < byteLength; offset += 8) {
    const squared = load<f64>(squares + offset);
    store<f64>(end, squared, SQUARED);
    store<u64>(end, u64(leaf) | (u64(offset) << 32), LEAF);
    end += usize(squared <= limit) << STAGED_SHIFT;
  }
  stagedEnd = end;

  const firstKey = keys;
  const keysEnd = firstKey + 8 * wanted;
  let tag = i64((first - staged) >> STAGED_SHIFT);
  for (let point = first; point < end; point += STAGED_BYTES) {
    inline.always(rankKey(firstKey, keysEnd, i64x2.splat((load<i64>(point, SQUARED) & ~TAG_MASK) | tag++)));
  }
  // While the last key is still ∞ this gives NaN, and the comparison fails.
  const bound = reinterpret<f64>(load<i64>(keysEnd - 8) + KEY_SLACK);
  if (bound < limit) maxSquare = bound;
}

/** Offers a leaf's points, given their squared chords. */
export function offerLeaf(leaf: usize, squares: usize, byteLength: usize): void {
  if (wanted == 1) inline.always(admitLeaf(leaf, squares, byteLength));
  else stageLeaf(leaf, squares, byteLength);
}

/** The nearest child not yet taken that could add to the list, or `NO_NODE`. */
export function takePromising(branch: usize, squares: usize): u32 {
  return inline.always(takeNearest(branch, squares, maxSquare));
}

/** Leaves the exact list in `distances` and `ids`, and returns its length. */
export function finishList(): i32 {
  if (wanted > 1) settle();
  return found;
}
