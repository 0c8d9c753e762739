// The sum of distances f is convex in space, on the sphere too, as an arc is a convex function of its chord. So its
// tangent plane at any anchor c lies under it: f(p) ≥ f(c) + ∇f(c)·(p − c).
import type { Metric } from '../../geometry/metric.js';
import type { Entries } from './entries.js';

/** The error of one member's term, and how far a unit vector is from the sphere, in units of `Number.EPSILON`. */
const TERM_ERROR = 32;
/** The relative error of one member's slope. It is largest almost opposite the member. */
const SLOPE_ERROR = 1e-7;
/** More than underflow can cost one member, in value or in slope. */
const UNDERFLOW_ERROR = 1e-140;

/** What the rounding of a sum over a group depends on. */
export interface GroupTotals {
  size: number;
  totalWeight: number;
}

/** A tangent plane, lowered until no point's rounded sum can be under it. A bound is NaN if the sum overflows. */
export class TangentPlane {
  /** The anchor. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** The gradient along the surface. */
  readonly slopeX: number;
  readonly slopeY: number;
  readonly slopeZ: number;
  /** The gradient out of the surface. */
  private readonly normal: number;
  /** The value at the anchor, less its rounding. */
  private readonly height: number;
  /** The rounding of the gradient, on any axis. */
  private readonly slopeError: number;

  /** From an entry that every member's tangent has been added to. */
  constructor(entries: Entries, entry: number, { curvature, scale }: Metric, { size, totalWeight }: GroupTotals) {
    const x = (this.x = entries.place(entry, 0));
    const y = (this.y = entries.place(entry, 1));
    const z = (this.z = entries.place(entry, 2));
    const slopeX = entries.slope(entry, 0);
    const slopeY = entries.slope(entry, 1);
    const slopeZ = entries.slope(entry, 2);
    const normal = (this.normal = curvature * (slopeX * x + slopeY * y + slopeZ * z));
    this.slopeX = slopeX - normal * x;
    this.slopeY = slopeY - normal * y;
    this.slopeZ = slopeZ - normal * z;

    // Both this sum and a point's are off by up to a rounding for each member.
    const sumError = 2 * (size + TERM_ERROR) * Number.EPSILON;
    const steepest = scale * totalWeight + Math.abs(normal);
    const underflow = UNDERFLOW_ERROR * (size + steepest);
    const offSurface = curvature * TERM_ERROR * Number.EPSILON * steepest;
    this.height = entries.value(entry) * (1 - sumError) - offSurface - underflow;
    this.slopeError = (sumError + SLOPE_ERROR) * steepest + underflow;
  }

  atPoint(x: number, y: number, z: number): number {
    return (
      this.height +
      this.rise(this.slopeX, x - this.x) +
      this.rise(this.slopeY, y - this.y) +
      this.rise(this.slopeZ, z - this.z)
    );
  }

  /** The rise is concave on each axis, and so least at a side. */
  overBox(boxes: Entries, box: number): number {
    const { x, y, z, slopeX, slopeY, slopeZ } = this;
    return (
      this.height +
      Math.min(this.rise(slopeX, boxes.low(box, 0) - x), this.rise(slopeX, boxes.high(box, 0) - x)) +
      Math.min(this.rise(slopeY, boxes.low(box, 1) - y), this.rise(slopeY, boxes.high(box, 1) - y)) +
      Math.min(this.rise(slopeZ, boxes.low(box, 2) - z), this.rise(slopeZ, boxes.high(box, 2) - z))
    );
  }

  /**
   * One axis's share of ∇f(c)·δ, where δ = p − c. For unit vectors c·δ = −|δ|²/2, so the normal part costs only a
   * square, where a box's thickness would cost a length.
   */
  private rise(slope: number, step: number): number {
    return step * (slope - 0.5 * this.normal * step) - this.slopeError * Math.abs(step);
  }
}
