// Sorts a shortlist in about constant time for each point. Distances spread evenly, so buckets do most of the work.
import { LEAST_RANGE, MAX_INSERTION_SORT } from '../../src/kernels/shortlist/layout';
import { bucketsOf, capacityOf, distancesOf, idsOf } from './columns';

export function insertionSort(list: usize, from: i32, to: i32): void {
  const distances = distancesOf(list);
  const ids = idsOf(list);
  for (let next = from + 1; next < to; next++) {
    const distance = load<f64>(distances + 8 * next);
    if (load<f64>(distances + 8 * next - 8) < distance) continue;
    const id = load<i32>(ids + 4 * next);
    let at = next;
    for (; at > from; at--) {
      const aheadDistance = load<f64>(distances + 8 * at - 8);
      const aheadId = load<i32>(ids + 4 * at - 4);
      if (aheadDistance < distance || (aheadDistance == distance && aheadId < id)) break;
      store<f64>(distances + 8 * at, aheadDistance);
      store<i32>(ids + 4 * at, aheadId);
    }
    store<f64>(distances + 8 * at, distance);
    store<i32>(ids + 4 * at, id);
  }
}

/** The least and the greatest of two or more distances, as the two lanes. */
export function extremes(list: usize, from: i32, to: i32): v128 {
  const last = distancesOf(list) + 8 * to - 16;
  let least = v128.load(last);
  let most = least;
  for (let at = distancesOf(list) + 8 * from; at < last; at += 16) {
    least = f64x2.pmin(least, v128.load(at));
    most = f64x2.pmax(most, v128.load(at));
  }
  least = f64x2.pmin(least, f64x2.shuffle(least, least, 1, 0));
  most = f64x2.pmax(most, f64x2.shuffle(most, most, 1, 0));
  return f64x2.shuffle(least, most, 0, 2);
}

/** Of buckets that are 1 ÷ `scale` wide, the one for a distance. Adding 2⁵² leaves the whole number in the low bits. */
export function bucketOf(distance: f64, least: f64, scale: f64): i32 {
  return i32(reinterpret<i64>((distance - least) * scale + 4503599627370496.0));
}

function countBuckets(list: usize, from: i32, to: i32, least: f64, scale: f64): void {
  const distances = distancesOf(list);
  const buckets = bucketsOf(list) + 4 * from;
  for (let bucket = 0; bucket < to - from; bucket++) store<i32>(buckets + 4 * bucket, 0);
  for (let i = from; i < to; i++) {
    const count = buckets + 4 * bucketOf(load<f64>(distances + 8 * i), least, scale);
    store<i32>(count, load<i32>(count) + 1);
  }
}

/** Moves the counted points into their buckets, and returns the size of the fullest. */
function scatter(list: usize, from: i32, to: i32, least: f64, scale: f64): i32 {
  const distances = distancesOf(list);
  const spareDistances = distances + 8 * capacityOf(list);
  const ids = idsOf(list);
  const spareIds = ids + 4 * capacityOf(list);
  const buckets = bucketsOf(list);
  let fullest = 0;
  for (let i = from, start = from; i < to; i++) {
    const size = load<i32>(buckets + 4 * i);
    fullest = max(fullest, size);
    store<i32>(buckets + 4 * i, start);
    start += size;
    store<f64>(spareDistances + 8 * i, load<f64>(distances + 8 * i));
    store<i32>(spareIds + 4 * i, load<i32>(ids + 4 * i));
  }
  for (let i = from; i < to; i++) {
    const distance = load<f64>(spareDistances + 8 * i);
    const next = buckets + 4 * (from + bucketOf(distance, least, scale));
    const slot = load<i32>(next);
    store<i32>(next, slot + 1);
    store<f64>(distances + 8 * slot, distance);
    store<i32>(ids + 4 * slot, load<i32>(spareIds + 4 * i));
  }
  return fullest;
}

/** The scale that spreads `count` buckets over a range of distances, or 0 if no number can. */
export function scaleFor(count: i32, range: f64): f64 {
  return range > LEAST_RANGE ? f64(count - 1) / range : 0;
}

/** Equal distances are sorted by letting the ids stand in for them. */
function sortTies(list: usize, from: i32, to: i32, distance: f64): void {
  const distances = distancesOf(list);
  for (let i = from; i < to; i++) store<f64>(distances + 8 * i, f64(load<i32>(idsOf(list) + 4 * i)));
  distribute(list, from, to);
  for (let i = from; i < to; i++) store<f64>(distances + 8 * i, distance);
}

/** Brings each point of a range within a few slots of its place, by splitting crowded buckets in turn. */
export function distribute(list: usize, from: i32, to: i32): void {
  const ends = extremes(list, from, to);
  const least = f64x2.extract_lane(ends, 0);
  const most = f64x2.extract_lane(ends, 1);
  if (least == most) return sortTies(list, from, to, least);
  const scale = scaleFor(to - from, most - least);
  if (scale == 0) return;
  countBuckets(list, from, to, least, scale);
  if (scatter(list, from, to, least, scale) <= MAX_INSERTION_SORT) return;

  const distances = distancesOf(list);
  for (let start = from, end = from; start < to; start = end) {
    const bucket = bucketOf(load<f64>(distances + 8 * start), least, scale);
    while (end < to && bucketOf(load<f64>(distances + 8 * end), least, scale) == bucket) end++;
    if (end - start > MAX_INSERTION_SORT) distribute(list, start, end);
  }
}
