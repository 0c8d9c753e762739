import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';

/** Points as parallel lists, of which the first `length` entries count. `xs` are as stored, without their shifts. */
export interface Batch {
  length: number;
  readonly ids: number[];
  readonly xs: number[];
  readonly ys: number[];
  readonly shifts: number[];
}

const SLOTS = 4096;
const MASK = SLOTS - 1;
/** The step between rows. It is odd, so a single column also spreads over all slots. */
const ROW = 67;
const MAX_TILES = 2 ** 20;

/** Points in each block of 2 × 2 tiles. Blocks that share a slot only let more points through. */
const tally = new Int32Array(SLOTS);

/** A tile is larger than the window by more than rounding, so a window meets at most two tiles each way. */
function tileSide(side: number, extent: number): number {
  return Math.max(side * 1.000001, extent / MAX_TILES, 1e-300);
}

/** The places in `batch` of the points that lie in a block with at least `count`. No other point is in any group. */
export function sieve(batch: Batch, bounds: Box, space: WindowSpace, count: number): number[] {
  const { length, xs, ys, shifts } = batch;
  const [minX, minY, maxX, maxY] = bounds;
  const perX = 1 / tileSide(space.width, maxX - minX);
  const perY = 1 / tileSide(space.height, maxY - minY);
  const tileOf = (i: number): number => (((xs[i] + shifts[i] - minX) * perX) | 0) + ROW * (((ys[i] - minY) * perY) | 0);

  tally.fill(0);
  let most = 0;
  for (let i = 0; i < length; i++) {
    const tile = tileOf(i);
    const lower = Math.max(++tally[tile & MASK], ++tally[(tile + 1) & MASK]);
    most = Math.max(most, lower, ++tally[(tile + ROW) & MASK], ++tally[(tile + ROW + 1) & MASK]);
  }
  const crowded: number[] = [];
  if (most < count) return crowded;
  for (let i = 0; i < length; i++) {
    const tile = tileOf(i);
    const lower = Math.max(tally[tile & MASK], tally[(tile + 1) & MASK]);
    if (Math.max(lower, tally[(tile + ROW) & MASK], tally[(tile + ROW + 1) & MASK]) >= count) crowded.push(i);
  }
  return crowded;
}
