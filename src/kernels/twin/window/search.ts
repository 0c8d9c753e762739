// Reads the block of a window search. In the twins, a `block` and a candidate are indices of words.
import { CANDIDATE_WORDS } from '../../window/layout.js';

/** The last word goes as two integers, since as a float it could be a NaN, whose bits a copy need not keep. */
export function copyCandidate(f64: Float64Array, i32: Int32Array, to: number, from: number): void {
  const last = CANDIDATE_WORDS - 1;
  f64[to] = f64[from];
  f64[to + 1] = f64[from + 1];
  f64[to + 2] = f64[from + 2];
  i32[2 * (to + last)] = i32[2 * (from + last)];
  i32[2 * (to + last) + 1] = i32[2 * (from + last) + 1];
}
