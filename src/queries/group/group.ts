import { Deadline } from '../../checks/deadline.js';
import type { Metric } from '../../geometry/metric.js';
import type { Vector } from '../../geometry/vector.js';
import { ENTRY_WORDS, MEMBER_WORDS, X, Y, Z } from '../../kernels/group/layout.js';
import { aligned, type Backend, type Heap } from '../../memory/heap.js';
import { withWorkspace, type Workspace } from '../../memory/workspace.js';
import { Entries } from './entries.js';
import { EmbeddedMembers, writeVector, type Members } from './members.js';

const VECTOR_BYTES = aligned(3 * 8);
const MEMBERS_PER_CALL = 16384;

/** Members in a workspace, with one batch of points and one of boxes to measure against them. */
export class Group extends EmbeddedMembers {
  readonly points: Entries;
  readonly boxes: Entries;
  private readonly heap: Heap;
  private readonly isGeo: number;
  private readonly fold: number;
  private readonly vector: number;
  private readonly deadline = new Deadline();

  constructor(workspace: Workspace, metric: Metric, members: Members, fold: number, capacity: number) {
    super(workspace, metric, members);
    this.heap = workspace.heap;
    this.isGeo = metric.curvature;
    this.fold = fold;
    this.points = new Entries(workspace.floats(ENTRY_WORDS * capacity), fold);
    this.boxes = new Entries(workspace.floats(ENTRY_WORDS * capacity), fold);
    this.vector = workspace.take(VECTOR_BYTES);
  }

  /** Calls a kernel on each block of the members in turn, so that a search of a huge group can be stopped. */
  private inBlocks(kernel: (members: number, size: number) => void): void {
    for (let from = 0; from < this.size; from += MEMBERS_PER_CALL) {
      this.deadline.throwIfPassed();
      kernel(this.address + 8 * MEMBER_WORDS * from, Math.min(MEMBERS_PER_CALL, this.size - from));
    }
  }

  foldPoints(): void {
    const { heap, isGeo, points, fold } = this;
    this.inBlocks((members, size) => heap.kernels.foldPoints(isGeo, members, size, points.address, points.count, fold));
  }

  foldBoxes(): void {
    const { heap, isGeo, boxes, fold } = this;
    this.inBlocks((members, size) => heap.kernels.foldBoxes(isGeo, members, size, boxes.address, boxes.count, fold));
  }

  /** Moves each box's anchor to its place nearest to `target`. */
  anchorBoxes(target: Vector): void {
    const { heap, isGeo, boxes, vector } = this;
    writeVector(heap.f64, vector, target);
    heap.kernels.anchorBoxes(isGeo, boxes.address, boxes.count, vector);
  }

  /** At each box's anchor. */
  addTangents(): void {
    const { heap, isGeo, boxes } = this;
    this.inBlocks((members, size) => heap.kernels.addTangents(isGeo, members, size, boxes.address, boxes.count));
  }

  /** A place near the least of the sum. It overwrites the first boxes. */
  median(): Vector {
    const { heap, isGeo, address, size, totalWeight, boxes, vector } = this;
    writeVector(heap.f64, vector, this.mean);
    heap.kernels.findMedian(isGeo, address, size, totalWeight, boxes.address, vector);
    const at = vector >>> 3;
    return { x: heap.f64[at + X], y: heap.f64[at + Y], z: heap.f64[at + Z] };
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
  const byteLength = 2 * aligned(8 * ENTRY_WORDS * capacity) + VECTOR_BYTES + EmbeddedMembers.byteLength(members);
  return withWorkspace(backend, byteLength, (workspace) => work(new Group(workspace, metric, members, fold, capacity)));
}
