// Two sieves throw out points that have too few neighbours to be in any group, before any distance is taken.
import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';
import { boundsOf, contains, type Candidate } from './candidates.js';

/** The most points that go through the sieves at once. */
export const MAX_BATCH = 8192;

/** Makes a window count as larger by more than the rounding of a tile's number. */
const MARGIN = 1.000001;
const LEAST_TILE = 1e-300;

const SLOTS = 4096;
const MASK = SLOTS - 1;
/** The step between rows of tiles. It is odd, so a single column also spreads over all slots. */
const ROW = 67;
const MAX_TILES = 2 ** 20;

// No user code runs while a sieve is in use, so all searches share these.
const ids = new Int32Array(MAX_BATCH);
const xs = new Float64Array(MAX_BATCH);
const ys = new Float64Array(MAX_BATCH);
const tiles = new Int32Array(MAX_BATCH);
/** Points in each block of 2 × 2 tiles. Blocks that share a slot only let more points through. */
const blocks = new Int16Array(SLOTS);
/** A summed-area table: the points in the tiles below and to the left of each corner. It grows on demand. */
let sums = new Int16Array(0);

/** With tiles the size of a window, every group lies in one block of 2 × 2, so only points in full blocks pass. */
export class CoarseSieve {
  private length = 0;
  private fullest = 0;
  private readonly minX: number;
  private readonly minY: number;
  private readonly tilesPerX: number;
  private readonly tilesPerY: number;

  /** All the points will lie within `bounds`. */
  constructor(bounds: Box, space: WindowSpace) {
    this.minX = bounds[0];
    this.minY = bounds[1];
    this.tilesPerX = 1 / Math.max(space.width * MARGIN, (bounds[2] - bounds[0]) / MAX_TILES, LEAST_TILE);
    this.tilesPerY = 1 / Math.max(space.height * MARGIN, (bounds[3] - bounds[1]) / MAX_TILES, LEAST_TILE);
    blocks.fill(0);
  }

  add(id: number, x: number, y: number): void {
    const i = this.length++;
    const tile = (((x - this.minX) * this.tilesPerX) | 0) + ROW * (((y - this.minY) * this.tilesPerY) | 0);
    ids[i] = id;
    xs[i] = x;
    ys[i] = y;
    tiles[i] = tile;
    const lower = Math.max(++blocks[tile & MASK], ++blocks[(tile + 1) & MASK]);
    this.fullest = Math.max(this.fullest, lower, ++blocks[(tile + ROW) & MASK], ++blocks[(tile + ROW + 1) & MASK]);
  }

  /** The points in blocks of at least `count`, with no keys yet. Gives up if there are more than `most`. */
  crowded(count: number, most: number): Candidate[] | undefined {
    const kept: Candidate[] = [];
    if (this.fullest < count) return kept;
    for (let i = 0; i < this.length; i++) {
      const tile = tiles[i];
      const lower = Math.max(blocks[tile & MASK], blocks[(tile + 1) & MASK]);
      const fullest = Math.max(lower, blocks[(tile + ROW) & MASK], blocks[(tile + ROW + 1) & MASK]);
      if (fullest >= count && kept.push({ id: ids[i], x: xs[i], y: ys[i], key: NaN }) > most) return undefined;
    }
    return kept;
  }
}

/** Fine tiles to the usual gap between points. A window then meets hardly more points than it holds, even on a grid. */
const FINENESS = 3;

/** Counts the points in every run of fine tiles that a window can meet, and keeps those in the box around full runs. */
export function fineSieve(points: Candidate[], space: WindowSpace, count: number): Candidate[] {
  if (points.length < count) return [];
  const [minX, minY, maxX, maxY] = boundsOf(points);
  const side = Math.ceil(FINENESS * Math.sqrt(points.length));
  const tilesPerX = (side - 1) / Math.max(maxX - minX, LEAST_TILE);
  const tilesPerY = (side - 1) / Math.max(maxY - minY, LEAST_TILE);
  const columnOf = ({ x }: Candidate): number => ((x - minX) * tilesPerX) | 0;
  const rowOf = ({ y }: Candidate): number => ((y - minY) * tilesPerY) | 0;
  const tilesMet = (length: number): number => Math.min(Math.floor(length * MARGIN) + 2, side) | 0;

  const stride = side + 1;
  if (sums.length < stride * stride) sums = new Int16Array(stride * stride);
  sums.fill(0, 0, stride * stride);
  for (const point of points) sums[(rowOf(point) + 1) * stride + columnOf(point) + 1]++;
  const full = fullRuns(sums, side, tilesMet(space.width * tilesPerX), tilesMet(space.height * tilesPerY), count);
  return points.filter((point) => contains(full, columnOf(point), rowOf(point)));
}

/** Sums up a table of tile counts, and returns the box of tiles around all runs of `wide` × `high` that hold `count`. */
function fullRuns(table: Int16Array, side: number, wide: number, high: number, count: number): Box {
  const stride = side + 1;
  const full: Box = [side, side, -1, -1];
  for (let row = 1; row <= side; row++) {
    for (let column = 1, inRow = 0, at = row * stride + 1; column <= side; column++, at++) {
      inRow += table[at];
      table[at] = inRow + table[at - stride];
      if (row < high || column < wide) continue;
      const below = at - high * stride;
      if (table[at] - table[at - wide] - table[below] + table[below - wide] < count) continue;
      full[0] = Math.min(full[0], column - wide);
      full[1] = Math.min(full[1], row - high);
      full[2] = Math.max(full[2], column - 1);
      full[3] = row - 1;
    }
  }
  return full;
}
