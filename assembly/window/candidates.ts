// Thins out and measures a list of candidates.
import {
  BOUNDS,
  CANDIDATE_KEY,
  CANDIDATE_X,
  COUNT,
  HEIGHT,
  QUERY_VECTOR,
  TILES,
  VECTOR_FIELD,
  WIDTH,
} from '../../src/kernels/window/layout';
import { tileSlots, tilesPerRow, tilesPerUnit } from '../../src/kernels/window/tiles';
import { Arcs, prepareArcs } from '../arcs';
import { Lanes } from '../lanes';
import { isGeo, leafColumn, openTree } from '../tree/open-tree';
import { CANDIDATE_BYTES, Candidates, Words } from './search';

/** Until a candidate is measured, the word of its distance keeps the number of its tile. */
const TILE_BYTE = 8 * CANDIDATE_KEY;

/** Counts the candidates in each tile. `scale` is the tiles per unit, along x and y. */
function countTiles(search: usize, length: i32, corner: v128, scale: v128, row: i32, slots: i32): void {
  const tiles = search + 8 * TILES;
  // Adding 2⁵² leaves a whole number in the low bits, which is faster than a conversion.
  const toBits = f64x2.splat(4503599627370496);
  memory.fill(tiles, 0, 4 * slots);
  for (let at = Candidates.of(search), end = at + CANDIDATE_BYTES * length; at < end; at += CANDIDATE_BYTES) {
    const place = f64x2.add(f64x2.floor(f64x2.mul(f64x2.sub(Words.pair(at, CANDIDATE_X), corner), scale)), toBits);
    const tile = i32x4.extract_lane(place, 0) + row * i32x4.extract_lane(place, 2);
    store<i32>(at, tile, TILE_BYTE);
    const slot = tiles + 4 * (tile & (slots - 1));
    store<i32>(slot, load<i32>(slot) + 1);
  }
  v128.store(tiles + 4 * slots, v128.load(tiles));
}

class Blocks {
  /** The counts of four blocks of 2 × 2 tiles side by side, from the slots at which their two rows start. */
  @inline static four(lower: usize, upper: usize): v128 {
    const left = i32x4.add(v128.load(lower), v128.load(upper));
    return i32x4.add(left, i32x4.add(v128.load(lower, 4), v128.load(upper, 4)));
  }
}

function hasFullBlock(tiles: usize, row: i32, slots: i32, count: v128): bool {
  for (let slot = 0; slot < slots; slot += 4) {
    const blocks = Blocks.four(tiles + 4 * slot, tiles + 4 * ((slot + row) & (slots - 1)));
    if (v128.any_true(i32x4.ge_s(blocks, count))) return true;
  }
  return false;
}

/** With tiles the size of a window, a group lies in one block of 2 × 2. So a candidate needs a full block around it. */
export function dropIsolated(search: usize, length: i32, minX: f64, minY: f64, maxX: f64, maxY: f64): i32 {
  const perX = tilesPerUnit(maxX - minX, Words.get(search, WIDTH));
  const perY = tilesPerUnit(maxY - minY, Words.get(search, HEIGHT));
  const row = i32(tilesPerRow((maxX - minX) * perX));
  const slots = i32(tileSlots(f64(row) * ((maxY - minY) * perY + 2), length));
  countTiles(search, length, f64x2(minX, minY), f64x2(perX, perY), row, slots);
  const tiles = search + 8 * TILES;
  const count = i32x4.splat(i32(Words.get(search, COUNT)));
  if (!hasFullBlock(tiles, row, slots, count)) return 0;

  const first = Candidates.of(search);
  const mask = slots - 1;
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let out = first;
  for (let at = first, end = first + CANDIDATE_BYTES * length; at < end; at += CANDIDATE_BYTES) {
    const left = load<i32>(at, TILE_BYTE) - 1;
    const own = tiles + 4 * (left & mask);
    const below = Blocks.four(own, tiles + 4 * ((left - row) & mask));
    const above = Blocks.four(own, tiles + 4 * ((left + row) & mask));
    // Only the first two blocks of each four hold this tile.
    if ((i32x4.bitmask(i32x4.ge_s(i32x4.max_s(below, above), count)) & 3) == 0) continue;
    low = f64x2.pmin(low, Words.pair(at, CANDIDATE_X));
    high = f64x2.pmax(high, Words.pair(at, CANDIDATE_X));
    Candidates.copy(out, at);
    out += CANDIDATE_BYTES;
  }
  Words.setPair(search, BOUNDS, low);
  Words.setPair(search, BOUNDS + 2, high);
  return i32((out - first) / CANDIDATE_BYTES);
}

export function measureCandidates(search: usize, tree: usize, length: i32): void {
  openTree(tree);
  if (isGeo) prepareArcs();
  const column = leafColumn;
  const queryX = f64x2.splat(Words.get(search, QUERY_VECTOR));
  const queryY = f64x2.splat(Words.get(search, QUERY_VECTOR + 1));
  const queryZ = f64x2.splat(Words.get(search, QUERY_VECTOR + 2));
  const end = Candidates.of(search) + CANDIDATE_BYTES * length;
  for (let at = Candidates.of(search); at < end; at += 2 * CANDIDATE_BYTES) {
    const next = min(at + CANDIDATE_BYTES, end - CANDIDATE_BYTES);
    if (isGeo) {
      const a = tree + 8 * load<u32>(at, 4 * VECTOR_FIELD);
      const b = tree + 8 * load<u32>(next, 4 * VECTOR_FIELD);
      const x = Lanes.load(a, b, 0);
      const y = Lanes.load(a + column, b + column, 0);
      const z = Lanes.load(a + 2 * column, b + 2 * column, 0);
      const chords = Lanes.square3(f64x2.sub(x, queryX), f64x2.sub(y, queryY), f64x2.sub(z, queryZ));
      const antichords = Lanes.square3(f64x2.add(x, queryX), f64x2.add(y, queryY), f64x2.add(z, queryZ));
      Lanes.store(at, next, CANDIDATE_KEY, Arcs.length(chords, antichords));
    } else {
      const x = f64x2.sub(Lanes.load(at, next, CANDIDATE_X), queryX);
      const y = f64x2.sub(Lanes.load(at, next, CANDIDATE_X + 1), queryY);
      Lanes.store(at, next, CANDIDATE_KEY, f64x2.sqrt(Lanes.square2(x, y)));
    }
  }
}
