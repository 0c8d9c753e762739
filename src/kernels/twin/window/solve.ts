// Depth-first branch and bound within one cell. The nearest `count` candidates of a part bound all of its groups. If
// they fit one window the part is solved, and otherwise it is cut between two of them.
import type { WindowKernels } from '../../window/contract.js';
import { isLowerNearer, lowerEnd, overhang, upperStart } from '../../window/cuts.js';
import {
  BEST,
  BOUNDS,
  BY_MAX,
  BY_MEAN,
  BY_MIN,
  BY_WINDOW,
  CANDIDATE_KEY,
  CANDIDATE_WORDS,
  CANDIDATE_X,
  CANDIDATE_Y,
  CANDIDATES,
  COUNT,
  DEPTH,
  GROUP,
  HEIGHT,
  HORIZON,
  LENGTH,
  LOWER_BOUND,
  MEASURE,
  NEAREST,
  PART_BOUND,
  PART_WORDS,
  PARTS,
  WIDTH,
} from '../../window/layout.js';
import type { Views } from '../views.js';
import { distanceToCell, nearestX, nearestY } from './nearest-place.js';

/** The search that the current call works on. */
class OpenSearch {
  private readonly f64: Float64Array;
  private readonly i32: Int32Array;
  private readonly nearest: number;
  readonly length: number;
  private readonly count: number;
  private readonly measure: number;

  constructor(
    { f64, i32 }: Views,
    private readonly block: number,
  ) {
    this.f64 = f64;
    this.i32 = i32;
    this.nearest = f64[block + NEAREST] >>> 2;
    this.length = f64[block + LENGTH] | 0;
    this.count = f64[block + COUNT] | 0;
    this.measure = f64[block + MEASURE] | 0;
  }

  /** The candidate that is at `rank` in `NEAREST`. */
  private nearestAt(rank: number): number {
    return this.block + CANDIDATES + CANDIDATE_WORDS * this.i32[this.nearest + rank];
  }

  /** Lists the first `count` candidates of a part in `NEAREST`, and returns how many there are. */
  private findNearest(part: number): number {
    const { f64, i32, nearest, length, count } = this;
    const minX = f64[part];
    const minY = f64[part + 1];
    const maxX = f64[part + 2];
    const maxY = f64[part + 3];
    let found = 0;
    let at = this.block + CANDIDATES;
    for (let position = 0; position < length && found < count; position++, at += CANDIDATE_WORDS) {
      const x = f64[at + CANDIDATE_X];
      const y = f64[at + CANDIDATE_Y];
      if (x >= minX && x <= maxX && y >= minY && y <= maxY) i32[nearest + found++] = position;
    }
    return found;
  }

  /** Writes the box around the nearest to `BOUNDS`, and aggregates their keys. The horizon stands in for missing ones. */
  private measureNearest(found: number): number {
    const { f64, block, count, measure } = this;
    const horizon = f64[block + HORIZON];
    if (found < count && horizon === Infinity) return Infinity;
    let minX = Infinity;
    let minY = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    let sum = 0;
    for (let rank = 0; rank < found; rank++) {
      const candidate = this.nearestAt(rank);
      const x = f64[candidate + CANDIDATE_X];
      const y = f64[candidate + CANDIDATE_Y];
      if (x < minX) minX = x;
      if (y < minY) minY = y;
      if (x > maxX) maxX = x;
      if (y > maxY) maxY = y;
      sum += f64[candidate + CANDIDATE_KEY];
    }
    f64[block + BOUNDS] = minX;
    f64[block + BOUNDS + 1] = minY;
    f64[block + BOUNDS + 2] = maxX;
    f64[block + BOUNDS + 3] = maxY;
    if (measure === BY_MEAN) return (found < count ? sum + (count - found) * horizon : sum) / count;
    if (measure === BY_MIN && found > 0) return f64[this.nearestAt(0) + CANDIDATE_KEY];
    if (found < count) return horizon;
    return measure === BY_MAX ? f64[this.nearestAt(count - 1) + CANDIDATE_KEY] : 0;
  }

  /** Takes a part off the stack for good. */
  private close(bound: number): number {
    const { f64, block } = this;
    if (f64[block + LOWER_BOUND] > bound) f64[block + LOWER_BOUND] = bound;
    return 0;
  }

