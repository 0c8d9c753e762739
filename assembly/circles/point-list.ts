// Reading and reordering a list of weighted points. A point is named by its address.
import { POINT_WORDS, SHUFFLE_SEED, WEIGHT_WORD } from '../../src/kernels/circles/layout';

export const STEP: usize = 8 * POINT_WORDS;

export function xOf(point: usize): f64 {
  return load<f64>(point);
}

export function yOf(point: usize): f64 {
  return load<f64>(point, 8);
}

export function zOf(point: usize): f64 {
  return load<f64>(point, 16);
}

export function dot(ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64): f64 {
  return ax * bx + ay * by + az * bz;
}

export function squared(x: f64, y: f64, z: f64): f64 {
  return x * x + y * y + z * z;
}

export function writeVector(result: usize, x: f64, y: f64, z: f64): void {
  store<f64>(result, x);
  store<f64>(result, y, 8);
  store<f64>(result, z, 16);
}

function swap(a: usize, b: usize): void {
  const first = v128.load(a);
  const second = v128.load(a, 16);
  v128.store(a, v128.load(b));
  v128.store(a, v128.load(b, 16), 16);
  v128.store(b, first);
  v128.store(b, second, 16);
}

/** Fisher and Yates's shuffle, on a xorshift generator. */
export function shufflePoints(list: usize, length: u32): void {
  let random: u32 = SHUFFLE_SEED;
  for (let i: u32 = 1; i < length; i++) {
    random ^= random << 13;
    random ^= random >>> 17;
    random ^= random << 5;
    swap(list + STEP * i, list + STEP * (random % (i + 1)));
  }
}

function weightOf(point: usize): u32 {
  return load<u32>(point, 8 * WEIGHT_WORD);
}

/** The squared chord from a point to the square around (`xy`, `z`). With negated extents, to its farthest corner. */
function gapSquared(point: usize, xy: v128, z: f64, extents: v128): f64 {
  const gaps = f64x2.pmax(f64x2.sub(f64x2.abs(f64x2.sub(v128.load(point), xy)), extents), f64x2.splat(0));
  const squares = f64x2.mul(gaps, gaps);
  const dz = zOf(point) - z;
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + dz * dz;
}

// No predictor can guess which points are near, so these two loops do not branch on it.

export function weighNear(list: usize, length: u32, x: f64, y: f64, z: f64, extent: f64, outer: f64): u32 {
  const xy = f64x2(x, y);
  const extents = f64x2.splat(extent);
  let weight: u32 = 0;
  for (let point = list, end = list + STEP * length; point < end; point += STEP) {
    weight += weightOf(point) & -u32(gapSquared(point, xy, z, extents) <= outer);
  }
  return weight;
}

export function siftRing(
  list: usize,
  length: u32,
  x: f64,
  y: f64,
  z: f64,
  extent: f64,
  inner: f64,
  outer: f64,
  result: usize,
): u32 {
  const xy = f64x2(x, y);
  const extents = f64x2.splat(extent);
  const negated = f64x2.splat(-extent);
  let ringEnd = list;
  let innerWeight: u32 = 0;
  for (let point = list, end = list + STEP * length; point < end; point += STEP) {
    const weight = weightOf(point);
    const isInner = u32(gapSquared(point, xy, z, negated) <= inner);
    const isNear = u32(gapSquared(point, xy, z, extents) <= outer);
    innerWeight += weight & -isInner;
    swap(point, ringEnd);
    ringEnd += STEP * (isNear & ~isInner & u32(weight != 0));
  }
  store<f64>(result, innerWeight);
  return u32((ringEnd - list) / STEP);
}
