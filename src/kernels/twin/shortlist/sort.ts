// Sorts a shortlist in about constant time for each point. Distances spread evenly, so buckets do most of the work.
import { LEAST_RANGE, MAX_INSERTION_SORT } from '../../shortlist/layout.js';
import type { OpenShortlist } from './columns.js';

/** Of buckets that are 1 ÷ `scale` wide, the one for a distance. */
export function bucketOf(distance: number, least: number, scale: number): number {
  return ((distance - least) * scale + 0.5) | 0;
}

/** The scale that spreads `count` buckets over a range of distances, or 0 if no number can. */
export function scaleFor(count: number, range: number): number {
  return range > LEAST_RANGE ? (count - 1) / range : 0;
}

export function insertionSort(list: OpenShortlist, from: number, to: number): void {
  const { f64, i32, distances, ids } = list;
  for (let next = from + 1; next < to; next++) {
    const distance = f64[distances + next];
    if (f64[distances + next - 1] < distance) continue;
    const id = i32[ids + next];
    let at = next;
    for (; at > from; at--) {
      const aheadDistance = f64[distances + at - 1];
      const aheadId = i32[ids + at - 1];
      if (aheadDistance < distance || (aheadDistance === distance && aheadId < id)) break;
      f64[distances + at] = aheadDistance;
      i32[ids + at] = aheadId;
    }
    f64[distances + at] = distance;
    i32[ids + at] = id;
  }
}

export function extremes(list: OpenShortlist, from: number, to: number): { least: number; most: number } {
  const { f64, distances } = list;
  let least = Infinity;
  let most = 0;
  for (let at = distances + from; at < distances + to; at++) {
    if (f64[at] < least) least = f64[at];
    if (f64[at] > most) most = f64[at];
  }
  return { least, most };
}

function countBuckets(list: OpenShortlist, from: number, to: number, least: number, scale: number): void {
  const { f64, i32, distances, buckets } = list;
  for (let i = from; i < to; i++) i32[buckets + i] = 0;
  for (let i = from; i < to; i++) i32[buckets + from + bucketOf(f64[distances + i], least, scale)]++;
}

/** Moves the counted points into their buckets, and returns the size of the fullest. */
function scatter(list: OpenShortlist, from: number, to: number, least: number, scale: number): number {
  const { f64, i32, distances, ids, buckets, capacity } = list;
  let fullest = 0;
  for (let i = from, start = from; i < to; i++) {
    const size = i32[buckets + i];
    if (size > fullest) fullest = size;
    i32[buckets + i] = start;
    start += size;
    f64[distances + capacity + i] = f64[distances + i];
    i32[ids + capacity + i] = i32[ids + i];
  }
  for (let i = from; i < to; i++) {
    const distance = f64[distances + capacity + i];
    const slot = i32[buckets + from + bucketOf(distance, least, scale)]++;
    f64[distances + slot] = distance;
    i32[ids + slot] = i32[ids + capacity + i];
  }
  return fullest;
}

function sortTies(list: OpenShortlist, from: number, to: number): void {
  list.i32.subarray(list.ids + from, list.ids + to).sort();
}

/** Brings each point of a range within a few slots of its place, by splitting crowded buckets in turn. */
export function distribute(list: OpenShortlist, from: number, to: number): void {
  const { least, most } = extremes(list, from, to);
  if (least === most) return sortTies(list, from, to);
  const scale = scaleFor(to - from, most - least);
  if (scale === 0) return;
  countBuckets(list, from, to, least, scale);
  if (scatter(list, from, to, least, scale) <= MAX_INSERTION_SORT) return;

  const { f64, distances } = list;
  for (let start = from, end = from; start < to; start = end) {
    const bucket = bucketOf(f64[distances + start], least, scale);
    while (end < to && bucketOf(f64[distances + end], least, scale) === bucket) end++;
    if (end - start > MAX_INSERTION_SORT) distribute(list, start, end);
  }
}