  private offerNearest(distance: number): void {
    const { f64, block, nearest } = this;
    if (distance >= f64[block + BEST]) return;
    f64[block + BEST] = distance;
    this.i32.copyWithin(f64[block + GROUP] >>> 2, nearest, nearest + this.count);
  }

  /** Replaces a part by its halves. The one on top has lost a candidate, so the stack is never deeper than the list. */
  private halve(part: number, axis: number, place: number, bound: number): number {
    const { f64, block, count } = this;
    const low = f64[block + BOUNDS + axis];
    const high = f64[block + BOUNDS + 2 + axis];
    const side = f64[block + WIDTH + axis];
    const top = part + PART_WORDS;
    f64[part + PART_BOUND] = bound;
    for (let word = 0; word <= PART_BOUND; word++) f64[top + word] = f64[part + word];
    const lower = isLowerNearer(low, high, place) ? top : part;
    f64[lower + 2 + axis] = lowerEnd(low, high, place, side, count);
    f64[top + part - lower + axis] = upperStart(low, high, place, side, count);
    return 2;
  }

  /** Solves, drops or halves the top part. Returns how many parts take its place. */
  branch(part: number): number {
    const { f64, block, measure } = this;
    const best = f64[block + BEST];
    let bound = f64[part + PART_BOUND];
    if (measure === BY_WINDOW && bound < best) {
      const distance = distanceToCell(f64, block, f64[part], f64[part + 1], f64[part + 2], f64[part + 3]);
      if (distance > bound) bound = distance;
    }
    // Beyond a part that ran out of candidates, no group can be shown to be the best.
    if (bound >= best || bound > f64[block + LOWER_BOUND]) return this.close(bound);
    const found = this.findNearest(part);
    let distance = this.measureNearest(found);
    if (distance > bound) bound = distance;
    if (bound >= best || found < this.count) return this.close(bound);

    const minX = f64[block + BOUNDS];
    const minY = f64[block + BOUNDS + 1];
    const maxX = f64[block + BOUNDS + 2];
    const maxY = f64[block + BOUNDS + 3];
    const width = f64[block + WIDTH];
    const height = f64[block + HEIGHT];
    const fits = maxX - minX <= width && maxY - minY <= height;
    // The place that the bound is measured to. Under `BY_WINDOW`, a group attains the bound only if it fits with it.
    let x = f64[this.nearestAt(0) + CANDIDATE_X];
    let y = f64[this.nearestAt(0) + CANDIDATE_Y];
    if (measure === BY_WINDOW) {
      x = nearestX(f64, block, f64[part], f64[part + 2]);
      y = nearestY(f64, block, f64[part], f64[part + 1], f64[part + 2], f64[part + 3]);
      if (fits) distance = distanceToCell(f64, block, maxX - width, maxY - height, minX + width, minY + height);
    }
    if (fits) this.offerNearest(distance);
    const overX = overhang(minX, maxX, x, width);
    const overY = overhang(minY, maxY, y, height);
    if (overX <= 0 && overY <= 0) return this.close(distance);
    return overX >= overY ? this.halve(part, 0, x, bound) : this.halve(part, 1, y, bound);
  }
}

export function windowSolveKernels(views: Views): Pick<WindowKernels, 'startSolving' | 'keepSolving'> {
  const { f64 } = views;
  return {
    startSolving(search, length, horizon, bound, cutoff, minX, minY, maxX, maxY) {
      const block = search >>> 3;
      f64[block + LENGTH] = length;
      f64[block + HORIZON] = horizon;
      f64[block + BEST] = cutoff;
      f64[block + LOWER_BOUND] = Infinity;
      f64[block + DEPTH] = 1;
      const whole = f64[block + PARTS] >>> 3;
      f64[whole] = minX;
      f64[whole + 1] = minY;
      f64[whole + 2] = maxX;
      f64[whole + 3] = maxY;
      f64[whole + PART_BOUND] = bound;
    },

    keepSolving(search, steps) {
      const block = search >>> 3;
      const open = new OpenSearch(views, block);
      const parts = f64[block + PARTS] >>> 3;
      let depth = f64[block + DEPTH] | 0;
      for (; depth > 0 && steps > 0; steps -= open.length + PART_WORDS) {
        depth--;
        depth += open.branch(parts + PART_WORDS * depth);
      }
      f64[block + DEPTH] = depth;
      return depth;
    },
  };
}
