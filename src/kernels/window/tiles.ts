// A grid of tiles over a cell, each the size of a window. TypeScript and AssemblyScript both compile this file.
import { MAX_TILE_SLOTS } from './layout.js';

/** Tiles are wider than windows where a cell is more windows across than this, so that their numbers fit 32 bits. */
const MAX_TILES_ACROSS: number = 32768.0;
/** Makes a tile larger than a window by more than the rounding of its number. */
const TILE_MARGIN: number = 1.000001;
const LEAST_TILE: number = 1e-300;
const SLOTS_PER_CANDIDATE: number = 8.0;

/** How many tiles go to one unit along an axis, where the cell is `span` long and a window `side`. */
export function tilesPerUnit(span: number, side: number): number {
  return 1.0 / Math.max(Math.max(side * TILE_MARGIN, span / MAX_TILES_ACROSS), LEAST_TILE);
}

/** The step between rows. It leaves a gap after each, and is odd, so that a column spreads over all slots. */
export function tilesPerRow(columns: number): number {
  return 2.0 * Math.floor(columns / 2.0) + 3.0;
}

/** The size of the hash table: a power of two. Tiles that share a slot only let more candidates stay. */
export function tileSlots(tiles: number, candidates: number): number {
  let slots: number = 16.0;
  while (slots < tiles && slots < SLOTS_PER_CANDIDATE * candidates && slots < MAX_TILE_SLOTS) slots *= 2.0;
  return slots;
}
