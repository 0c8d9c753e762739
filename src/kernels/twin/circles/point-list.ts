// Reading and reordering a list of weighted points. A point is named by its index in `f64`.
import { gapSquared } from '../../../geometry/circle-space.js';
import { POINT_WORDS, SHUFFLE_SEED, WEIGHT_WORD } from '../../circles/layout.js';
import type { CircleKernels } from '../../circles/contract.js';
import type { Views } from '../views.js';

export function dot(ax: number, ay: number, az: number, bx: number, by: number, bz: number): number {
  return ax * bx + ay * by + az * bz;
}

export function squared(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

export function writeVector(f64: Float64Array, result: number, x: number, y: number, z: number): void {
  f64[result] = x;
  f64[result + 1] = y;
  f64[result + 2] = z;
}

function swap(f64: Float64Array, i32: Int32Array, a: number, b: number): void {
  const x = f64[a];
  const y = f64[a + 1];
  const z = f64[a + 2];
  const weight = i32[2 * (a + WEIGHT_WORD)];
  writeVector(f64, a, f64[b], f64[b + 1], f64[b + 2]);
  i32[2 * (a + WEIGHT_WORD)] = i32[2 * (b + WEIGHT_WORD)];
  writeVector(f64, b, x, y, z);
  i32[2 * (b + WEIGHT_WORD)] = weight;
}

export function pointListKernels({ f64, i32 }: Views): Pick<CircleKernels, 'shufflePoints' | 'weighNear' | 'siftRing'> {
  return {
    shufflePoints(address, length) {
      const list = address >>> 3;
      let random = SHUFFLE_SEED;
      for (let i = 1; i < length; i++) {
        random ^= random << 13;
        random ^= random >>> 17;
        random ^= random << 5;
        swap(f64, i32, list + POINT_WORDS * i, list + POINT_WORDS * ((random >>> 0) % (i + 1)));
      }
    },

    weighNear(address, length, x, y, z, extent, outer) {
      let weight = 0;
      for (let point = address >>> 3, end = point + POINT_WORDS * length; point < end; point += POINT_WORDS) {
        const isNear = gapSquared(f64[point] - x, f64[point + 1] - y, f64[point + 2] - z, extent) <= outer;
        weight += i32[2 * (point + WEIGHT_WORD)] & -isNear;
      }
      return weight;
    },

    siftRing(address, length, x, y, z, extent, inner, outer, result) {
      const list = address >>> 3;
      let ringEnd = list;
      let innerWeight = 0;
      for (let point = list, end = list + POINT_WORDS * length; point < end; point += POINT_WORDS) {
        const dx = f64[point] - x;
        const dy = f64[point + 1] - y;
        const dz = f64[point + 2] - z;
        if (gapSquared(dx, dy, dz, extent) > outer) continue;
        const weight = i32[2 * (point + WEIGHT_WORD)];
        if (gapSquared(dx, dy, dz, -extent) <= inner) innerWeight += weight;
        else if (weight !== 0) {
          swap(f64, i32, point, ringEnd);
          ringEnd += POINT_WORDS;
        }
      }
      f64[result >>> 3] = innerWeight;
      return (ringEnd - list) / POINT_WORDS;
    },
  };
}
