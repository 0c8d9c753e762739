// The places where the nearest centre can be: projections of the query on one circle, and crossings of two.
import { arcLength } from '../../../geometry/arc.js';
import { crossRims, Place, projectOnRim } from '../../../geometry/rims.js';
import type { CircleKernels } from '../../circles/contract.js';
import {
  CANDIDATE,
  CENTER,
  CURVATURE,
  ENTRY_WORDS,
  RADIUS,
  RADIUS_SQUARED,
  SPREAD,
  WEIGHT_FIELD,
} from '../../circles/layout.js';
import type { Views } from '../views.js';
import { chordSquared, squared, writeVector } from './point-list.js';
import { outerRadius } from './records.js';

function distanceTo(f64: Float64Array, search: number, place: number): number {
  const chord = chordSquared(f64, search, place);
  if (f64[search + CURVATURE] === 0) return Math.sqrt(chord);
  return arcLength(
    chord,
    squared(f64[search] + f64[place], f64[search + 1] + f64[place + 1], f64[search + 2] + f64[place + 2]),
  );
}

export function candidateKernels({ f64, i32 }: Views): Pick<CircleKernels, 'weighCircle' | 'tryCandidates'> {
  function weighCircle(search: number, center: number, list: number, length: number): number {
    const radius = outerRadius(f64, search, f64[center], f64[center + 1], 0);
    let weight = 0;
    for (let entry = list, end = list + ENTRY_WORDS * length; entry < end; entry += ENTRY_WORDS) {
      weight += i32[2 * entry + WEIGHT_FIELD] & -(chordSquared(f64, center, entry) <= radius * radius);
    }
    return weight;
  }

  return {
    weighCircle: (search, center, list, length) => weighCircle(search >>> 3, center >>> 3, list >>> 3, length),

    tryCandidates(searchAddress, cellAddress, listAddress, length, needed, from, to, bestDistance) {
      const search = searchAddress >>> 3;
      const cell = cellAddress >>> 3;
      const list = listAddress >>> 3;
      const radiusSquared = f64[search + RADIUS_SQUARED];
      const curvature = f64[search + CURVATURE];
      const tolerance = outerRadius(f64, search, f64[cell], f64[cell + 1], 0) - f64[search + RADIUS];
      const spread = f64[cell + SPREAD] + tolerance;
      const candidate = search + CANDIDATE;
      const place = new Place();
      let least = bestDistance;
      for (let a = list + ENTRY_WORDS * from; a < list + ENTRY_WORDS * to; a += ENTRY_WORDS) {
        const x = f64[a];
        const y = f64[a + 1];
        const z = f64[a + 2];
        for (let b = list; b < list + ENTRY_WORDS * length; b += ENTRY_WORDS) {
          if (a !== b) crossRims(x, y, z, f64[b], f64[b + 1], f64[b + 2], radiusSquared, curvature, place);
          else projectOnRim(x, y, z, f64[search], f64[search + 1], f64[search + 2], radiusSquared, curvature, place);
          writeVector(f64, candidate, place.x, place.y, place.z);
          if (!(chordSquared(f64, cell, candidate) <= spread * spread)) continue;
          const distance = distanceTo(f64, search, candidate);
          if (distance >= least || weighCircle(search, candidate, list, length) < needed) continue;
          least = distance;
          writeVector(f64, search + CENTER, place.x, place.y, place.z);
        }
      }
      return Number(least < bestDistance);
    },
  };
}
