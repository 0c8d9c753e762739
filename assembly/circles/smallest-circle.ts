// Welzl's randomized algorithm, as three loops. It finds a ball in space, which the sphere cuts in the smallest cap.
import { OUTSIDE_FACTOR } from '../../src/kernels/circles/layout';
import { dot, squared, STEP, writeVector, xOf, yOf, zOf } from './point-list';

// A ball passes through an `anchor`, and its record has its centre as an offset from there, so that far coordinates lose
// no digits.

function isOutside(ball: usize, anchor: usize, point: usize): bool {
  const x = xOf(point) - xOf(anchor) - xOf(ball);
  const y = yOf(point) - yOf(anchor) - yOf(ball);
  const z = zOf(point) - zOf(anchor) - zOf(ball);
  return squared(x, y, z) > squared(xOf(ball), yOf(ball), zOf(ball)) * OUTSIDE_FACTOR;
}

/** The smallest ball through the anchor and `second` that holds the points before `second`. */
function encloseWithTwo(ball: usize, anchor: usize, list: usize, second: usize): void {
  const ux = xOf(second) - xOf(anchor);
  const uy = yOf(second) - yOf(anchor);
  const uz = zOf(second) - zOf(anchor);
  writeVector(ball, 0.5 * ux, 0.5 * uy, 0.5 * uz);
  for (let third = list; third < second; third += STEP) {
    if (!isOutside(ball, anchor, third)) continue;
    const vx = xOf(third) - xOf(anchor);
    const vy = yOf(third) - yOf(anchor);
    const vz = zOf(third) - zOf(anchor);
    // The centre moves from the middle of u along w, the part of v at right angles to u.
    const along = dot(ux, uy, uz, vx, vy, vz) / squared(ux, uy, uz);
    const wx = vx - along * ux;
    const wy = vy - along * uy;
    const wz = vz - along * uz;
    const shift = (0.5 * dot(vx, vy, vz, vx - ux, vy - uy, vz - uz)) / squared(wx, wy, wz);
    writeVector(ball, 0.5 * ux + shift * wx, 0.5 * uy + shift * wy, 0.5 * uz + shift * wz);
  }
}

/** Whether the hemisphere around the ball's centre holds the points up to `last`. */
function fitsHemisphere(ball: usize, anchor: usize, list: usize, last: usize): bool {
  const x = xOf(anchor) + xOf(ball);
  const y = yOf(anchor) + yOf(ball);
  const z = zOf(anchor) + zOf(ball);
  for (let point = list; point <= last; point += STEP) {
    if (!(dot(xOf(point), yOf(point), zOf(point), x, y, z) > 0)) return false;
  }
  return true;
}

export function smallestCircle(list: usize, length: u32, curvature: f64, result: usize): bool {
  const ball = result + STEP;
  let anchor = list;
  writeVector(ball, 0, 0, 0);
  for (let first = list, end = list + STEP * length; first < end; first += STEP) {
    if (!isOutside(ball, anchor, first)) continue;
    anchor = first;
    writeVector(ball, 0, 0, 0);
    for (let second = list; second < first; second += STEP) {
      if (!isOutside(ball, anchor, second)) continue;
      encloseWithTwo(ball, anchor, list, second);
      if (curvature > 0 && !fitsHemisphere(ball, anchor, list, second)) return false;
    }
  }
  writeVector(result, xOf(anchor) + xOf(ball), yOf(anchor) + yOf(ball), zOf(anchor) + zOf(ball));
  return true;
}
