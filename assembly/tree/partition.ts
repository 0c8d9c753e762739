// Reorders points for a bulk load. A point is an (x, y) pair in one array and an id in another.
import { distances } from './open-tree';

/** Below this many points, a pivot is the median of three rather than taken from a sample. */
const SAMPLED_SIZE: u32 = 128;

let pairs: usize = 0;
let pairIds: usize = 0;
/** The address of the first pair's coordinate on the axis being split. */
let keys: usize = 0;

export function measurePoints(coordinates: usize, from: u32, to: u32): void {
  let lows = f64x2.splat(Infinity);
  let highs = f64x2.splat(-Infinity);
  for (let i = from; i < to; i++) {
    const pair = v128.load(coordinates + 16 * i);
    lows = f64x2.pmin(lows, pair);
    highs = f64x2.pmax(highs, pair);
  }
  v128.store(distances, lows);
  v128.store(distances, highs, 16);
}

function keyOf(i: u32): f64 {
  return load<f64>(keys + 16 * i);
}

function swap(coordinates: usize, ids: usize, i: u32, j: u32): void {
  const pair = v128.load(coordinates + 16 * i);
  const id = load<i32>(ids + 4 * i);
  v128.store(coordinates + 16 * i, v128.load(coordinates + 16 * j));
  store<i32>(ids + 4 * i, load<i32>(ids + 4 * j));
  v128.store(coordinates + 16 * j, pair);
  store<i32>(ids + 4 * j, id);
}

/** A bit for each of up to 64 points from `from` on: whether its key is below `pivot`, or also equal to it. */
function markBelow(from: u32, count: u32, pivot: f64, withEqual: bool): u64 {
  const first = keys + 16 * from;
  let marks: u64 = 0;
  for (let at = first + 16 * count; at > first;) {
    at -= 16;
    marks = 2 * marks + (withEqual ? u64(load<f64>(at) <= pivot) : u64(load<f64>(at) < pivot));
  }
  return marks;
}

function firstBits(count: u32): u64 {
  return count < 64 ? (u64(1) << count) - 1 : u64.MAX_VALUE;
}

/**
 * Moves the marked points to the front, and returns where they end. As in BlockQuicksort (Edelkamp and Weiß), it
 * compares a block at each end first and swaps afterwards, so no branch depends on a key.
 */
function partition(from: u32, to: u32, pivot: f64, withEqual: bool): u32 {
  const coordinates = pairs;
  const ids = pairIds;
  // The points from `left` to `right` are unseen. A set bit is a point on the wrong side, in the block at its base.
  let left = from;
  let right = to;
  let leftBase = from;
  let leftStrays: u64 = 0;
  let rightStrays: u64 = 0;
  while (left < right) {
    if (leftStrays == 0) {
      const count = min<u32>(64, rightStrays == 0 ? (right - left + 1) >> 1 : right - left);
      leftStrays = inline.always(markBelow(left, count, pivot, withEqual)) ^ firstBits(count);
      leftBase = left;
      left += count;
    }
    if (rightStrays == 0) {
      const count = min<u32>(64, right - left);
      right -= count;
      rightStrays = inline.always(markBelow(right, count, pivot, withEqual));
    }
    for (; leftStrays != 0 && rightStrays != 0; leftStrays &= leftStrays - 1, rightStrays &= rightStrays - 1) {
      inline.always(swap(coordinates, ids, leftBase + u32(ctz(leftStrays)), right + u32(ctz(rightStrays))));
    }
  }
  // At most one block still has strays. They gather where the two sides meet.
  for (; leftStrays != 0; leftStrays ^= u64(1) << (63 - clz(leftStrays))) {
    inline.always(swap(coordinates, ids, leftBase + 63 - u32(clz(leftStrays)), --left));
  }
  for (; rightStrays != 0; rightStrays &= rightStrays - 1) {
    inline.always(swap(coordinates, ids, right + u32(ctz(rightStrays)), left++));
  }
  return left;
}

/** After Floyd and Rivest: the key at the same rank in a sample, moved inwards so that `nth` lands in the smaller part. */
function choosePivot(from: u32, to: u32, nth: u32): f64 {
  const size = to - from;
  if (size < SAMPLED_SIZE) {
    const a = keyOf(from + (size >> 2));
    const b = keyOf(from + (size >> 1));
    return max(min(a, b), min(max(a, b), keyOf(to - 1 - (size >> 2))));
  }
  const sampleSize = u32(sqrt(f64(size)));
  for (let i: u32 = 1; i < sampleSize; i++) swap(pairs, pairIds, from + i, from + i * sampleSize);
  const share = f64(nth - from) / f64(size);
  const rank = from + u32(share * f64(sampleSize) + (0.5 - share) * sqrt(f64(sampleSize)));
  selectRank(from, from + sampleSize, rank);
  return keyOf(rank);
}

function selectRank(from: u32, to: u32, nth: u32): void {
  while (to - from > 1) {
    const pivot = choosePivot(from, to, nth);
    const below = inline.always(partition(from, to, pivot, false));
    if (nth < below) to = below;
    else if (below > from) from = below;
    else {
      // The pivot is the least key. Setting all its copies aside keeps repeated points linear.
      from = partition(from, to, pivot, true);
      if (nth < from) return;
    }
  }
}

export function splitPoints(coordinates: usize, ids: usize, axis: usize, from: u32, to: u32, nth: u32): void {
  pairs = coordinates;
  pairIds = ids;
  keys = coordinates + 8 * axis;
  selectRank(from, to, nth);
}
