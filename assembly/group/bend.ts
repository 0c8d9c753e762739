// How fast the sum rises around the median, which says how far from it a good point can lie.
import { EARTH_RADIUS } from '../../src/geometry/arc';
import {
  HALF_NORMAL,
  LEAST_DISTANCE,
  MOST_SLOPED_CHORD_SQUARED,
  SLOPE,
  SLOPE_MARGIN,
  UNDERFLOW_ERROR,
  VALUE,
  WEIGHT,
  X,
  Y,
  Z,
} from '../../src/kernels/group/layout';
import { BEND_RANGE, leastBend, radiusWithin } from '../../src/kernels/group/radius';
import {
  BEND,
  MEAN_CHORD,
  MEDIAN,
  MEDIAN_HEIGHT,
  MEDIAN_NORMAL,
  MEDIAN_SLOPE,
  MEMBERS_FIELD,
  TOTAL_WEIGHT,
} from '../../src/kernels/group/search-layout';
import { field, setWord, word } from '../record';
import { isGeo } from '../tree/open-tree';
import { MEMBER_BYTES } from './fold';

/** The sum of weights, as distance for each unit of chord. */
function unitOf(search: usize): f64 {
  return word(search, TOTAL_WEIGHT) * (isGeo ? EARTH_RADIUS : 1);
}

function square3(x: f64, y: f64, z: f64): f64 {
  return x * x + y * y + z * z;
}

function offsetTo(member: usize, search: usize, axis: i32): f64 {
  return word(member, axis) - word(search, MEDIAN + axis);
}

function meanChordOf(search: usize, members: usize, end: usize): f64 {
  let sum = 0.0;
  for (let member = members; member < end; member += MEMBER_BYTES) {
    const squared = inline.always(
      square3(offsetTo(member, search, X), offsetTo(member, search, Y), offsetTo(member, search, Z)),
    );
    sum += word(member, WEIGHT) * sqrt(squared);
  }
  return sum / word(search, TOTAL_WEIGHT) + UNDERFLOW_ERROR;
}

/** Adds up the matrix U of radius.ts, and bounds the bend with it. */
function bendOf(search: usize, members: usize, end: usize, meanChord: f64): f64 {
  const perWeight = 1 / word(search, TOTAL_WEIGHT);
  let xx = 0.0,
    yy = 0.0,
    zz = 0.0,
    xy = 0.0,
    xz = 0.0,
    yz = 0.0,
    outward = 0.0;
  for (let member = members; member < end; member += MEMBER_BYTES) {
    const x = offsetTo(member, search, X);
    const y = offsetTo(member, search, Y);
    const z = offsetTo(member, search, Z);
    const squared = inline.always(square3(x, y, z));
    const chord = sqrt(squared);
    if (chord < LEAST_DISTANCE || (isGeo && squared > MOST_SLOPED_CHORD_SQUARED)) continue;
    const share = (word(member, WEIGHT) * perWeight) / (chord + BEND_RANGE * meanChord);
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
export function measureBend(search: usize, size: i32, plane: usize): void {
  const members: usize = field(search, MEMBERS_FIELD);
  const end = members + MEMBER_BYTES * size;
  const meanChord = meanChordOf(search, members, end);
  const unit = unitOf(search);
  const slope = sqrt(
    square3(word(plane, SLOPE + X) / unit, word(plane, SLOPE + Y) / unit, word(plane, SLOPE + Z) / unit),
  );
  setWord(search, MEAN_CHORD, meanChord);
  setWord(search, BEND, bendOf(search, members, end, meanChord));
  setWord(search, MEDIAN_HEIGHT, word(plane, VALUE) / unit);
  setWord(search, MEDIAN_SLOPE, slope + (2 * word(plane, SLOPE_MARGIN)) / unit);
  setWord(search, MEDIAN_NORMAL, (2 * abs(word(plane, HALF_NORMAL))) / unit);
}

/** No point whose sum is within `limit` has a longer chord to the median. */
export function radiusFor(search: usize, limit: f64): f64 {
  return radiusWithin(
    limit / unitOf(search),
    word(search, MEAN_CHORD),
    word(search, BEND),
    word(search, MEDIAN_HEIGHT),
    word(search, MEDIAN_SLOPE),
    word(search, MEDIAN_NORMAL),
  );
}
