// The parts of a search's state.
import { X, Y, Z } from '../../src/kernels/group/layout';
import { FIRST_POINT_ENTRY, FRAME_HEADER_WORDS, SEARCH_HEADER_WORDS } from '../../src/kernels/group/search-layout';
import { ENTRY_BYTES } from './fold';

export function field(record: usize, index: i32): i32 {
  return load<i32>(record + 4 * index);
}

export function setField(record: usize, index: i32, value: i32): void {
  store<i32>(record + 4 * index, value);
}

export function word(record: usize, index: i32): f64 {
  return load<f64>(record + 8 * index);
}

export function setWord(record: usize, index: i32, value: f64): void {
  store<f64>(record + 8 * index, value);
}

export function entryOf(search: usize, entry: i32): usize {
  return search + 8 * SEARCH_HEADER_WORDS + ENTRY_BYTES * entry;
}

export function pointsOf(search: usize): usize {
  return entryOf(search, FIRST_POINT_ENTRY);
}

export function keysOf(frame: usize): usize {
  return frame + 8 * FRAME_HEADER_WORDS;
}

export function isSamePlace(a: usize, b: usize): bool {
  return word(a, X) == word(b, X) && word(a, Y) == word(b, Y) && word(a, Z) == word(b, Z);
}
