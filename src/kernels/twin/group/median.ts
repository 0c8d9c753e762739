// A place near the least of the sum, by Weiszfeld's steps. Twice his step is Newton's for a round group and too far
// for a lopsided one, so both are tried: the second SIMD lane is free.
import { EARTH_RADIUS } from '../../../geometry/arc.js';
import type { FoldKernels, MedianKernels } from '../../group/contract.js';
import { ENTRY_WORDS, FLAT_ENOUGH, MAX_MEDIAN_STEPS, PULL, SLOPE, SUM, VALUE, X, Y, Z } from '../../group/layout.js';
import type { Views } from '../views.js';
import { clearFolds, square3 } from './fold.js';
import { finishPlane } from './tangent-plane.js';

export function medianKernels({ f64 }: Views, { addTangents }: FoldKernels): MedianKernels {
  return {
    findMedian(isGeo, members, size, totalWeight, entries, place) {
      const first = entries >>> 3;
      const second = first + ENTRY_WORDS;
      const median = place >>> 3;
      const flat = FLAT_ENOUGH * (isGeo ? EARTH_RADIUS : 1) * totalWeight;
      for (let axis = X; axis <= Z; axis++) f64[first + axis] = f64[median + axis];
      for (let step = 1; ; step++) {
        clearFolds(f64, first, SUM);
        clearFolds(f64, second, SUM);
        addTangents(isGeo, members, size, entries, step === 1 ? 1 : 2);
        const best = step > 1 && f64[second + VALUE] < f64[first + VALUE] ? second : first;
        finishPlane(f64, best, isGeo, size, totalWeight);
        for (let axis = X; axis <= Z; axis++) f64[median + axis] = f64[best + axis];
        const slopeX = f64[best + SLOPE + X];
        const slopeY = f64[best + SLOPE + Y];
        const slopeZ = f64[best + SLOPE + Z];
        const isSteep = square3(slopeX, slopeY, slopeZ) > flat * flat;
        if (!isSteep || step === MAX_MEDIAN_STEPS) return 8 * best;

        const stride = -1 / f64[best + PULL];
        // A step that overflows is not taken.
        if (!(square3(stride * slopeX, stride * slopeY, stride * slopeZ) < Infinity)) return 8 * best;
        for (let trial = first, times = 1; trial <= second; trial += ENTRY_WORDS, times++) {
          const x = f64[median + X] + times * stride * slopeX;
          const y = f64[median + Y] + times * stride * slopeY;
          const z = f64[median + Z] + times * stride * slopeZ;
          const shrink = isGeo ? Math.sqrt(square3(x, y, z)) : 1;
          f64[trial + X] = x / shrink;
          f64[trial + Y] = y / shrink;
          f64[trial + Z] = z / shrink;
        }
      }
    },
  };
}
