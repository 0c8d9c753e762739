// Reading and reordering a list of weighted points. A point is named by its address.
import { POINT_WORDS, SHUFFLE_SEED, WEIGHT_WORD } from '../src/kernels/circle-layout';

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

/** It always swaps and never branches, since no predictor can guess which points are in the ring. */
export function siftRing(list: usize, length: u32, x: f64, y: f64, z: f64, inner: f64, outer: f64, result: usize): u32 {
  let ringEnd = list;
  let ringWeight: u32 = 0;
  let innerWeight: u32 = 0;
  for (let point = list, end = list + STEP * length; point < end; point += STEP) {
    const chord = squared(xOf(point) - x, yOf(point) - y, zOf(point) - z);
    const weight = load<u32>(point, 8 * WEIGHT_WORD);
    const isInner = u32(chord <= inner);
    const added = weight & -(u32(chord <= outer) & (isInner ^ 1));
    innerWeight += weight & -isInner;
    ringWeight += added;
    swap(point, ringEnd);
    ringEnd += STEP * u32(added != 0);
  }
  store<f64>(result, ringWeight);
  store<f64>(result, innerWeight, 8);
  return u32((ringEnd - list) / STEP);
}
