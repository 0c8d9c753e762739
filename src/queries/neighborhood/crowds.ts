// Points that almost coincide have circles that run side by side, so thousands of cells along them are almost equally
// near. One bound settles them all: no circle is nearer than the farthest point that it needs, less the radius.
import type { Vector } from '../../geometry/metric.js';
import { projectOnRim, rimX, rimY, rimZ } from '../../geometry/rims.js';
import type { PointList } from '../../kernels/circles.js';
import type { Search } from './search.js';

export interface Crowd {
  /** No centre that holds enough of the crowd is nearer to the query. */
  readonly bound: number;
  /** A centre at that distance that does, if there is one. */
  readonly center: Vector | undefined;
}

/** Finds the point that brings the weight nearest to the query up to `needed`, and tries its projection. */
export function measureCrowd(search: Search, list: PointList, needed: number): Crowd {
  const { metric, query, radius } = search;
  const points = Array.from({ length: list.length }, (_, i) => {
    const point = list.vector(i);
    search.spend(20);
    return { point, distance: metric.distance(query, point), weight: list.weight(i) };
  });
  points.sort((a, b) => (search.spend(4), a.distance - b.distance));
  let weight = 0;
  const last = points.find((point) => (weight += point.weight) >= needed);
  if (last === undefined) return { bound: Infinity, center: undefined };

  const { x, y, z } = last.point;
  projectOnRim(x, y, z, query.x, query.y, query.z, search.radiusSquared, search.curvature);
  const center = { x: rimX, y: rimY, z: rimZ };
  return {
    bound: last.distance - radius,
    center: search.weighCircle(list, list.length, center) >= needed ? center : undefined,
  };
}
