// How fast the sum rises around the median, which says how far from it a good point can lie.
import { EARTH_RADIUS } from '../../../geometry/arc.js';
import {
  HALF_NORMAL,
  LEAST_DISTANCE,
  MEMBER_WORDS,
  MOST_SLOPED_CHORD_SQUARED,
  SLOPE,
  SLOPE_MARGIN,
  UNDERFLOW_ERROR,
  VALUE,
  WEIGHT,
  X,
  Y,
  Z,
} from '../../group/layout.js';
import { BEND_RANGE, leastBend, radiusWithin } from '../../group/radius.js';
import {
  BEND,
  MEAN_CHORD,
  MEDIAN,
  MEDIAN_HEIGHT,
  MEDIAN_NORMAL,
  MEDIAN_SLOPE,
  MEMBERS_FIELD,
  TOTAL_WEIGHT,
} from '../../group/search-layout.js';
import type { Views } from '../views.js';
import { square3 } from './fold.js';
import { field } from './record.js';

/** The sum of weights, as distance for each unit of chord. */
function unitOf(f64: Float64Array, isGeo: boolean, search: number): number {
  return f64[search + TOTAL_WEIGHT] * (isGeo ? EARTH_RADIUS : 1);
}

function offsetTo(f64: Float64Array, member: number, search: number, axis: number): number {
  return f64[member + axis] - f64[search + MEDIAN + axis];
}

function meanChordOf(f64: Float64Array, search: number, members: number, end: number): number {
  let sum = 0;
  for (let member = members; member < end; member += MEMBER_WORDS) {
    const squared = square3(
      offsetTo(f64, member, search, X),
      offsetTo(f64, member, search, Y),
      offsetTo(f64, member, search, Z),
    );
    sum += f64[member + WEIGHT] * Math.sqrt(squared);
  }
  return sum / f64[search + TOTAL_WEIGHT] + UNDERFLOW_ERROR;
}

/** Adds up the matrix U of radius.ts, and bounds the bend with it. */
function bendOf(
  f64: Float64Array,
  isGeo: boolean,
  search: number,
  members: number,
  end: number,
  meanChord: number,
): number {
  const perWeight = 1 / f64[search + TOTAL_WEIGHT];
  let xx = 0,
    yy = 0,
    zz = 0,
    xy = 0,
    xz = 0,
    yz = 0,
    outward = 0;
  for (let member = members; member < end; member += MEMBER_WORDS) {
    const x = offsetTo(f64, member, search, X);
    const y = offsetTo(f64, member, search, Y);
    const z = offsetTo(f64, member, search, Z);
    const squared = square3(x, y, z);
    const chord = Math.sqrt(squared);
    if (chord < LEAST_DISTANCE || (isGeo && squared > MOST_SLOPED_CHORD_SQUARED)) continue;
    const share = (f64[member + WEIGHT] * perWeight) / (chord + BEND_RANGE * meanChord);
    const perSquare = 1 / squared;
    xx += share * (x * x * perSquare);
    yy += share * (y * y * perSquare);
    zz += share * (z * z * perSquare);
    xy += share * (x * y * perSquare);
    xz += share * (x * z * perSquare);
    yz += share * (y * z * perSquare);
    if (isGeo) outward += 0.25 * share * squared;
  }
  return leastBend(xx, yy, zz, xy, xz, yz, outward);
}

/** Works out what `radiusFor` needs, given the tangent plane at the median. */
export function measureBend({ f64, i32 }: Views, isGeo: boolean, search: number, size: number, plane: number): void {
  const members = field(i32, search, MEMBERS_FIELD) >>> 3;
  const end = members + MEMBER_WORDS * size;
  const meanChord = meanChordOf(f64, search, members, end);
  const unit = unitOf(f64, isGeo, search);
  const slope = Math.sqrt(
    square3(f64[plane + SLOPE + X] / unit, f64[plane + SLOPE + Y] / unit, f64[plane + SLOPE + Z] / unit),
  );
  f64[search + MEAN_CHORD] = meanChord;
  f64[search + BEND] = bendOf(f64, isGeo, search, members, end, meanChord);
  f64[search + MEDIAN_HEIGHT] = f64[plane + VALUE] / unit;
  f64[search + MEDIAN_SLOPE] = slope + (2 * f64[plane + SLOPE_MARGIN]) / unit;
  f64[search + MEDIAN_NORMAL] = (2 * Math.abs(f64[plane + HALF_NORMAL])) / unit;
}

/** No point whose sum is within `limit` has a longer chord to the median. */
export function radiusFor(f64: Float64Array, isGeo: boolean, search: number, limit: number): number {
  return radiusWithin(
    limit / unitOf(f64, isGeo, search),
    f64[search + MEAN_CHORD],
    f64[search + BEND],
    f64[search + MEDIAN_HEIGHT],
    f64[search + MEDIAN_SLOPE],
    f64[search + MEDIAN_NORMAL],
  );
}
