import type { Metric } from '../../geometry/metric.js';
import type { Vector } from '../../geometry/vector.js';
import { MEMBER_WORDS, WEIGHT, X, Y, Z } from '../../kernels/group/layout.js';
import type { Workspace } from '../../memory/workspace.js';

/** The members of a group, or of one block of it. */
export interface Members {
  /** Checked and flat: x, y, x, y, … */
  coordinates: Float64Array;
  /** All 1 if missing. */
  weights?: ArrayLike<number>;
}

/** Members as the kernels read them. */
export class EmbeddedMembers {
  readonly address: number;
  readonly size: number;
  readonly totalWeight: number;
  readonly greatestWeight: number;
  /** The weighted mean, on the metric's surface. */
  readonly mean: Vector;

  static byteLength({ coordinates }: Members): number {
    return 8 * MEMBER_WORDS * (coordinates.length / 2);
  }

  constructor(workspace: Workspace, metric: Metric, members: Members) {
    const { coordinates, weights } = members;
    const { f64, kernels } = workspace.heap;
    this.size = coordinates.length / 2;
    this.address = workspace.take(EmbeddedMembers.byteLength(members));
    const first = this.address >>> 3;
    const end = first + MEMBER_WORDS * this.size;
    for (let i = 0, at = first; at < end; i++, at += MEMBER_WORDS) {
      f64[at + X] = coordinates[2 * i];
      f64[at + Y] = coordinates[2 * i + 1];
      f64[at + Z] = 0;
      f64[at + WEIGHT] = weights === undefined ? 1 : weights[i];
    }
    if (metric.curvature !== 0) kernels.embedMembers(this.address, this.size);

    let total = 0;
    let greatest = 0;
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let at = first; at < end; at += MEMBER_WORDS) {
      const weight = f64[at + WEIGHT];
      total += weight;
      if (weight > greatest) greatest = weight;
      sumX += weight * f64[at + X];
      sumY += weight * f64[at + Y];
      sumZ += weight * f64[at + Z];
    }
    this.totalWeight = total;
    this.greatestWeight = greatest;
    this.mean = metric.project(sumX / total, sumY / total, sumZ / total);
  }
}

/** Writes a vector where a kernel reads it. */
export function writeVector(f64: Float64Array, address: number, { x, y, z }: Vector): void {
  f64[(address >>> 3) + X] = x;
  f64[(address >>> 3) + Y] = y;
  f64[(address >>> 3) + Z] = z;
}
