// The nearest enclosing circle, by the randomized Algorithms 1 and 2 of Choi and Chung.
import { crossRims, Place, projectOnRim } from '../../src/geometry/rims';
import { chordSquared, squared, STEP, writeVector, xOf, yOf, zOf } from './point-list';

/**
 * Walks `walker` round the rim of `pivot`, one way, past each earlier point's circle that does not hold it. Says
 * whether they all hold it in the end.
 */
function walkRim(
  walker: usize,
  list: usize,
  pivot: usize,
  clockwise: bool,
  radiusSquared: f64,
  tolerantSquared: f64,
  curvature: f64,
): bool {
  for (let point = list; point < pivot; point += STEP) {
    if (chordSquared(walker, point) <= tolerantSquared) continue;
    const a = clockwise ? pivot : point;
    const b = clockwise ? point : pivot;
    crossRims(xOf(a), yOf(a), zOf(a), xOf(b), yOf(b), zOf(b), radiusSquared, curvature, changetype<Place>(walker));
  }
  for (let point = list; point < pivot; point += STEP)
    if (!(chordSquared(walker, point) <= tolerantSquared)) return false;
  return true;
}

export function nearestCircle(
  list: usize,
  length: u32,
  x: f64,
  y: f64,
  z: f64,
  radiusSquared: f64,
  tolerantSquared: f64,
  curvature: f64,
  result: usize,
): bool {
  const walker = result + STEP;
  writeVector(result, x, y, z);
  for (let pivot = list, end = list + STEP * length; pivot < end; pivot += STEP) {
    // Lemma 3: a point outside the nearest circle of the earlier points is on the rim of the next.
    if (chordSquared(result, pivot) <= tolerantSquared) continue;
    // Algorithm 2. Each earlier point allows an arc of that rim, shorter than half of it. So a walk from the query's
    // projection that takes the short way to their common part leaves no arc again, and stops at its nearer end.
    let least: f64 = Infinity;
    for (let way = 0; way < 2; way++) {
      projectOnRim(xOf(pivot), yOf(pivot), zOf(pivot), x, y, z, radiusSquared, curvature, changetype<Place>(walker));
      if (!walkRim(walker, list, pivot, way == 0, radiusSquared, tolerantSquared, curvature)) continue;
      const toQuery = squared(xOf(walker) - x, yOf(walker) - y, zOf(walker) - z);
      if (toQuery >= least) continue;
      least = toQuery;
      writeVector(result, xOf(walker), yOf(walker), zOf(walker));
    }
    if (least == Infinity) return false;
  }
  return true;
}
