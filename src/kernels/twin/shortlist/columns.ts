// The parts of a shortlist.
import { CAPACITY_FIELD, LENGTH_FIELD, LIMIT, LIST_HEADER_WORDS } from '../../shortlist/layout.js';
import type { Views } from '../views.js';

/** The shortlist that the current kernel call works on. Columns are indexes into `f64` or `i32`. */
export class OpenShortlist {
  readonly f64: Float64Array;
  readonly i32: Int32Array;
  header = 0;
  capacity = 0;
  distances = 0;
  ids = 0;
  buckets = 0;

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

  field(field: number): number {
    return this.i32[2 * this.header + field];
  }

  setField(field: number, value: number): void {
    this.i32[2 * this.header + field] = value;
  }

  get limit(): number {
    return this.f64[this.header + LIMIT];
  }

  get length(): number {
    return this.field(LENGTH_FIELD);
  }

  set length(length: number) {
    this.i32[2 * this.header + LENGTH_FIELD] = length;
  }

  add(id: number, distance: number): void {
    const slot = this.length++;
    this.f64[this.distances + slot] = distance;
    this.i32[this.ids + slot] = id;
  }
}
