// The oracle for the plain searches: a scan over `points`, where a removed point is `undefined`.
import { expect } from 'vitest';
import { DISTANCE, ROUNDING } from './distance.js';

export const ascending = (ids) => [...ids].sort((a, b) => a - b);

export function scanNearest(points, metric, from, filter = (id) => id >= 0) {
  return points
    .flatMap((point, id) => (point && filter(id) ? [{ id, distance: DISTANCE[metric](from, point) }] : []))
    .sort((a, b) => a.distance - b.distance || a.id - b.id);
}

/** Whether `found` is the head of a scan: exactly on the plane, and up to rounding on the sphere. */
export function expectNearest(found, scanned, k, metric) {
  const expected = scanned.slice(0, k);
  if (ROUNDING[metric] === 0) return expect(found).toEqual(expected);
  expect(found).toEqual([...found].sort((a, b) => a.distance - b.distance || a.id - b.id));
  expect(new Set(found.map(({ id }) => id)).size).toBe(expected.length);
  const distanceOf = new Map(scanned.map(({ id, distance }) => [id, distance]));
  const isClose = (a, b) => Math.abs(a - b) <= ROUNDING[metric];
  const isRight = ({ id, distance }, rank) =>
    isClose(distance, expected[rank].distance) && isClose(distance, distanceOf.get(id));
  expect(found.filter((neighbor, rank) => !isRight(neighbor, rank))).toEqual([]);
}

export function scanRange(points, metric, [west, south, east, north]) {
  const between = (x) => (west <= east ? x >= west && x <= east : x >= west || x <= east);
  const holdsX = (x) => between(x) || (metric === 'geo' && Math.abs(x) === 180 && between(-x));
  return points.flatMap((point, id) =>
    point && holdsX(point[0]) && point[1] >= south && point[1] <= north ? [id] : [],
  );
}
