// Reading places, and reordering a list of points. A place is named by its address.
import { POINT_WORDS, SHUFFLE_SEED } from '../../src/kernels/circles/layout';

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

export function chordSquared(a: usize, b: usize): f64 {
  return inline.always(squared(xOf(a) - xOf(b), yOf(a) - yOf(b), zOf(a) - zOf(b)));
}

export function writeVector(result: usize, x: f64, y: f64, z: f64): void {
  store<f64>(result, x);
  store<f64>(result, y, 8);
  store<f64>(result, z, 16);
}

function swap(a: usize, b: usize): void {
  const first = v128.load(a);
  const second = zOf(a);
  v128.store(a, v128.load(b));
  store<f64>(a, zOf(b), 16);
  v128.store(b, first);
  store<f64>(b, second, 16);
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
