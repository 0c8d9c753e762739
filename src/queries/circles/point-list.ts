// Lists of points in a workspace, and the kernels that treat them as the centres of equal circles.
import type { Vector } from '../../geometry/vector.js';
import type { CircleKernels } from '../../kernels/circles/contract.js';
import { POINT_WORDS, RESULT_WORDS, WEIGHT_WORD } from '../../kernels/circles/layout.js';
import type { BackendChoice } from '../../memory/heap.js';
import { withWorkspace, type Workspace } from '../../memory/workspace.js';

/** Weighted points that the kernels may reorder. A weight says how many points lie at that place. */
export class PointList {
  length = 0;
  private readonly kernels: CircleKernels;
  private readonly f64: Float64Array;
  private readonly i32: Int32Array;
  private readonly address: number;
  private readonly result: number;

  constructor(workspace: Workspace, capacity: number) {
    this.kernels = workspace.heap.kernels;
    this.f64 = workspace.heap.f64;
    this.i32 = workspace.heap.i32;
    this.result = workspace.take(8 * RESULT_WORDS);
    this.address = workspace.take(8 * POINT_WORDS * capacity);
  }

  private wordOf(i: number): number {
    return (this.address >>> 3) + POINT_WORDS * i;
  }

  private vectorAt(word: number): Vector {
    return { x: this.f64[word], y: this.f64[word + 1], z: this.f64[word + 2] };
  }

  push(x: number, y: number, z: number, weight: number): void {
    const { f64 } = this;
    const word = this.wordOf(this.length++);
    f64[word] = x;
    f64[word + 1] = y;
    f64[word + 2] = z;
    this.i32[2 * (word + WEIGHT_WORD)] = weight;
  }

  vector(i: number): Vector {
    return this.vectorAt(this.wordOf(i));
  }

  weight(i: number): number {
    return this.i32[2 * (this.wordOf(i) + WEIGHT_WORD)];
  }

  /** Hands the weight of one point to another. */
  moveWeight(from: number, to: number): void {
    this.i32[2 * (this.wordOf(to) + WEIGHT_WORD)] += this.weight(from);
    this.i32[2 * (this.wordOf(from) + WEIGHT_WORD)] = 0;
  }

  /** `weighNear` over the first `length` points. */
  weighNear(length: number, { x, y, z }: Vector, extent: number, outerSquared: number): number {
    return this.kernels.weighNear(this.address, length, x, y, z, extent, outerSquared);
  }

  /** `siftRing` over the first `length` points. It sets `innerWeight`. */
  sift(length: number, { x, y, z }: Vector, extent: number, innerSquared: number, outerSquared: number): number {
    return this.kernels.siftRing(this.address, length, x, y, z, extent, innerSquared, outerSquared, this.result);
  }

  get innerWeight(): number {
    return this.f64[this.result >>> 3];
  }

  /** `smallestCircle`, in expected linear time. On the sphere the centre lies below the surface. */
  smallestCircle(curvature: number): Vector | undefined {
    const { kernels, address, length, result } = this;
    kernels.shufflePoints(address, length);
    return kernels.smallestCircle(address, length, curvature, result) ? this.vectorAt(result >>> 3) : undefined;
  }

  /** `nearestCircle`, in expected linear time. */
  nearestCircle(
    { x, y, z }: Vector,
    radiusSquared: number,
    reachSquared: number,
    curvature: number,
  ): Vector | undefined {
    const { kernels, address, length, result } = this;
    kernels.shufflePoints(address, length);
    const found = kernels.nearestCircle(address, length, x, y, z, radiusSquared, reachSquared, curvature, result);
    return found ? this.vectorAt(result >>> 3) : undefined;
  }
}

/** Lends `work` an empty list with room for `capacity` points. */
export function withPointList<T>(backend: BackendChoice, capacity: number, work: (list: PointList) => T): T {
  const byteLength = 8 * (RESULT_WORDS + POINT_WORDS * capacity);
  return withWorkspace(backend, byteLength, (workspace) => work(new PointList(workspace, capacity)));
}
