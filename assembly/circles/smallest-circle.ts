// Welzl's randomized algorithm, as three loops. It finds a ball in space, which the sphere cuts in the smallest cap.
import { OUTSIDE_FACTOR } from '../../src/kernels/circles/layout';
import { dot, squared, STEP, writeVector, xOf, yOf, zOf } from './point-list';

// The ball passes through `anchor`, and its centre is kept as an offset from there, so far coordinates lose no digits.
let anchor: usize = 0;
let offsetX: f64 = 0;
let offsetY: f64 = 0;
let offsetZ: f64 = 0;
let outsideSquared: f64 = 0;

function setOffset(x: f64, y: f64, z: f64): void {
  offsetX = x;
  offsetY = y;
  offsetZ = z;
  outsideSquared = squared(x, y, z) * OUTSIDE_FACTOR;
}

function isOutside(point: usize): bool {
  const x = xOf(point) - xOf(anchor) - offsetX;
  const y = yOf(point) - yOf(anchor) - offsetY;
  const z = zOf(point) - zOf(anchor) - offsetZ;
  return squared(x, y, z) > outsideSquared;
}

/** The smallest ball through the anchor and `second` that holds the points before `second`. */
function encloseWithTwo(list: usize, second: usize): void {
  const ux = xOf(second) - xOf(anchor);
  const uy = yOf(second) - yOf(anchor);
  const uz = zOf(second) - zOf(anchor);
  setOffset(0.5 * ux, 0.5 * uy, 0.5 * uz);
  for (let third = list; third < second; third += STEP) {
    if (!isOutside(third)) continue;
    const vx = xOf(third) - xOf(anchor);
    const vy = yOf(third) - yOf(anchor);
    const vz = zOf(third) - zOf(anchor);
    // The centre moves from the middle of u along w, the part of v at right angles to u.
    const along = dot(ux, uy, uz, vx, vy, vz) / squared(ux, uy, uz);
    const wx = vx - along * ux;
    const wy = vy - along * uy;
    const wz = vz - along * uz;
    const shift = (0.5 * dot(vx, vy, vz, vx - ux, vy - uy, vz - uz)) / squared(wx, wy, wz);
    setOffset(0.5 * ux + shift * wx, 0.5 * uy + shift * wy, 0.5 * uz + shift * wz);
  }
}

/** Whether the hemisphere around the ball's centre holds the points up to `last`. */
function fitsHemisphere(list: usize, last: usize): bool {
  const x = xOf(anchor) + offsetX;
  const y = yOf(anchor) + offsetY;
  const z = zOf(anchor) + offsetZ;
  for (let point = list; point <= last; point += STEP) {
    if (!(dot(xOf(point), yOf(point), zOf(point), x, y, z) > 0)) return false;
  }
  return true;
}

export function smallestCircle(list: usize, length: u32, curvature: f64, result: usize): bool {
  anchor = list;
  setOffset(0, 0, 0);
  for (let first = list, end = list + STEP * length; first < end; first += STEP) {
    if (!isOutside(first)) continue;
    anchor = first;
    setOffset(0, 0, 0);
    for (let second = list; second < first; second += STEP) {
      if (!isOutside(second)) continue;
      encloseWithTwo(list, second);
      if (curvature > 0 && !fitsHemisphere(list, second)) return false;
    }
  }
  writeVector(result, xOf(anchor) + offsetX, yOf(anchor) + offsetY, zOf(anchor) + offsetZ);
  return true;
}
