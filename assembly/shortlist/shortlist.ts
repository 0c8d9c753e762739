// Keeps the best k of many points, and a limit that falls as they come.
import { ROUNDING_SLACK } from '../../src/geometry/arc';
import {
  COUNTED_FIELD,
  LAST_BUCKET_FIELD,
  LIMIT,
  MAX_INSERTION_SORT,
  MOST_GROWTH,
  ORIGIN,
  SCALE,
  TO_FAR_EDGE,
  WANTED_FIELD,
  WITHIN_FIELD,
} from '../../src/kernels/shortlist/layout';
import { field, setField, setWord, word } from '../record';
import { bucketsOf, distancesOf, idsOf, lengthOf, limitOf, setLength } from './columns';
import { bucketOf, distribute, extremes, insertionSort, scaleFor } from './sort';

function dropBeyondLimit(list: usize): void {
  const distances = distancesOf(list);
  const ids = idsOf(list);
  const limit = limitOf(list);
  let kept = 0;
  for (let i = 0, length = lengthOf(list); i < length; i++) {
    const distance = load<f64>(distances + 8 * i);
    store<f64>(distances + 8 * kept, distance);
    store<i32>(ids + 4 * kept, load<i32>(ids + 4 * i));
    kept += i32(distance <= limit);
  }
  setLength(list, kept);
}

export function sortShortlist(list: usize): i32 {
  if (lengthOf(list) > MAX_INSERTION_SORT) dropBeyondLimit(list);
  const length = lengthOf(list);
  if (length > MAX_INSERTION_SORT) distribute(list, 0, length);
  insertionSort(list, 0, length);
  return min(length, field(list, WANTED_FIELD));
}

function keepBest(list: usize, wanted: i32): void {
  setLength(list, sortShortlist(list));
  setField(list, COUNTED_FIELD, wanted);
  setWord(list, LIMIT, load<f64>(distancesOf(list) + 8 * wanted - 8));
}

/** Compacts the list, and spreads `wanted` empty buckets over its distances. */
function startHistogram(list: usize, wanted: i32): void {
  dropBeyondLimit(list);
  if (lengthOf(list) > wanted + (wanted >> 1)) keepBest(list, wanted);
  const ends = extremes(list, 0, lengthOf(list));
  const scale = scaleFor(wanted, f64x2.extract_lane(ends, 1) - f64x2.extract_lane(ends, 0));
  setWord(list, ORIGIN, f64x2.extract_lane(ends, 0));
  setWord(list, SCALE, scale);
  setWord(list, LIMIT, f64x2.extract_lane(ends, 1));
  setField(list, LAST_BUCKET_FIELD, wanted - 1);
  setField(list, COUNTED_FIELD, 0);
  setField(list, WITHIN_FIELD, 0);
  for (let bucket = 0; bucket < wanted; bucket++) store<i32>(bucketsOf(list) + 4 * bucket, 0);
}

/** Adds the new points to the histogram, and gives up the buckets that the best no longer need. */
function countNewPoints(list: usize, wanted: i32): void {
  const buckets = bucketsOf(list);
  const origin = word(list, ORIGIN);
  const scale = word(list, SCALE);
  const length = lengthOf(list);
  let last = field(list, LAST_BUCKET_FIELD);
  let within = field(list, WITHIN_FIELD) + length - field(list, COUNTED_FIELD);
  for (let i = field(list, COUNTED_FIELD); i < length; i++) {
    const distance = load<f64>(distancesOf(list) + 8 * i);
    const count = buckets + 4 * min(bucketOf(distance > origin ? distance : origin, origin, scale), last);
    store<i32>(count, load<i32>(count) + 1);
  }
  while (within - load<i32>(buckets + 4 * last) >= wanted) within -= load<i32>(buckets + 4 * last--);
  const edge = (origin + (last + TO_FAR_EDGE) / scale) * ROUNDING_SLACK;
  if (edge < limitOf(list)) setWord(list, LIMIT, edge);
  setField(list, LAST_BUCKET_FIELD, last);
  setField(list, WITHIN_FIELD, within);
}

/** Lowers the limit for the points that were added since the last call. Returns false if there was no cause to. */
export function tightenLimit(list: usize): bool {
  const wanted = field(list, WANTED_FIELD);
  const length = lengthOf(list);
  if (length < wanted || length == field(list, COUNTED_FIELD)) return false;
  if (wanted <= MAX_INSERTION_SORT) {
    keepBest(list, wanted);
    return true;
  }
  if (field(list, COUNTED_FIELD) == 0 || length >= MOST_GROWTH * wanted) startHistogram(list, wanted);
  // Among ties no histogram helps, so the list just grows until it is compacted.
  if (word(list, SCALE) > 0) countNewPoints(list, wanted);
  setField(list, COUNTED_FIELD, lengthOf(list));
  return true;
}
