// The sum of distances f is convex in space, on the sphere too, as an arc is a convex function of its chord. So its
// tangent plane at any anchor c lies under it: f(p) ≥ f(c) + ∇f(c)·(p − c).
import type { Vector } from '../../geometry/metric.js';
import type { Surface } from '../../geometry/surface.js';
import type { Entries } from '../../kernels/group-entries.js';
import type { Group } from '../../kernels/group.js';

const MEDIAN_STEPS = 8;
/** The median is close enough once the slope is this share of the steepest possible. */
const FLAT_ENOUGH = 1e-3;

/** The relative rounding error of one member's term and of its place in an anchor, in units of `Number.EPSILON`. */
const TERM_ERROR = 32;
/** The relative error of one member's slope. It is largest almost opposite the member. */
const SLOPE_ERROR = 1e-9;
/** More than underflow can cost one member, in value or in slope. */
const UNDERFLOW_ERROR = 1e-140;

/** The part of an entry's slope that points out of the surface. */
function normalSlope(entries: Entries, entry: number, { curvature }: Surface): number {
  let dot = 0;
  for (let axis = 0; axis < 3; axis++) dot += entries.slope(entry, axis) * entries.place(entry, axis);
  return curvature * dot;
}

/** The rest of the slope, on one axis. */
function slopeAlong(entries: Entries, entry: number, axis: number, normal: number): number {
  return entries.slope(entry, axis) - normal * entries.place(entry, axis);
}

/**
 * A place near the least of the sum, by Weiszfeld's steps. Twice his step is Newton's for a round group and too far
 * for a lopsided one, so both are tried: the second SIMD lane is free.
 */
export function roughMedian(group: Group, surface: Surface): Vector {
  const { boxes: trials } = group;
  const addTrial = ({ x, y, z }: Vector): number => trials.add(0, x, y, z);
  const flat = FLAT_ENOUGH * surface.scale * group.totalWeight;
  addTrial(group.mean);
  for (let step = 1; ; step++) {
    group.addTangents();
    const best = trials.count > 1 && trials.value(1) < trials.value(0) ? 1 : 0;
    const x = trials.place(best, 0);
    const y = trials.place(best, 1);
    const z = trials.place(best, 2);
    const normal = normalSlope(trials, best, surface);
    const dx = slopeAlong(trials, best, 0, normal);
    const dy = slopeAlong(trials, best, 1, normal);
    const dz = slopeAlong(trials, best, 2, normal);
    const pull = trials.pull(best);
    trials.count = 0;
    if (step === MEDIAN_STEPS || !(dx * dx + dy * dy + dz * dz > flat * flat)) return { x, y, z };
    for (let stride = 1; stride <= 2; stride++) {
      addTrial(surface.project(x - (stride * dx) / pull, y - (stride * dy) / pull, z - (stride * dz) / pull));
    }
  }
}

function clamp(value: number, boxes: Entries, box: number, axis: number): number {
  const low = boxes.low(box, axis);
  const high = boxes.high(box, axis);
  return value > low ? (value < high ? value : high) : low;
}

/** Bounds the sum over boxes, for a group of `size` members that weigh `totalWeight`. */
export class TangentPlanes {
  private readonly surface: Surface;
  private readonly median: Vector;
  private readonly steepest: number;
  private readonly sumError: number;
  private readonly underflow: number;

  constructor(surface: Surface, median: Vector, size: number, totalWeight: number) {
    this.surface = surface;
    this.median = median;
    this.steepest = surface.scale * totalWeight;
    this.sumError = 2 * (size + TERM_ERROR) * Number.EPSILON;
    this.underflow = UNDERFLOW_ERROR * (size + this.steepest);
  }

  /** Anchors a box where it is nearest to the median. Any anchor gives a true bound, and this one a tight bound. */
  anchor(boxes: Entries, box: number): void {
    const { x, y, z } = this.median;
    boxes.moveTo(box, this.surface.project(clamp(x, boxes, box, 0), clamp(y, boxes, box, 1), clamp(z, boxes, box, 2)));
  }

  /** At most the rounded sum of any point in a box, once every member's tangent has been added to it. */
  lowerBound(boxes: Entries, box: number): number {
    // For unit vectors c·δ = −|δ|²/2, where δ = p − c. So the normal slope costs only a square, where the box's
    // thickness would cost a length. What is left is concave on each axis, and so least at a side.
    const normal = normalSlope(boxes, box, this.surface);
    let descent = 0;
    let extent = 0;
    for (let axis = 0; axis < 3; axis++) {
      const slope = slopeAlong(boxes, box, axis, normal);
      const down = boxes.low(box, axis) - boxes.place(box, axis);
      const up = boxes.high(box, axis) - boxes.place(box, axis);
      descent += Math.min(down * (slope - 0.5 * normal * down), up * (slope - 0.5 * normal * up));
      extent += Math.max(-down, up);
    }

    // Both this sum and a point's are off by a rounding for each member. A unit vector is off the sphere by a few.
    const value = boxes.value(box);
    const slopes = this.steepest + Math.abs(normal);
    const slack =
      this.sumError * value +
      ((this.sumError + SLOPE_ERROR) * extent + this.surface.curvature * TERM_ERROR * Number.EPSILON) * slopes +
      this.underflow * (1 + extent);
    const bound = value + descent - slack;
    // Also for the NaN of an overflow.
    return bound > 0 ? bound : 0;
  }
}
