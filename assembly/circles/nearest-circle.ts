// The nearest enclosing circle, by the randomized Algorithms 1 and 2 of Choi and Chung.
import { crossRims, projectOnRim, rimX, rimY, rimZ } from '../../src/geometry/rims';
import { squared, STEP, writeVector, xOf, yOf, zOf } from './point-list';

let queryX: f64 = 0;
let queryY: f64 = 0;
let queryZ: f64 = 0;
let radiusSquared: f64 = 0;
let reachSquared: f64 = 0;
let curvature: f64 = 0;

function holds(x: f64, y: f64, z: f64, point: usize): bool {
  return squared(xOf(point) - x, yOf(point) - y, zOf(point) - z) <= reachSquared;
}

/** The squared chord from the query to the rim place last found, or ∞ if it misses a point before `pivot`. */
function rateRimPlace(list: usize, pivot: usize): f64 {
  for (let point = list; point < pivot; point += STEP) if (!holds(rimX, rimY, rimZ, point)) return Infinity;
  return squared(rimX - queryX, rimY - queryY, rimZ - queryZ);
}

/** Walks from the rim place last found round the rim of `pivot`, one way, past each circle that does not hold it. */
function walkRim(list: usize, pivot: usize, clockwise: bool): void {
  for (let point = list; point < pivot; point += STEP) {
    if (holds(rimX, rimY, rimZ, point)) continue;
    const a = clockwise ? pivot : point;
    const b = clockwise ? point : pivot;
    crossRims(xOf(a), yOf(a), zOf(a), xOf(b), yOf(b), zOf(b), radiusSquared, curvature);
  }
}

/**
 * Algorithm 2. Each earlier point allows an arc of the rim of `pivot`, shorter than half of it. So a walk from the
 * query's projection that takes the short way to their common part leaves no arc again, and stops at its nearer end.
 */
function encloseWithPoint(list: usize, pivot: usize, result: usize): bool {
  let least: f64 = Infinity;
  for (let way = 0; way < 2; way++) {
    projectOnRim(xOf(pivot), yOf(pivot), zOf(pivot), queryX, queryY, queryZ, radiusSquared, curvature);
    walkRim(list, pivot, way == 0);
    const rating = rateRimPlace(list, pivot);
    if (rating >= least) continue;
    least = rating;
    writeVector(result, rimX, rimY, rimZ);
  }
  return least < Infinity;
}

export function nearestCircle(
  list: usize,
  length: u32,
  x: f64,
  y: f64,
  z: f64,
  radius: f64,
  reach: f64,
  bend: f64,
  result: usize,
): bool {
  queryX = x;
  queryY = y;
  queryZ = z;
  radiusSquared = radius;
  reachSquared = reach;
  curvature = bend;
  writeVector(result, x, y, z);
  for (let point = list, end = list + STEP * length; point < end; point += STEP) {
    // Lemma 3: a point outside the nearest circle of the earlier points is on the rim of the next.
    if (!holds(xOf(result), yOf(result), zOf(result), point) && !encloseWithPoint(list, point, result)) return false;
  }
  return true;
}
