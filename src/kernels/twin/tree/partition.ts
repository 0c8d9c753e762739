// Reorders points for a bulk load. A point is an (x, y) pair in one array and an id in another.
import type { TreeKernels } from '../../tree/contract.js';
import { distances } from './open-tree.js';
import type { Views } from '../views.js';

const SAMPLED_SIZE = 128;

/** Where the pairs, their ids and the first pair's coordinate on the axis being split are in the views. */
interface Points extends Views {
  pairs: number;
  ids: number;
  keys: number;
}

function keyOf({ f64, keys }: Points, i: number): number {
  return f64[keys + 2 * i];
}

function swap({ f64, i32, pairs, ids }: Points, i: number, j: number): void {
  const a = pairs + 2 * i;
  const b = pairs + 2 * j;
  const x = f64[a];
  const y = f64[a + 1];
  const id = i32[ids + i];
  f64[a] = f64[b];
  f64[a + 1] = f64[b + 1];
  i32[ids + i] = i32[ids + j];
  f64[b] = x;
  f64[b + 1] = y;
  i32[ids + j] = id;
}

/** Lomuto's scheme, without a branch. */
function partition(points: Points, from: number, to: number, pivot: number, withEqual: boolean): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const key = keyOf(points, i);
    swap(points, i, end);
    end += withEqual ? +(key <= pivot) : +(key < pivot);
  }
  return end;
}

function choosePivot(points: Points, from: number, to: number, nth: number): number {
  const size = to - from;
  if (size < SAMPLED_SIZE) {
    const a = keyOf(points, from + (size >> 2));
    const b = keyOf(points, from + (size >> 1));
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), keyOf(points, to - 1 - (size >> 2))));
  }
  const sampleSize = Math.floor(Math.sqrt(size));
  for (let i = 1; i < sampleSize; i++) swap(points, from + i, from + i * sampleSize);
  const share = (nth - from) / size;
  const rank = from + Math.floor(share * sampleSize + (0.5 - share) * Math.sqrt(sampleSize));
  selectRank(points, from, from + sampleSize, rank);
  return keyOf(points, rank);
}

function selectRank(points: Points, from: number, to: number, nth: number): void {
  while (to - from > 1) {
    const pivot = choosePivot(points, from, to, nth);
    const below = partition(points, from, to, pivot, false);
    if (nth < below) to = below;
    else if (below > from) from = below;
    else {
      from = partition(points, from, to, pivot, true);
      if (nth < from) return;
    }
  }
}

export function partitionKernels({ f64, i32 }: Views): Pick<TreeKernels, 'measurePoints' | 'splitPoints'> {
  return {
    measurePoints(coordinates, from, to) {
      for (let axis = 0; axis < 2; axis++) {
        let low = Infinity;
        let high = -Infinity;
        for (let i = from, keys = (coordinates >>> 3) + axis; i < to; i++) {
          const key = f64[keys + 2 * i];
          if (key < low) low = key;
          if (key > high) high = key;
        }
        distances[axis] = low;
        distances[2 + axis] = high;
      }
    },

    splitPoints(coordinates, ids, axis, from, to, nth) {
      const pairs = coordinates >>> 3;
      selectRank({ f64, i32, pairs, ids: ids >>> 2, keys: pairs + axis }, from, to, nth);
    },
  };
}
