// Welzl's randomized algorithm, as three loops. It finds a ball in space, which the sphere cuts in the smallest cap.
import { OUTSIDE_FACTOR, POINT_WORDS } from '../../circles/layout.js';
import type { CircleKernels } from '../../circles/contract.js';
import { dot, squared, writeVector } from './point-list.js';
import type { Views } from '../views.js';

export function smallestCircleKernels({ f64 }: Views): Pick<CircleKernels, 'smallestCircle'> {
  let anchor = 0;
  const offset = { x: 0, y: 0, z: 0, outsideSquared: 0 };

  function setOffset(x: number, y: number, z: number): void {
    offset.x = x;
    offset.y = y;
    offset.z = z;
    offset.outsideSquared = squared(x, y, z) * OUTSIDE_FACTOR;
  }

  function fromAnchor(point: number, axis: number): number {
    return f64[point + axis] - f64[anchor + axis];
  }

  function isOutside(point: number): boolean {
    const { x, y, z, outsideSquared } = offset;
    return squared(fromAnchor(point, 0) - x, fromAnchor(point, 1) - y, fromAnchor(point, 2) - z) > outsideSquared;
  }

  function encloseWithTwo(list: number, second: number): void {
    const ux = fromAnchor(second, 0);
    const uy = fromAnchor(second, 1);
    const uz = fromAnchor(second, 2);
    setOffset(0.5 * ux, 0.5 * uy, 0.5 * uz);
    for (let third = list; third < second; third += POINT_WORDS) {
      if (!isOutside(third)) continue;
      const vx = fromAnchor(third, 0);
      const vy = fromAnchor(third, 1);
      const vz = fromAnchor(third, 2);
      const along = dot(ux, uy, uz, vx, vy, vz) / squared(ux, uy, uz);
      const wx = vx - along * ux;
      const wy = vy - along * uy;
      const wz = vz - along * uz;
      const shift = (0.5 * dot(vx, vy, vz, vx - ux, vy - uy, vz - uz)) / squared(wx, wy, wz);
      setOffset(0.5 * ux + shift * wx, 0.5 * uy + shift * wy, 0.5 * uz + shift * wz);
    }
  }

  function fitsHemisphere(list: number, last: number): boolean {
    const x = f64[anchor] + offset.x;
    const y = f64[anchor + 1] + offset.y;
    const z = f64[anchor + 2] + offset.z;
    for (let point = list; point <= last; point += POINT_WORDS) {
      if (!(dot(f64[point], f64[point + 1], f64[point + 2], x, y, z) > 0)) return false;
    }
    return true;
  }

  return {
    smallestCircle(address, length, curvature, result) {
      const list = address >>> 3;
      anchor = list;
      setOffset(0, 0, 0);
      for (let first = list, end = list + POINT_WORDS * length; first < end; first += POINT_WORDS) {
        if (!isOutside(first)) continue;
        anchor = first;
        setOffset(0, 0, 0);
        for (let second = list; second < first; second += POINT_WORDS) {
          if (!isOutside(second)) continue;
          encloseWithTwo(list, second);
          if (curvature > 0 && !fitsHemisphere(list, second)) return 0;
        }
      }
      writeVector(f64, result >>> 3, f64[anchor] + offset.x, f64[anchor + 1] + offset.y, f64[anchor + 2] + offset.z);
      return 1;
    },
  };
}
