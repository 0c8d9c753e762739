// The nearest enclosing circle, by the randomized Algorithms 1 and 2 of Choi and Chung.
import { crossRims, projectOnRim, rimX, rimY, rimZ } from '../../../geometry/rims.js';
import { POINT_WORDS } from '../../circles/layout.js';
import type { CircleKernels } from '../../circles/contract.js';
import { squared, writeVector } from './point-list.js';
import type { Views } from '../views.js';

export function nearestCircleKernels({ f64 }: Views): Pick<CircleKernels, 'nearestCircle'> {
  let queryX = 0;
  let queryY = 0;
  let queryZ = 0;
  let radiusSquared = 0;
  let reachSquared = 0;
  let curvature = 0;

  function holds(x: number, y: number, z: number, point: number): boolean {
    return squared(f64[point] - x, f64[point + 1] - y, f64[point + 2] - z) <= reachSquared;
  }

  function rateRimPlace(list: number, pivot: number): number {
    for (let point = list; point < pivot; point += POINT_WORDS) if (!holds(rimX, rimY, rimZ, point)) return Infinity;
    return squared(rimX - queryX, rimY - queryY, rimZ - queryZ);
  }

  function walkRim(list: number, pivot: number, clockwise: boolean): void {
    for (let point = list; point < pivot; point += POINT_WORDS) {
      if (holds(rimX, rimY, rimZ, point)) continue;
      const a = clockwise ? pivot : point;
      const b = clockwise ? point : pivot;
      crossRims(f64[a], f64[a + 1], f64[a + 2], f64[b], f64[b + 1], f64[b + 2], radiusSquared, curvature);
    }
  }

  function encloseWithPoint(list: number, pivot: number, result: number): boolean {
    let least = Infinity;
    for (let way = 0; way < 2; way++) {
      projectOnRim(f64[pivot], f64[pivot + 1], f64[pivot + 2], queryX, queryY, queryZ, radiusSquared, curvature);
      walkRim(list, pivot, way === 0);
      const rating = rateRimPlace(list, pivot);
      if (rating >= least) continue;
      least = rating;
      writeVector(f64, result, rimX, rimY, rimZ);
    }
    return least < Infinity;
  }

  return {
    nearestCircle(address, length, x, y, z, radius, reach, bend, resultAddress) {
      const list = address >>> 3;
      const result = resultAddress >>> 3;
      queryX = x;
      queryY = y;
      queryZ = z;
      radiusSquared = radius;
      reachSquared = reach;
      curvature = bend;
      writeVector(f64, result, x, y, z);
      for (let point = list, end = list + POINT_WORDS * length; point < end; point += POINT_WORDS) {
        if (holds(f64[result], f64[result + 1], f64[result + 2], point)) continue;
        if (!encloseWithPoint(list, point, result)) return 0;
      }
      return 1;
    },
  };
}
