// Makes sites of boxes, and measures between sites.
import { arcLength, EARTH_RADIUS, RADIANS_PER_DEGREE } from '../../src/geometry/arc';
import {
  ARRIVAL,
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
} from '../../src/kernels/route/layout';
import { Lanes } from '../lanes';
import { embedTwo } from '../unit-vectors';
import { Record } from './records';

/**
 * For half sides in degrees, and the cosine of the middle latitude. By the haversine formula, chord² ≤ Δlatitude² +
 * cos(middle) · cos(latitude) · Δlongitude², and the second cosine is at most Δlatitude more than the first. An arc is
 * at most chord · (1 + chord² ÷ 7).
 */
function geoRadius(halfWidth: v128, halfHeight: v128, cosine: v128): v128 {
  const east = f64x2.mul(halfWidth, f64x2.splat(RADIANS_PER_DEGREE));
  const north = f64x2.mul(halfHeight, f64x2.splat(RADIANS_PER_DEGREE));
  const chordSquared = Lanes.addProduct(
    f64x2.mul(north, north),
    f64x2.mul(cosine, f64x2.add(cosine, north)),
    f64x2.mul(east, east),
  );
  const stretch = Lanes.addProduct(f64x2.splat(EARTH_RADIUS * WIDENING), chordSquared, f64x2.splat(EARTH_RADIUS / 7));
  return Lanes.addProduct(f64x2.splat(VECTOR_ERROR), f64x2.sqrt(chordSquared), stretch);
}

export function encloseBoxes(search: i32, sites: i32, count: i32): void {
  const isGeo = Record.int(search, IS_GEO_FIELD) != 0;
  const centers = search + 8 * ARRIVAL;
  const half = f64x2.splat(0.5);
  const last = sites + (count - 1) * SITE_BYTES;
  for (let first = sites; first <= last; first += 2 * SITE_BYTES) {
    const second = min(first + SITE_BYTES, last);
    const lowX = Lanes.load(first, second, X);
    const lowY = Lanes.load(first, second, Y);
    const highX = Lanes.load(first, second, HIGH_X);
    const highY = Lanes.load(first, second, HIGH_Y);
    let x = f64x2.mul(f64x2.add(lowX, highX), half);
    let y = f64x2.mul(f64x2.add(lowY, highY), half);
    let z = f64x2.splat(0);
    const halfWidth = f64x2.pmax(f64x2.sub(x, lowX), f64x2.sub(highX, x));
    const halfHeight = f64x2.pmax(f64x2.sub(y, lowY), f64x2.sub(highY, y));
    let radius: v128;
    if (isGeo) {
      embedTwo(x, y, centers, 16);
      x = v128.load(centers);
      y = v128.load(centers, 16);
      z = v128.load(centers, 32);
      radius = geoRadius(halfWidth, halfHeight, f64x2.sqrt(Lanes.square2(x, y)));
    } else
      radius = Lanes.addProduct(
        f64x2.splat(LEAST_RADIUS),
        f64x2.sqrt(Lanes.square2(halfWidth, halfHeight)),
        f64x2.splat(WIDENING),
      );
    Lanes.store(first, second, X, x);
    Lanes.store(first, second, Y, y);
    Lanes.store(first, second, Z, z);
    Lanes.store(first, second, RADIUS, v128.and(radius, f64x2.gt(f64x2.add(halfWidth, halfHeight), f64x2.splat(0))));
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
