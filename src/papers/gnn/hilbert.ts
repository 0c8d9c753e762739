import type { Box } from '../../geometry/box.js';

const CELLS = 2 ** 16;

function cellOf(value: number, low: number, high: number): number {
  return high > low ? Math.floor((CELLS - 1) * ((value - low) / (high - low))) : 0;
}

/** How far along the Hilbert curve through `space` a position is, from 0 to 2³² − 1. */
export function hilbertValue(positionX: number, positionY: number, space: Box): number {
  let x = cellOf(positionX, space[0], space[2]);
  let y = cellOf(positionY, space[1], space[3]);
  let value = 0;
  for (let half = CELLS / 2; half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const upper = y & half ? 1 : 0;
    value = 4 * value + ((3 * right) ^ upper);
    if (upper) continue;
    // In the lower quadrants the curve is mirrored about a diagonal.
    const mirroredX = right ? ~y : y;
    y = right ? ~x : x;
    x = mirroredX;
  }
  return value;
}

/** A copy of flat coordinates in Hilbert order. */
export function hilbertSorted(coordinates: Float64Array, space: Box): Float64Array {
  const values = new Uint32Array(coordinates.length / 2).map((_, i) =>
    hilbertValue(coordinates[2 * i], coordinates[2 * i + 1], space),
  );
  const order = values.map((_, i) => i).sort((a, b) => values[a] - values[b]);
  return coordinates.map((_, at) => coordinates[2 * order[at >> 1] + (at & 1)]);
}
