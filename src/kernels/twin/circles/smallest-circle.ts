// Welzl's randomized algorithm, as three loops. It finds a ball in space, which the sphere cuts in the smallest cap.
import { OUTSIDE_FACTOR, POINT_WORDS } from '../../circles/layout.js';
import type { CircleKernels } from '../../circles/contract.js';
import { dot, squared, writeVector } from './point-list.js';
import type { Views } from '../views.js';

export function smallestCircleKernels({ f64 }: Views): Pick<CircleKernels, 'smallestCircle'> {
  function isOutside(ball: number, anchor: number, point: number): boolean {
    const x = f64[point] - f64[anchor] - f64[ball];
    const y = f64[point + 1] - f64[anchor + 1] - f64[ball + 1];
    const z = f64[point + 2] - f64[anchor + 2] - f64[ball + 2];
    return squared(x, y, z) > squared(f64[ball], f64[ball + 1], f64[ball + 2]) * OUTSIDE_FACTOR;
  }

  function encloseWithTwo(ball: number, anchor: number, list: number, second: number): void {
    const ux = f64[second] - f64[anchor];
    const uy = f64[second + 1] - f64[anchor + 1];
    const uz = f64[second + 2] - f64[anchor + 2];
    writeVector(f64, ball, 0.5 * ux, 0.5 * uy, 0.5 * uz);
    for (let third = list; third < second; third += POINT_WORDS) {
      if (!isOutside(ball, anchor, third)) continue;
      const vx = f64[third] - f64[anchor];
      const vy = f64[third + 1] - f64[anchor + 1];
      const vz = f64[third + 2] - f64[anchor + 2];
      const along = dot(ux, uy, uz, vx, vy, vz) / squared(ux, uy, uz);
      const wx = vx - along * ux;
      const wy = vy - along * uy;
      const wz = vz - along * uz;
      const shift = (0.5 * dot(vx, vy, vz, vx - ux, vy - uy, vz - uz)) / squared(wx, wy, wz);
      writeVector(f64, ball, 0.5 * ux + shift * wx, 0.5 * uy + shift * wy, 0.5 * uz + shift * wz);
    }
  }

  function fitsHemisphere(ball: number, anchor: number, list: number, last: number): boolean {
    const x = f64[anchor] + f64[ball];
    const y = f64[anchor + 1] + f64[ball + 1];
    const z = f64[anchor + 2] + f64[ball + 2];
    for (let point = list; point <= last; point += POINT_WORDS) {
      if (!(dot(f64[point], f64[point + 1], f64[point + 2], x, y, z) > 0)) return false;
    }
    return true;
  }

  return {
    smallestCircle(address, length, curvature, result) {
      const list = address >>> 3;
      const ball = (result >>> 3) + POINT_WORDS;
      let anchor = list;
      writeVector(f64, ball, 0, 0, 0);
      for (let first = list, end = list + POINT_WORDS * length; first < end; first += POINT_WORDS) {
        if (!isOutside(ball, anchor, first)) continue;
        anchor = first;
        writeVector(f64, ball, 0, 0, 0);
        for (let second = list; second < first; second += POINT_WORDS) {
          if (!isOutside(ball, anchor, second)) continue;
          encloseWithTwo(ball, anchor, list, second);
          if (curvature > 0 && !fitsHemisphere(ball, anchor, list, second)) return 0;
        }
      }
      writeVector(
        f64,
        result >>> 3,
        f64[anchor] + f64[ball],
        f64[anchor + 1] + f64[ball + 1],
        f64[anchor + 2] + f64[ball + 2],
      );
      return 1;
    },
  };
}
