// The parts of a search's state. The twins name a record by its first word.
import { ENTRY_WORDS, X, Y, Z } from '../../group/layout.js';
import { FIRST_POINT_ENTRY, FRAME_HEADER_WORDS, SEARCH_HEADER_WORDS } from '../../group/search-layout.js';

export function field(i32: Int32Array, record: number, index: number): number {
  return i32[2 * record + index];
}

export function setField(i32: Int32Array, record: number, index: number, value: number): void {
  i32[2 * record + index] = value;
}

export function entryOf(search: number, entry: number): number {
  return search + SEARCH_HEADER_WORDS + ENTRY_WORDS * entry;
}

export function pointsOf(search: number): number {
  return entryOf(search, FIRST_POINT_ENTRY);
}

export function keysOf(frame: number): number {
  return frame + FRAME_HEADER_WORDS;
}

export function isSamePlace(f64: Float64Array, a: number, b: number): boolean {
  return f64[a + X] === f64[b + X] && f64[a + Y] === f64[b + Y] && f64[a + Z] === f64[b + Z];
}
