// The parts of a search's state.
import { X, Y, Z } from '../../src/kernels/group/layout';
import { FIRST_POINT_ENTRY, FRAME_HEADER_WORDS, SEARCH_HEADER_WORDS } from '../../src/kernels/group/search-layout';
import { word } from '../record';
import { ENTRY_BYTES } from './fold';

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
