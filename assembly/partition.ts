// Reorders points for a bulk load. A point is an (x, y) pair in one array and an id in another.
import { distances } from './tree';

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

/** Moves the keys below `pivot`, or also those equal to it, to the front. Lomuto's scheme, without a branch. */
function partition(from: u32, to: u32, pivot: f64, withEqual: bool): u32 {
  const coordinates = pairs;
  const ids = pairIds;
  const firstKey = keys;
  let end = from;
  for (let i = from; i < to; i++) {
    const key = load<f64>(firstKey + 16 * i);
    inline.always(swap(coordinates, ids, i, end));
    end += withEqual ? u32(key <= pivot) : u32(key < pivot);
  }
  return end;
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
    const below = partition(from, to, pivot, false);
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
