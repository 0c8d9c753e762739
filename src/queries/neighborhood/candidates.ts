// Unless it is the query, the nearest centre has a point on its rim: it is the query's projection on the circle around
// one point, or a crossing of the circles around two (Choi and Chung, Lemma 2).
import type { Area } from '../../geometry/circle-space.js';
import type { Vector } from '../../geometry/vector.js';
import { crossRims, projectOnRim, rimX, rimY, rimZ } from '../../geometry/rims.js';
import type { PointList } from '../circles/point-list.js';
import type { Search } from './search.js';

/** About how many distances `tryCandidates` costs, for this many points. */
export function costOfCandidates(length: number): number {
  return length * length * (8 + length / 4);
}

/** Offers `center` if it is nearer than the best, and holds `needed` of the weight of the first `length` points. */
export function tryCenter(search: Search, list: PointList, length: number, needed: number, center: Vector): void {
  if (!(search.metric.distance(search.query, center) < search.bestDistance)) return;
  if (search.weighCircle(list, length, center) >= needed) search.offer(center);
}

/** Tries each candidate of the first `length` points that lies in the area. */
export function tryCandidates(search: Search, list: PointList, length: number, needed: number, area: Area): void {
  const { query, radiusSquared, curvature } = search;
  const isInArea = search.testFor(area);
  const tryRimPlace = (): void => {
    if (isInArea(rimX, rimY, rimZ)) tryCenter(search, list, length, needed, { x: rimX, y: rimY, z: rimZ });
  };
  for (let i = 0; i < length; i++) {
    const a = list.vector(i);
    projectOnRim(a.x, a.y, a.z, query.x, query.y, query.z, radiusSquared, curvature);
    tryRimPlace();
    for (let j = 0; j < length; j++) {
      if (j === i) continue;
      const b = list.vector(j);
      crossRims(a.x, a.y, a.z, b.x, b.y, b.z, radiusSquared, curvature);
      tryRimPlace();
    }
    search.spend(8 * length);
  }
}
