// Reads the block of a window search. The methods are static only because `@inline` does not parse elsewhere.
import { CANDIDATE_WORDS, CANDIDATES } from '../../src/kernels/window/layout';

export const CANDIDATE_BYTES: usize = 8 * CANDIDATE_WORDS;

export class Words {
  @inline static get(record: usize, word: i32): f64 {
    return load<f64>(record + 8 * word);
  }

  /** A word that holds an address. */
  @inline static address(record: usize, word: i32): usize {
    return usize(load<f64>(record + 8 * word));
  }

  @inline static set(record: usize, word: i32, value: f64): void {
    store<f64>(record + 8 * word, value);
  }

  /** This word and the next, which are an x and a y. */
  @inline static pair(record: usize, word: i32): v128 {
    return v128.load(record + 8 * word);
  }

  @inline static setPair(record: usize, word: i32, values: v128): void {
    v128.store(record + 8 * word, values);
  }
}

export class Candidates {
  @inline static of(search: usize): usize {
    return search + 8 * CANDIDATES;
  }

  @inline static copy(to: usize, from: usize): void {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
  }
}
