// Thins out and measures a list of candidates.
import { arcLength } from '../../../geometry/arc.js';
import type { Box } from '../../../geometry/box.js';
import type { WindowKernels } from '../../window/contract.js';
import {
  BOUNDS,
  CANDIDATE_KEY,
  CANDIDATE_WORDS,
  CANDIDATES,
  CANDIDATE_X,
  CANDIDATE_Y,
  COUNT,
  HEIGHT,
  QUERY_VECTOR,
  TILES,
  VECTOR_FIELD,
  WIDTH,
} from '../../window/layout.js';
import { tileSlots, tilesPerRow, tilesPerUnit } from '../../window/tiles.js';
import type { OpenTree } from '../tree/open-tree.js';
import type { Views } from '../views.js';
import { copyCandidate } from './search.js';

/** Until a candidate is measured, the word of its distance keeps the number of its tile. */
const TILE_FIELD = 2 * CANDIDATE_KEY;

/**
 * With tiles the size of a window, a group lies in one block of 2 × 2. So a candidate needs a full block around it.
 * Without SIMD it is faster to count in the blocks themselves, which gives the same sums.
 */
function dropIsolated({ f64, i32 }: Views, block: number, length: number, [west, south, east, north]: Box): number {
  const perX = tilesPerUnit(east - west, f64[block + WIDTH]);
  const perY = tilesPerUnit(north - south, f64[block + HEIGHT]);
  const row = tilesPerRow((east - west) * perX) | 0;
  const mask = (tileSlots(row * ((north - south) * perY + 2), length) - 1) | 0;
  const tiles = 2 * (block + TILES);
  const first = block + CANDIDATES;
  const end = first + CANDIDATE_WORDS * length;
  const count = f64[block + COUNT] | 0;
  i32.fill(0, tiles, tiles + mask + 1);
  // A count that reaches `count` leaves a sign bit here.
  let full = 0;
  for (let at = first; at < end; at += CANDIDATE_WORDS) {
    const column = ((f64[at + CANDIDATE_X] - west) * perX) | 0;
    const tile = (column + Math.imul(row, (f64[at + CANDIDATE_Y] - south) * perY)) | 0;
    i32[2 * at + TILE_FIELD] = tile;
    full |= (count - 1 - ++i32[tiles + (tile & mask)]) | (count - 1 - ++i32[tiles + ((tile + 1) & mask)]);
    full |= (count - 1 - ++i32[tiles + ((tile + row) & mask)]) | (count - 1 - ++i32[tiles + ((tile + row + 1) & mask)]);
  }
  if (full >= 0) return 0;

  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let out = first;
  for (let at = first; at < end; at += CANDIDATE_WORDS) {
    const tile = i32[2 * at + TILE_FIELD];
    const isIsolated =
      i32[tiles + (tile & mask)] < count &&
      i32[tiles + ((tile + 1) & mask)] < count &&
      i32[tiles + ((tile + row) & mask)] < count &&
      i32[tiles + ((tile + row + 1) & mask)] < count;
    if (isIsolated) continue;
    const x = f64[at + CANDIDATE_X];
    const y = f64[at + CANDIDATE_Y];
    if (x < minX) minX = x;
    if (y < minY) minY = y;
    if (x > maxX) maxX = x;
    if (y > maxY) maxY = y;
    copyCandidate(f64, i32, out, at);
    out += CANDIDATE_WORDS;
  }
  f64[block + BOUNDS] = minX;
  f64[block + BOUNDS + 1] = minY;
  f64[block + BOUNDS + 2] = maxX;
  f64[block + BOUNDS + 3] = maxY;
  return (out - first) / CANDIDATE_WORDS;
}

function measureCandidates({ f64, i32 }: Views, block: number, tree: OpenTree, length: number): void {
  const { f64: nodes, leafColumn: column, isGeo } = tree;
  const queryX = f64[block + QUERY_VECTOR];
  const queryY = f64[block + QUERY_VECTOR + 1];
  const queryZ = f64[block + QUERY_VECTOR + 2];
  for (let at = block + CANDIDATES, end = at + CANDIDATE_WORDS * length; at < end; at += CANDIDATE_WORDS) {
    if (isGeo) {
      const vector = tree.addressOf(i32[2 * at + VECTOR_FIELD]);
      const x = nodes[vector];
      const y = nodes[vector + column];
      const z = nodes[vector + 2 * column];
      const chord = square3(x - queryX, y - queryY, z - queryZ);
      f64[at + CANDIDATE_KEY] = arcLength(chord, square3(x + queryX, y + queryY, z + queryZ));
    } else {
      const square = square3(f64[at + CANDIDATE_X] - queryX, f64[at + CANDIDATE_Y] - queryY, 0);
      f64[at + CANDIDATE_KEY] = Math.sqrt(square);
    }
  }
}

function square3(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

export function windowCandidateKernels(
  views: Views,
  tree: OpenTree,
): Pick<WindowKernels, 'dropIsolated' | 'measureCandidates'> {
  return {
    dropIsolated: (search, length, minX, minY, maxX, maxY) =>
      dropIsolated(views, search >>> 3, length, [minX, minY, maxX, maxY]),
    measureCandidates(search, address, length) {
      tree.open(address);
      measureCandidates(views, search >>> 3, tree, length);
    },
  };
}
