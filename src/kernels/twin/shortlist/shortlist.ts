// Keeps the best k of many points in about constant time for each. Distances spread evenly, so buckets do the sorting.
import type { ShortlistKernels } from '../../shortlist/contract.js';
import {
  CAPACITY_FIELD,
  LEAST_RANGE,
  LENGTH_FIELD,
  LIMIT,
  LIST_HEADER_WORDS,
  MAX_INSERTION_SORT,
  TRIM_AT_FIELD,
  WANTED_FIELD,
} from '../../shortlist/layout.js';
import type { Views } from '../views.js';

/** Of buckets that are 1 ÷ `scale` wide, the one for a distance. */
function bucketOf(distance: number, least: number, scale: number): number {
  return ((distance - least) * scale + 0.5) | 0;
}

/** The scale that spreads `count` buckets over a range of distances, or 0 if no number can. */
function scaleFor(count: number, range: number): number {
  return range > LEAST_RANGE ? (count - 1) / range : 0;
}

/** The shortlist that the current kernel call works on. Columns are indexes into `f64` or `i32`. */
export class OpenShortlist {
  private readonly f64: Float64Array;
  private readonly i32: Int32Array;
  private header = 0;
  private capacity = 0;
  private distances = 0;
  private ids = 0;
  private buckets = 0;

  constructor({ f64, i32 }: Views) {
    this.f64 = f64;
    this.i32 = i32;
  }

  open(list: number): void {
    this.header = list >>> 3;
    this.capacity = this.field(CAPACITY_FIELD);
    this.distances = this.header + LIST_HEADER_WORDS;
    this.ids = 2 * this.distances + 4 * this.capacity;
    this.buckets = this.ids + 2 * this.capacity;
  }

  private field(field: number): number {
    return this.i32[2 * this.header + field];
  }

  get limit(): number {
    return this.f64[this.header + LIMIT];
  }

  get length(): number {
    return this.field(LENGTH_FIELD);
  }

  private set length(length: number) {
    this.i32[2 * this.header + LENGTH_FIELD] = length;
  }

  add(id: number, distance: number): void {
    const slot = this.length++;
    this.f64[this.distances + slot] = distance;
    this.i32[this.ids + slot] = id;
  }

  private insertionSort(from: number, to: number): void {
    const { f64, i32, distances, ids } = this;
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

  private extremes(from: number, to: number): { least: number; most: number } {
    const { f64, distances } = this;
    let least = Infinity;
    let most = 0;
    for (let at = distances + from; at < distances + to; at++) {
      if (f64[at] < least) least = f64[at];
      if (f64[at] > most) most = f64[at];
    }
    return { least, most };
  }

  private countBuckets(from: number, to: number, least: number, scale: number): void {
    const { f64, i32, distances, buckets } = this;
    for (let i = from; i < to; i++) i32[buckets + i] = 0;
    for (let i = from; i < to; i++) i32[buckets + from + bucketOf(f64[distances + i], least, scale)]++;
  }

  /** Moves the counted points into their buckets, and returns the size of the fullest. */
  private scatter(from: number, to: number, least: number, scale: number): number {
    const { f64, i32, distances, ids, buckets, capacity } = this;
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

  private sortTies(from: number, to: number): void {
    this.i32.subarray(this.ids + from, this.ids + to).sort();
  }

  /** Brings each point of a range within a few slots of its place, by splitting crowded buckets in turn. */
  private distribute(from: number, to: number): void {
    const { least, most } = this.extremes(from, to);
    if (least === most) return this.sortTies(from, to);
    const scale = scaleFor(to - from, most - least);
    if (scale === 0) return;
    this.countBuckets(from, to, least, scale);
    if (this.scatter(from, to, least, scale) <= MAX_INSERTION_SORT) return;

    const { f64, distances } = this;
    for (let start = from, end = from; start < to; start = end) {
      const bucket = bucketOf(f64[distances + start], least, scale);
      while (end < to && bucketOf(f64[distances + end], least, scale) === bucket) end++;
      if (end - start > MAX_INSERTION_SORT) this.distribute(start, end);
    }
  }

  sort(): number {
    const { length } = this;
    if (length > MAX_INSERTION_SORT) this.distribute(0, length);
    this.insertionSort(0, length);
    return Math.min(length, this.field(WANTED_FIELD));
  }

  /** Drops the points of the buckets after the one in which the last wanted point lies, without sorting the rest. */
  private dropFarBuckets(wanted: number): void {
    const { f64, i32, distances, ids, length } = this;
    const { least, most } = this.extremes(0, length);
    const scale = scaleFor(length, most - least);
    if (scale === 0) return;
    this.countBuckets(0, length, least, scale);
    let lastBucket = -1;
    for (let count = 0; count < wanted;) count += i32[this.buckets + ++lastBucket];

    let kept = 0;
    for (let i = 0; i < length; i++) {
      const distance = (f64[distances + kept] = f64[distances + i]);
      i32[ids + kept] = i32[ids + i];
      kept += +(bucketOf(distance, least, scale) <= lastBucket);
    }
    this.length = kept;
    f64[this.header + LIMIT] = this.extremes(0, kept).most;
  }

  /** Lowers the limit once there are enough points, and again whenever half as many more have come. */
  trimIfDue(): boolean {
    if (this.length < this.field(TRIM_AT_FIELD)) return false;
    const wanted = this.field(WANTED_FIELD);
    const isShort = wanted <= MAX_INSERTION_SORT;
    if (!isShort) this.dropFarBuckets(wanted);
    if (isShort || this.length > wanted + (wanted >> 2)) {
      this.length = this.sort();
      this.f64[this.header + LIMIT] = this.f64[this.distances + wanted - 1];
    }
    this.i32[2 * this.header + TRIM_AT_FIELD] = wanted + 1 + (isShort ? 0 : wanted >> 1);
    return true;
  }
}

export function shortlistKernels(shortlist: OpenShortlist): ShortlistKernels {
  return {
    sortShortlist(list) {
      shortlist.open(list);
      return shortlist.sort();
    },
  };
}
