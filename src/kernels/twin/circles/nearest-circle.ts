// The nearest enclosing circle, by the randomized Algorithms 1 and 2 of Choi and Chung.
import { crossRims, Place, projectOnRim } from '../../../geometry/rims.js';
import { POINT_WORDS } from '../../circles/layout.js';
import type { CircleKernels } from '../../circles/contract.js';
import { chordSquared, squared, writeVector } from './point-list.js';
import type { Views } from '../views.js';

export function nearestCircleKernels({ f64 }: Views): Pick<CircleKernels, 'nearestCircle'> {
  function walkRim(
    walker: Place,
    list: number,
    pivot: number,
    clockwise: boolean,
    radiusSquared: number,
    tolerantSquared: number,
    curvature: number,
  ): boolean {
    const holds = (point: number): boolean =>
      squared(walker.x - f64[point], walker.y - f64[point + 1], walker.z - f64[point + 2]) <= tolerantSquared;
    for (let point = list; point < pivot; point += POINT_WORDS) {
      if (holds(point)) continue;
      const a = clockwise ? pivot : point;
      const b = clockwise ? point : pivot;
      crossRims(f64[a], f64[a + 1], f64[a + 2], f64[b], f64[b + 1], f64[b + 2], radiusSquared, curvature, walker);
    }
    for (let point = list; point < pivot; point += POINT_WORDS) if (!holds(point)) return false;
    return true;
  }

  return {
    nearestCircle(address, length, x, y, z, radiusSquared, tolerantSquared, curvature, resultAddress) {
      const list = address >>> 3;
      const result = resultAddress >>> 3;
      const walker = new Place();
      writeVector(f64, result, x, y, z);
      for (let pivot = list, end = list + POINT_WORDS * length; pivot < end; pivot += POINT_WORDS) {
        if (chordSquared(f64, result, pivot) <= tolerantSquared) continue;
        let least = Infinity;
        for (let way = 0; way < 2; way++) {
          projectOnRim(f64[pivot], f64[pivot + 1], f64[pivot + 2], x, y, z, radiusSquared, curvature, walker);
          if (!walkRim(walker, list, pivot, way === 0, radiusSquared, tolerantSquared, curvature)) continue;
          const toQuery = squared(walker.x - x, walker.y - y, walker.z - z);
          if (toQuery >= least) continue;
          least = toQuery;
          writeVector(f64, result, walker.x, walker.y, walker.z);
        }
        if (least === Infinity) return 0;
      }
      return 1;
    },
  };
}
