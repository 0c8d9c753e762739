// Makes sites of boxes, and measures between sites.
import { cosDegrees, sinDegrees } from '../../../geometry/arc.js';
import { geoRadius, planarRadius } from '../../route/ball.js';
import { HIGH_X, HIGH_Y, IS_GEO_FIELD, LEGS, RADIUS, SITE_BYTES, STOPS_FIELD, X, Y, Z } from '../../route/layout.js';
import type { Views } from '../views.js';
import type { Leg } from './legs.js';

export function encloseBoxes({ f64 }: Views, sites: number, count: number, isGeo: number): void {
  for (let site = sites; site < sites + count * SITE_BYTES; site += SITE_BYTES) {
    const at = site >>> 3;
    const x = (f64[at + X] + f64[at + HIGH_X]) / 2;
    const y = (f64[at + Y] + f64[at + HIGH_Y]) / 2;
    const halfWidth = Math.max(x - f64[at + X], f64[at + HIGH_X] - x);
    const halfHeight = Math.max(y - f64[at + Y], f64[at + HIGH_Y] - y);
    const cosine = isGeo ? cosDegrees(y) : 0;
    const radius = isGeo ? geoRadius(halfWidth, halfHeight, cosine) : planarRadius(halfWidth, halfHeight);
    f64[at + X] = isGeo ? cosine * cosDegrees(x) : x;
    f64[at + Y] = isGeo ? cosine * sinDegrees(x) : y;
    f64[at + Z] = isGeo ? sinDegrees(y) : 0;
    f64[at + RADIUS] = halfWidth + halfHeight > 0 ? radius : 0;
  }
}

export function measureRoute({ f64, i32 }: Views, leg: Leg, search: number, stopCount: number): number {
  const stops = (search >>> 2) + STOPS_FIELD;
  let length = 0;
  leg.prepare(i32[(search >>> 2) + IS_GEO_FIELD]);
  for (let stop = 1; stop < stopCount; stop++) {
    const to = i32[stops + stop] >>> 3;
    leg.measure(i32[stops + stop - 1] >>> 3, to);
    length += f64[(search >>> 3) + LEGS + stop] = f64[to + RADIUS] === Infinity ? 0 : leg.distance;
  }
  return length;
}
