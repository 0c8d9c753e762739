import { ROUNDING_SLACK } from '../geometry/arc.js';
import { GEO, type Metric, type Vector } from '../geometry/metric.js';
import { surfaceOf } from '../geometry/surface.js';
import { Entries } from './group-entries.js';
import { ENTRY_WORDS, MEMBER_WORDS, WEIGHT, X, Y, Z } from './group-layout.js';
import { aligned, type Backend } from './heap.js';
import { withWorkspace, type Workspace } from './workspace.js';

/** Kernels over `size` members and `count` entries, laid out as in group-layout.ts. `isGeo` is 0 or 1. */
export interface GroupKernels {
  /** Folds each member's weight × distance into the value of each point. */
  foldPoints(isGeo: number, members: number, size: number, entries: number, count: number, fold: number): void;
  /** The same for boxes, with a distance that no point in the box is under. */
  foldBoxes(isGeo: number, members: number, size: number, entries: number, count: number, fold: number): void;
  /** Sets each box's anchor to its place nearest to (x, y, z), moved onto the sphere under geo. */
  anchorBoxes(isGeo: number, entries: number, count: number, x: number, y: number, z: number): void;
  /** Adds each member's share of the sum's value, slope and pull at each entry's place. */
  addTangents(isGeo: number, members: number, size: number, entries: number, count: number): void;
  /** Moves to the front the members whose weight × chord to one box is within `reach`, and returns how many. */
  gatherNear(members: number, size: number, entry: number, reach: number): number;
}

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
    this.isGeo = Number(metric === GEO);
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
    this.mean = surfaceOf(metric).project(sumX / total, sumY / total, sumZ / total);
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
    const reach = (limit / surfaceOf(this.metric).scale) * ROUNDING_SLACK + 1e-300;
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
