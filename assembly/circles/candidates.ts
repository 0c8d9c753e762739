// Unless it is the query, the nearest centre has a point on its rim: it is the query's projection on the circle around
// one point, or a crossing of the circles around two (Choi and Chung, Lemma 2).
import { arcLength } from '../../src/geometry/arc';
import { crossRims, Place, projectOnRim } from '../../src/geometry/rims';
import {
  CANDIDATE,
  CENTER,
  CURVATURE,
  RADIUS,
  RADIUS_SQUARED,
  SPREAD,
  WEIGHT_FIELD,
} from '../../src/kernels/circles/layout';
import { chordSquared, squared, writeVector, xOf, yOf, zOf } from './point-list';
import { ENTRY_BYTES, floatAt, intAt, outerRadius } from './records';

/** `Metric.distance` from the query. */
function distanceTo(search: usize, place: usize): f64 {
  const chord = chordSquared(search, place);
  if (floatAt(search, CURVATURE) == 0) return sqrt(chord);
  return arcLength(chord, squared(xOf(search) + xOf(place), yOf(search) + yOf(place), zOf(search) + zOf(place)));
}

export function weighCircle(search: usize, center: usize, list: usize, length: u32): i32 {
  const radius = outerRadius(search, xOf(center), yOf(center), 0);
  let weight = 0;
  for (let entry = list, end = list + ENTRY_BYTES * length; entry < end; entry += ENTRY_BYTES) {
    weight += intAt(entry, WEIGHT_FIELD) & -i32(inline.always(chordSquared(center, entry)) <= radius * radius);
  }
  return weight;
}

export function tryCandidates(
  search: usize,
  cell: usize,
  list: usize,
  length: u32,
  needed: i32,
  from: u32,
  to: u32,
  bestDistance: f64,
): bool {
  const radiusSquared = floatAt(search, RADIUS_SQUARED);
  const curvature = floatAt(search, CURVATURE);
  const tolerance = outerRadius(search, xOf(cell), yOf(cell), 0) - floatAt(search, RADIUS);
  const spread = floatAt(cell, SPREAD) + tolerance;
  const candidate = search + 8 * CANDIDATE;
  const place = changetype<Place>(candidate);
  let least = bestDistance;
  for (let a = list + ENTRY_BYTES * from; a < list + ENTRY_BYTES * to; a += ENTRY_BYTES) {
    for (let b = list; b < list + ENTRY_BYTES * length; b += ENTRY_BYTES) {
      if (a != b) crossRims(xOf(a), yOf(a), zOf(a), xOf(b), yOf(b), zOf(b), radiusSquared, curvature, place);
      else projectOnRim(xOf(a), yOf(a), zOf(a), xOf(search), yOf(search), zOf(search), radiusSquared, curvature, place);
      if (!(inline.always(chordSquared(cell, candidate)) <= spread * spread)) continue;
      const distance = distanceTo(search, candidate);
      if (distance >= least || weighCircle(search, candidate, list, length) < needed) continue;
      least = distance;
      writeVector(search + 8 * CENTER, place.x, place.y, place.z);
    }
  }
  return least < bestDistance;
}
