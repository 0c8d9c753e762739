// Unless it is the query, the nearest centre has a point on its rim: it is the query's projection on the circle around
// one point, or a crossing of the circles around two (Choi and Chung, Lemma 2).
import { chordSquared, type Vector } from '../../geometry/metric.js';
import { crossRims, projectOnRim, rimX, rimY, rimZ } from '../../geometry/rims.js';
import { surfaceOf } from '../../geometry/surface.js';
import type { PointList } from '../../kernels/circles.js';
import type { Search } from './search.js';

/** About how many distances `tryCandidates` costs, for this many points. */
export function costOfCandidates(length: number): number {
  return length * length * (8 + length / 4);
}

/** Offers `center` if it is nearer than the best, and holds `needed` of the weight of the first `length` points. */
export function tryCenter(search: Search, list: PointList, length: number, needed: number, center: Vector): void {
  if (!(search.metric.distance(search.query, center) < search.bestDistance)) return;
  search.spend(length);
  const reachSquared = search.space.chordSquared(search.radius + search.tolerance(center));
  list.sift(length, center, reachSquared, reachSquared);
  if (list.innerWeight >= needed) search.offer(center);
}

/** Tries each candidate of the first `length` points that lies within `spread` of `near`. */
export function tryCandidates(
  search: Search,
  list: PointList,
  length: number,
  needed: number,
  near: Vector,
  spread: number,
): void {
  const { space, query } = search;
  const { curvature } = surfaceOf(search.metric);
  const radiusSquared = space.chordSquared(search.radius);
  const spreadSquared = space.chordSquared(spread + search.tolerance(near));
  const tryRimPlace = (): void => {
    const center = { x: rimX, y: rimY, z: rimZ };
    if (chordSquared(center, near) <= spreadSquared) tryCenter(search, list, length, needed, center);
  };
  // Counting reorders the list.
  const points: Vector[] = [];
  for (let i = 0; i < length; i++) points.push(list.vector(i));
  for (let i = 0; i < length; i++) {
    const a = points[i];
    projectOnRim(a.x, a.y, a.z, query.x, query.y, query.z, radiusSquared, curvature);
    tryRimPlace();
    for (let j = 0; j < i; j++) {
      const b = points[j];
      crossRims(a.x, a.y, a.z, b.x, b.y, b.z, radiusSquared, curvature);
      tryRimPlace();
      crossRims(b.x, b.y, b.z, a.x, a.y, a.z, radiusSquared, curvature);
      tryRimPlace();
    }
    search.spend(16 * i);
  }
}
