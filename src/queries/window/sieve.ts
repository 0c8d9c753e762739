// Throws out points that have too few neighbours to be in any group, in linear time and before any distance is taken.
import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';
import { contains } from './candidates.js';

export const SIEVE_CAPACITY = 8192;

/** The coordinates of the items that `sieve` is about to get. */
export const sieveXs = new Float64Array(SIEVE_CAPACITY);
export const sieveYs = new Float64Array(SIEVE_CAPACITY);

/** Makes a window count as larger by more than the rounding of a tile's number. */
const MARGIN = 1.000001;
const LEAST_TILE = 1e-300;

/** The items that may be in a group of `count`. Their coordinates are in the two columns, and within `bounds`. */
export function sieve(items: number[], bounds: Box, space: WindowSpace, count: number): number[] {
  const crowded = coarseSieve(items, bounds, space, count);
  return crowded.length < count ? [] : fineSieve(crowded, space, count);
}

const SLOTS = 4096;
const MASK = SLOTS - 1;
/** The step between rows. It is odd, so a single column also spreads over all slots. */
const ROW = 67;
const MAX_TILES = 2 ** 20;

/** Points in each block of 2 × 2 tiles. Blocks that share a slot only let more points through. */
const tally = new Int16Array(SLOTS);

/** With tiles the size of a window, every group lies in one block. Moves the columns up to match the items it keeps. */
function coarseSieve(items: number[], bounds: Box, space: WindowSpace, count: number): number[] {
  const [minX, minY, maxX, maxY] = bounds;
  const perX = 1 / Math.max(space.width * MARGIN, (maxX - minX) / MAX_TILES, LEAST_TILE);
  const perY = 1 / Math.max(space.height * MARGIN, (maxY - minY) / MAX_TILES, LEAST_TILE);
  const tileOf = (i: number): number => (((sieveXs[i] - minX) * perX) | 0) + ROW * (((sieveYs[i] - minY) * perY) | 0);

  tally.fill(0);
  let most = 0;
  for (let i = 0; i < items.length; i++) {
    const tile = tileOf(i);
    const lower = Math.max(++tally[tile & MASK], ++tally[(tile + 1) & MASK]);
    most = Math.max(most, lower, ++tally[(tile + ROW) & MASK], ++tally[(tile + ROW + 1) & MASK]);
  }
  const kept: number[] = [];
  for (let i = 0; i < items.length && most >= count; i++) {
    const tile = tileOf(i);
    const lower = Math.max(tally[tile & MASK], tally[(tile + 1) & MASK]);
    if (Math.max(lower, tally[(tile + ROW) & MASK], tally[(tile + ROW + 1) & MASK]) < count) continue;
    sieveXs[kept.length] = sieveXs[i];
    sieveYs[kept.length] = sieveYs[i];
    kept.push(items[i]);
  }
  return kept;
}

/** Tiles to the usual gap between points. A window then meets hardly more points than it holds, even on a grid. */
const FINENESS = 3;

/** A summed-area table: the points in the tiles below and to the left of each corner. It grows on demand. */
let sums = new Int16Array(0);

/** One axis of the fine tiles. */
class Ruler {
  /** The most tiles that a window meets. */
  readonly span: number;
  private readonly low: number;
  private readonly perUnit: number;

  constructor(
    private readonly column: Float64Array,
    length: number,
    tiles: number,
    side: number,
  ) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < length; i++) {
      if (column[i] < low) low = column[i];
      if (column[i] > high) high = column[i];
    }
    this.low = low;
    this.perUnit = (tiles - 1) / Math.max(high - low, LEAST_TILE);
    this.span = Math.min(Math.floor(side * MARGIN * this.perUnit) + 2, tiles);
  }

  tileOf(i: number): number {
    return ((this.column[i] - this.low) * this.perUnit) | 0;
  }
}

/** Counts the points in every run of small tiles that a window can meet, and keeps the box around the full ones. */
function fineSieve(items: number[], space: WindowSpace, count: number): number[] {
  const tiles = Math.ceil(FINENESS * Math.sqrt(items.length));
  const across = new Ruler(sieveXs, items.length, tiles, space.width);
  const up = new Ruler(sieveYs, items.length, tiles, space.height);
  const stride = tiles + 1;
  if (sums.length < stride * stride) sums = new Int16Array(stride * stride);
  const table = sums.fill(0, 0, stride * stride);
  for (let i = 0; i < items.length; i++) table[(up.tileOf(i) + 1) * stride + across.tileOf(i) + 1]++;

  const full: Box = [tiles, tiles, -1, -1];
  for (let row = 1; row <= tiles; row++) {
    for (let column = 1, inRow = 0, at = row * stride + 1; column <= tiles; column++, at++) {
      inRow += table[at];
      table[at] = inRow + table[at - stride];
      if (row < up.span || column < across.span) continue;
      const below = at - up.span * stride;
      if (table[at] - table[at - across.span] - table[below] + table[below - across.span] < count) continue;
      full[0] = Math.min(full[0], column - across.span);
      full[1] = Math.min(full[1], row - up.span);
      full[2] = Math.max(full[2], column - 1);
      full[3] = row - 1;
    }
  }
  return items.filter((_, i) => contains(full, across.tileOf(i), up.tileOf(i)));
}
