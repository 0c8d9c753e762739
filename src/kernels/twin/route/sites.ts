// Makes sites of boxes, and measures between sites.
import { cosDegrees, EARTH_RADIUS, RADIANS_PER_DEGREE, sinDegrees } from '../../../geometry/arc.js';
import {
  HIGH_X,
  HIGH_Y,
  IS_GEO_FIELD,
  LEAST_RADIUS,
  LEGS,
  RADIUS,
  SITE_BYTES,
  STOPS_FIELD,
  VECTOR_ERROR,
  WIDENING,
  X,
  Y,
  Z,
} from '../../route/layout.js';
import type { Views } from '../views.js';
import type { Leg } from './legs.js';

function geoRadius(halfWidth: number, halfHeight: number, cosine: number): number {
  const east = halfWidth * RADIANS_PER_DEGREE;
  const north = halfHeight * RADIANS_PER_DEGREE;
  const chordSquared = north * north + cosine * (cosine + north) * (east * east);
  return VECTOR_ERROR + Math.sqrt(chordSquared) * (EARTH_RADIUS * WIDENING + chordSquared * (EARTH_RADIUS / 7));
}

export function encloseBoxes({ f64, i32 }: Views, search: number, sites: number, count: number): void {
  const isGeo = i32[(search >>> 2) + IS_GEO_FIELD];
  for (let site = sites; site < sites + count * SITE_BYTES; site += SITE_BYTES) {
    const at = site >>> 3;
    let x = (f64[at + X] + f64[at + HIGH_X]) / 2;
    let y = (f64[at + Y] + f64[at + HIGH_Y]) / 2;
    let z = 0;
    const halfWidth = Math.max(x - f64[at + X], f64[at + HIGH_X] - x);
    const halfHeight = Math.max(y - f64[at + Y], f64[at + HIGH_Y] - y);
    let radius;
    if (isGeo) {
      const ring = cosDegrees(y);
      z = sinDegrees(y);
      y = ring * sinDegrees(x);
      x = ring * cosDegrees(x);
      radius = geoRadius(halfWidth, halfHeight, Math.sqrt(x * x + y * y));
    } else radius = LEAST_RADIUS + Math.sqrt(halfWidth * halfWidth + halfHeight * halfHeight) * WIDENING;
    f64[at + X] = x;
    f64[at + Y] = y;
    f64[at + Z] = z;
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
