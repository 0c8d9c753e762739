// Reading places, and reordering a list of points. A place is named by its index in `f64`.
import { POINT_WORDS, SHUFFLE_SEED } from '../../circles/layout.js';
import type { CircleKernels } from '../../circles/contract.js';
import type { Views } from '../views.js';

export function dot(ax: number, ay: number, az: number, bx: number, by: number, bz: number): number {
  return ax * bx + ay * by + az * bz;
}

export function squared(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

export function chordSquared(f64: Float64Array, a: number, b: number): number {
  return squared(f64[a] - f64[b], f64[a + 1] - f64[b + 1], f64[a + 2] - f64[b + 2]);
}

export function writeVector(f64: Float64Array, result: number, x: number, y: number, z: number): void {
  f64[result] = x;
  f64[result + 1] = y;
  f64[result + 2] = z;
}

function swap(f64: Float64Array, a: number, b: number): void {
  const x = f64[a];
  const y = f64[a + 1];
  const z = f64[a + 2];
  writeVector(f64, a, f64[b], f64[b + 1], f64[b + 2]);
  writeVector(f64, b, x, y, z);
}

export function pointListKernels({ f64 }: Views): Pick<CircleKernels, 'shufflePoints'> {
  return {
    shufflePoints(address, length) {
      const list = address >>> 3;
      let random = SHUFFLE_SEED;
      for (let i = 1; i < length; i++) {
        random ^= random << 13;
        random ^= random >>> 17;
        random ^= random << 5;
        swap(f64, list + POINT_WORDS * i, list + POINT_WORDS * ((random >>> 0) % (i + 1)));
      }
    },
  };
}
