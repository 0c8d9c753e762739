import { ROUNDING_SLACK } from '../../geometry/arc.js';
import type { GroupKernels } from '../../kernels/group/contract.js';
import type { Metric } from '../../geometry/metric.js';
import type { Vector } from '../../geometry/vector.js';
import { Entries } from './entries.js';
import { ENTRY_WORDS, MEMBER_WORDS, WEIGHT, X, Y, Z } from '../../kernels/group/layout.js';
import { aligned, type Backend } from '../../memory/heap.js';
import { withWorkspace, type Workspace } from '../../memory/workspace.js';

/** The members of a group, or of one block of it. */
export interface Members {
  /** Checked and flat: x, y, x, y, … */
  coordinates: Float64Array;
  /** All 1 if missing. */
  weights?: ArrayLike<number>;
}

/** Members embedded in a workspace, with one batch of points and one of boxes to measure against them. */
export class Group {
  /** How many members the kernels take, from the front. */
  size: number;
  readonly totalWeight: number;
  /** The weighted mean, on the metric's surface. */
  readonly mean: Vector;
  readonly points: Entries;
  readonly boxes: Entries;
  private readonly kernels: GroupKernels;
  private readonly metric: Metric;
  private readonly isGeo: number;
  private readonly fold: number;
  private readonly address: number;

  constructor(workspace: Workspace, metric: Metric, { coordinates, weights }: Members, fold: number, capacity: number) {
    this.size = coordinates.length / 2;
    this.kernels = workspace.heap.kernels;
    this.metric = metric;
    this.isGeo = metric.curvature;
    this.fold = fold;
    this.points = new Entries(workspace.floats(ENTRY_WORDS * capacity), fold);
    this.boxes = new Entries(workspace.floats(ENTRY_WORDS * capacity), fold);
    this.address = workspace.take(8 * MEMBER_WORDS * this.size);

    const { f64 } = workspace.heap;
    let total = 0;
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let i = 0, at = this.address >>> 3; i < this.size; i++, at += MEMBER_WORDS) {
      const { x, y, z } = metric.embed(coordinates[2 * i], coordinates[2 * i + 1]);
      const weight = weights === undefined ? 1 : weights[i];
      f64[at + X] = x;
      f64[at + Y] = y;
      f64[at + Z] = z;
      f64[at + WEIGHT] = weight;
      total += weight;
      sumX += weight * x;
      sumY += weight * y;
      sumZ += weight * z;
    }
    this.totalWeight = total;
    this.mean = metric.project(sumX / total, sumY / total, sumZ / total);
  }

  foldPoints(): void {
    this.kernels.foldPoints(this.isGeo, this.address, this.size, this.points.address, this.points.count, this.fold);
  }

  foldBoxes(): void {
    this.kernels.foldBoxes(this.isGeo, this.address, this.size, this.boxes.address, this.boxes.count, this.fold);
  }

  /** At each box's place nearest to `target`. Without a target, at the places that the boxes were added with. */
  addTangents(target?: Vector): void {
    if (target !== undefined)
      this.kernels.anchorBoxes(this.isGeo, this.boxes.address, this.boxes.count, target.x, target.y, target.z);
    this.kernels.addTangents(this.isGeo, this.address, this.size, this.boxes.address, this.boxes.count);
  }

  /** Shrinks `size` to leave out members whose weight × distance to the first box is surely beyond `limit`. */
  keepNear(limit: number): void {
    // A chord is no longer than its arc. The last term is for products that underflow.
    const reach = (limit / this.metric.scale) * ROUNDING_SLACK + 1e-300;
    this.size = this.kernels.gatherNear(this.address, this.size, this.boxes.address, reach);
  }
}

/** Lends `work` the members as a `Group` whose batches hold `capacity` entries each. */
export function withGroup<T>(
  { backend, metric }: { backend: Backend; metric: Metric },
  members: Members,
  fold: number,
  capacity: number,
  work: (group: Group) => T,
): T {
  const byteLength = 2 * aligned(8 * ENTRY_WORDS * capacity) + 8 * MEMBER_WORDS * (members.coordinates.length / 2);
  return withWorkspace(backend, byteLength, (workspace) => work(new Group(workspace, metric, members, fold, capacity)));
}
