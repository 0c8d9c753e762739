// Makes sites of boxes, and measures between sites.
import { arcLength, cosDegrees, sinDegrees } from '../../src/geometry/arc';
import { geoRadius, planarRadius } from '../../src/kernels/route/ball';
import {
  HIGH_X,
  HIGH_Y,
  IS_GEO_FIELD,
  LEGS,
  RADIUS,
  SITE_BYTES,
  STOPS_FIELD,
  X,
  Y,
  Z,
} from '../../src/kernels/route/layout';
import { Record } from './records';

export function encloseBoxes(sites: i32, count: i32, isGeo: bool): void {
  for (let site = sites; site < sites + count * SITE_BYTES; site += SITE_BYTES) {
    const lowX = Record.float(site, X);
    const lowY = Record.float(site, Y);
    const highX = Record.float(site, HIGH_X);
    const highY = Record.float(site, HIGH_Y);
    const x = (lowX + highX) / 2;
    const y = (lowY + highY) / 2;
    const halfWidth = max(x - lowX, highX - x);
    const halfHeight = max(y - lowY, highY - y);
    const cosine = isGeo ? cosDegrees(y) : 0;
    const radius = isGeo ? geoRadius(halfWidth, halfHeight, cosine) : planarRadius(halfWidth, halfHeight);
    Record.setFloat(site, X, isGeo ? cosine * cosDegrees(x) : x);
    Record.setFloat(site, Y, isGeo ? cosine * sinDegrees(x) : y);
    Record.setFloat(site, Z, isGeo ? sinDegrees(y) : 0);
    Record.setFloat(site, RADIUS, halfWidth + halfHeight > 0 ? radius : 0);
  }
}

/** |a + sign · b|² */
function combinedSquared(a: i32, b: i32, sign: f64): f64 {
  const x = Record.float(a, X) + sign * Record.float(b, X);
  const y = Record.float(a, Y) + sign * Record.float(b, Y);
  const z = Record.float(a, Z) + sign * Record.float(b, Z);
  return x * x + y * y + z * z;
}

export function measureRoute(search: i32, stopCount: i32): f64 {
  let length: f64 = 0;
  for (let stop = 1; stop < stopCount; stop++) {
    const from = Record.int(search, STOPS_FIELD + stop - 1);
    const to = Record.int(search, STOPS_FIELD + stop);
    const chordSquared = combinedSquared(from, to, -1);
    let leg = Record.int(search, IS_GEO_FIELD)
      ? arcLength(chordSquared, combinedSquared(from, to, 1))
      : sqrt(chordSquared);
    if (Record.float(to, RADIUS) == Infinity) leg = 0;
    Record.setFloat(search, LEGS + stop, leg);
    length += leg;
  }
  return length;
}
