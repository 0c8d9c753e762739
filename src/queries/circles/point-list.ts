// Lists of points in a workspace, and the kernels that treat them as the centres of equal circles.
import type { Vector } from '../../geometry/vector.js';
import type { CircleKernels } from '../../kernels/circles/contract.js';
import { POINT_WORDS, RESULT_WORDS } from '../../kernels/circles/layout.js';
import type { BackendChoice } from '../../memory/heap.js';
import { withWorkspace, type Workspace } from '../../memory/workspace.js';

/** Points that the kernels may reorder. */
export class PointList {
  length = 0;
  private readonly kernels: CircleKernels;
  private readonly f64: Float64Array;
  private readonly address: number;
  private readonly result: number;

  constructor(workspace: Workspace, capacity: number) {
    this.kernels = workspace.heap.kernels;
    this.f64 = workspace.heap.f64;
    this.result = workspace.take(8 * RESULT_WORDS);
    this.address = workspace.take(8 * POINT_WORDS * capacity);
  }

  private wordOf(i: number): number {
    return (this.address >>> 3) + POINT_WORDS * i;
  }

  private vectorAt(word: number): Vector {
    return { x: this.f64[word], y: this.f64[word + 1], z: this.f64[word + 2] };
  }

  push(x: number, y: number, z: number): void {
    const { f64 } = this;
    const word = this.wordOf(this.length++);
    f64[word] = x;
    f64[word + 1] = y;
    f64[word + 2] = z;
  }

  vector(i: number): Vector {
    return this.vectorAt(this.wordOf(i));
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
    tolerantSquared: number,
    curvature: number,
  ): Vector | undefined {
    const { kernels, address, length, result } = this;
    kernels.shufflePoints(address, length);
    const found = kernels.nearestCircle(address, length, x, y, z, radiusSquared, tolerantSquared, curvature, result);
    return found ? this.vectorAt(result >>> 3) : undefined;
  }
}

/** Lends `work` an empty list with room for `capacity` points. */
export function withPointList<T>(backend: BackendChoice, capacity: number, work: (list: PointList) => T): T {
  const byteLength = 8 * (RESULT_WORDS + POINT_WORDS * capacity);
  return withWorkspace(backend, byteLength, (workspace) => work(new PointList(workspace, capacity)));
}
