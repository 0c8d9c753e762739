// A merge sort of candidates, by key and then by id.
import type { WindowKernels } from '../../window/contract.js';
import { CANDIDATE_KEY, CANDIDATE_WORDS, CANDIDATES, ID_FIELD, PARTS, SORTED_RUN, TILES } from '../../window/layout.js';
import type { Views } from '../views.js';
import { copyCandidate } from './search.js';

const RUN_WORDS = CANDIDATE_WORDS * SORTED_RUN;

function precedes(f64: Float64Array, i32: Int32Array, a: number, b: number): boolean {
  const first = f64[a + CANDIDATE_KEY];
  const second = f64[b + CANDIDATE_KEY];
  return first < second || (first === second && i32[2 * a + ID_FIELD] < i32[2 * b + ID_FIELD]);
}

/** Without SIMD, insertion is faster than counting ranks. It orders the candidates' indices, from field `order` on. */
function sortRun({ f64, i32 }: Views, from: number, end: number, to: number, order: number): void {
  let orderEnd = order;
  for (let at = from; at < end; at += CANDIDATE_WORDS) {
    let place = orderEnd++;
    for (; place > order && precedes(f64, i32, at, i32[place - 1]); place--) i32[place] = i32[place - 1];
    i32[place] = at;
  }
  for (let place = order; place < orderEnd; place++, to += CANDIDATE_WORDS) copyCandidate(f64, i32, to, i32[place]);
}

function merge({ f64, i32 }: Views, left: number, middle: number, end: number, out: number): void {
  for (let right = middle; left < middle || right < end; out += CANDIDATE_WORDS) {
    const takesRight = left === middle || (right < end && precedes(f64, i32, right, left));
    copyCandidate(f64, i32, out, takesRight ? right : left);
    if (takesRight) right += CANDIDATE_WORDS;
    else left += CANDIDATE_WORDS;
  }
}

export function windowSortKernels(views: Views): Pick<WindowKernels, 'sortCandidates'> {
  return {
    sortCandidates(search, length) {
      const spare = views.f64[(search >>> 3) + PARTS];
      const size = CANDIDATE_WORDS * length;
      let from = spare >>> 3;
      let to = (search >>> 3) + CANDIDATES;
      for (let at = 0; at < size; at += RUN_WORDS) {
        sortRun(views, to + at, to + Math.min(at + RUN_WORDS, size), from + at, (search >>> 2) + 2 * TILES);
      }
      for (let run = RUN_WORDS; run < size; run *= 2) {
        for (let at = 0; at < size; at += 2 * run) {
          merge(views, from + at, from + Math.min(at + run, size), from + Math.min(at + 2 * run, size), to + at);
        }
        [from, to] = [to, from];
      }
      if (from === spare >>> 3) views.f64.copyWithin(to, from, from + size);
    },
  };
}
