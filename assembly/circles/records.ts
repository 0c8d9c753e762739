// Reading the records of a neighborhood search. A record is named by its address.
import { CHORD_SLOPE, ENTRY_WORDS, TOLERANCE_GROWTH, TOLERANT_RADIUS } from '../../src/kernels/circles/layout';

export const ENTRY_BYTES: usize = 8 * ENTRY_WORDS;

export function floatAt(record: usize, word: i32): f64 {
  return load<f64>(record + 8 * word);
}

export function intAt(record: usize, field: i32): i32 {
  return load<i32>(record + 4 * field);
}

export function addTo(record: usize, field: i32, amount: i32): void {
  store<i32>(record + 4 * field, intAt(record, field) + amount);
}

/**
 * No centre within the arc `spread` of (x, y, …) holds a point beyond this chord of it. The chord is a concave function
 * of the arc, so its tangent at the radius lies above it.
 */
export function outerRadius(search: usize, x: f64, y: f64, spread: f64): f64 {
  const tolerant = floatAt(search, TOLERANT_RADIUS) + floatAt(search, TOLERANCE_GROWTH) * (abs(x) + abs(y));
  return tolerant + spread * floatAt(search, CHORD_SLOPE);
}
