// The tree that the current kernel call works on, and the scratch space of this thread. Offsets here are in words.
import {
  AXES_FIELD,
  BRANCH_STRIDE_FIELD,
  COUNT_FIELD,
  GEO_AXES,
  HEADER_WORDS,
  LEAF_STRIDE_FIELD,
  LEVEL_FIELD,
  LINKS_FIELD,
  RESULT_CAPACITY,
} from '../../tree/layout.js';
import type { Views } from '../views.js';

export const distances = new Float64Array(RESULT_CAPACITY);
export const ids = new Int32Array(RESULT_CAPACITY);
export const sides = new Float64Array(2 * GEO_AXES);

/** Made for each heap, so that no variable of this module keeps a dropped heap alive. */
export class OpenTree {
  readonly f64: Float64Array;
  readonly i32: Int32Array;
  private start = 0;
  leafColumn = 0;
  branchColumn = 0;
  isGeo = false;
  nodeCount = 0;
  pointCount = 0;
  queryX = NaN;
  queryY = NaN;
  queryZ = NaN;

  constructor({ f64, i32 }: Views) {
    this.f64 = f64;
    this.i32 = i32;
  }

  open(tree: number): void {
    const fields = tree >>> 2;
    this.start = tree >>> 3;
    this.leafColumn = this.i32[fields + LEAF_STRIDE_FIELD];
    this.branchColumn = this.i32[fields + BRANCH_STRIDE_FIELD];
    this.isGeo = this.i32[fields + AXES_FIELD] === GEO_AXES;
    this.nodeCount = 0;
    this.pointCount = 0;
  }

  aimAt(x: number, y: number, z: number): void {
    this.queryX = x;
    this.queryY = y;
    this.queryZ = z;
  }

  countVisit(points: number): void {
    this.nodeCount++;
    this.pointCount += points;
  }

  addressOf(node: number): number {
    return this.start + node;
  }

  countOf(node: number): number {
    return this.i32[2 * node + COUNT_FIELD];
  }

  levelOf(node: number): number {
    return this.i32[2 * node + LEVEL_FIELD];
  }

  linkAt(node: number, slot: number): number {
    return this.i32[2 * node + LINKS_FIELD + slot];
  }

  coordinatesOf(leaf: number, axis: number): number {
    return leaf + HEADER_WORDS + (this.leafColumn >> 1) + axis * this.leafColumn;
  }

  /** The column of lows. The highs follow it. */
  lowsOf(branch: number, axis: number): number {
    return branch + HEADER_WORDS + (1 + 2 * axis) * this.branchColumn;
  }
}
