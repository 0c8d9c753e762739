// Keeps the best k of many points, and a limit that falls as they come.
import { ROUNDING_SLACK } from '../../../geometry/arc.js';
import type { ShortlistKernels } from '../../shortlist/contract.js';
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
} from '../../shortlist/layout.js';
import type { OpenShortlist } from './columns.js';
import { bucketOf, distribute, extremes, insertionSort, scaleFor } from './sort.js';

function dropBeyondLimit(list: OpenShortlist): void {
  const { f64, i32, distances, ids, length, limit } = list;
  let kept = 0;
  for (let i = 0; i < length; i++) {
    const distance = (f64[distances + kept] = f64[distances + i]);
    i32[ids + kept] = i32[ids + i];
    kept += +(distance <= limit);
  }
  list.length = kept;
}

function sortShortlist(list: OpenShortlist): number {
  if (list.length > MAX_INSERTION_SORT) dropBeyondLimit(list);
  const { length } = list;
  if (length > MAX_INSERTION_SORT) distribute(list, 0, length);
  insertionSort(list, 0, length);
  return Math.min(length, list.field(WANTED_FIELD));
}

function keepBest(list: OpenShortlist, wanted: number): void {
  list.length = sortShortlist(list);
  list.setField(COUNTED_FIELD, wanted);
  list.f64[list.header + LIMIT] = list.f64[list.distances + wanted - 1];
}

/** Compacts the list, and spreads `wanted` empty buckets over its distances. */
function startHistogram(list: OpenShortlist, wanted: number): void {
  const { f64, i32, header, buckets } = list;
  dropBeyondLimit(list);
  if (list.length > wanted + (wanted >> 1)) keepBest(list, wanted);
  const { least, most } = extremes(list, 0, list.length);
  const scale = scaleFor(wanted, most - least);
  f64[header + ORIGIN] = least;
  f64[header + SCALE] = scale;
  f64[header + LIMIT] = most;
  list.setField(LAST_BUCKET_FIELD, wanted - 1);
  list.setField(COUNTED_FIELD, 0);
  list.setField(WITHIN_FIELD, 0);
  i32.fill(0, buckets, buckets + wanted);
}

/** Adds the new points to the histogram, and gives up the buckets that the best no longer need. */
function countNewPoints(list: OpenShortlist, wanted: number): void {
  const { f64, i32, header, distances, buckets, length } = list;
  const origin = f64[header + ORIGIN];
  const scale = f64[header + SCALE];
  let last = list.field(LAST_BUCKET_FIELD);
  let within = list.field(WITHIN_FIELD) + length - list.field(COUNTED_FIELD);
  for (let i = list.field(COUNTED_FIELD); i < length; i++) {
    const distance = f64[distances + i];
    i32[buckets + Math.min(bucketOf(distance > origin ? distance : origin, origin, scale), last)]++;
  }
  while (within - i32[buckets + last] >= wanted) within -= i32[buckets + last--];
  const edge = (origin + (last + TO_FAR_EDGE) / scale) * ROUNDING_SLACK;
  if (edge < list.limit) f64[header + LIMIT] = edge;
  list.setField(LAST_BUCKET_FIELD, last);
  list.setField(WITHIN_FIELD, within);
}

/** Lowers the limit for the points that were added since the last call. Returns false if there was no cause to. */
export function tightenLimit(list: OpenShortlist): boolean {
  const wanted = list.field(WANTED_FIELD);
  const { length } = list;
  if (length < wanted || length === list.field(COUNTED_FIELD)) return false;
  if (wanted <= MAX_INSERTION_SORT) {
    keepBest(list, wanted);
    return true;
  }
  if (list.field(COUNTED_FIELD) === 0 || length >= MOST_GROWTH * wanted) startHistogram(list, wanted);
  if (list.f64[list.header + SCALE] > 0) countNewPoints(list, wanted);
  list.setField(COUNTED_FIELD, list.length);
  return true;
}

export function shortlistKernels(shortlist: OpenShortlist): ShortlistKernels {
  return {
    sortShortlist(list) {
      shortlist.open(list);
      return sortShortlist(shortlist);
    },
  };
}
