// A merge sort of candidates, by key and then by id.
import { CANDIDATE_KEY, ID_FIELD, PARTS, SORTED_RUN, TILES } from '../../src/kernels/window/layout';
import { CANDIDATE_BYTES, Candidates, Words } from './search';

const RUN_BYTES: usize = CANDIDATE_BYTES * SORTED_RUN;

class Order {
  /** 1 if `a` goes before `b`, with no branch to mispredict. */
  @inline static precedes(a: usize, b: usize): i32 {
    const first = Words.get(a, CANDIDATE_KEY);
    const second = Words.get(b, CANDIDATE_KEY);
    return i32(first < second) | (i32(first == second) & i32(load<i32>(a, 4 * ID_FIELD) < load<i32>(b, 4 * ID_FIELD)));
  }
}

/** Copies each candidate of a run straight to its rank, which is how many of the run are nearer. */
function sortRun(from: usize, end: usize, to: usize, keys: usize): void {
  let keysEnd = keys;
  for (let at = from; at < end; at += CANDIDATE_BYTES, keysEnd += 8) {
    store<f64>(keysEnd, Words.get(at, CANDIDATE_KEY));
  }
  v128.store(keysEnd, f64x2.splat(Infinity));
  v128.store(keysEnd, f64x2.splat(Infinity), 16);

  let takenRanks = 0;
  for (let at = from; at < end; at += CANDIDATE_BYTES) {
    const own = v128.load64_splat(at, 8 * CANDIDATE_KEY);
    let nearer = i64x2.splat(0);
    for (let other = keys; other < keysEnd; other += 32) {
      nearer = i64x2.sub(nearer, i64x2.add(f64x2.lt(v128.load(other), own), f64x2.lt(v128.load(other, 16), own)));
    }
    const rank = i32x4.extract_lane(nearer, 0) + i32x4.extract_lane(nearer, 2);
    // Candidates at one key have one rank, and fill the places from there on in order of id.
    const ties = ctz(~(takenRanks >>> rank));
    takenRanks |= 1 << (rank + ties);
    const firstTie = to + CANDIDATE_BYTES * rank;
    let out = firstTie + CANDIDATE_BYTES * ties;
    for (; out > firstTie && Order.precedes(at, out - CANDIDATE_BYTES); out -= CANDIDATE_BYTES) {
      Candidates.copy(out, out - CANDIDATE_BYTES);
    }
    Candidates.copy(out, at);
  }
}

function merge(left: usize, middle: usize, end: usize, out: usize): void {
  let right = middle;
  for (; left < middle && right < end; out += CANDIDATE_BYTES) {
    const takesRight = Order.precedes(right, left);
    Candidates.copy(out, left + ((right - left) & -takesRight));
    right += CANDIDATE_BYTES * takesRight;
    left += CANDIDATE_BYTES * (1 - takesRight);
  }
  for (; left < middle; left += CANDIDATE_BYTES, out += CANDIDATE_BYTES) Candidates.copy(out, left);
  for (; right < end; right += CANDIDATE_BYTES, out += CANDIDATE_BYTES) Candidates.copy(out, right);
}

export function sortCandidates(search: usize, length: i32): void {
  const spare = Words.address(search, PARTS);
  const size = CANDIDATE_BYTES * length;
  let from = spare;
  let to = Candidates.of(search);
  for (let at: usize = 0; at < size; at += RUN_BYTES) {
    sortRun(to + at, to + min(at + RUN_BYTES, size), from + at, search + 8 * TILES);
  }
  for (let run = RUN_BYTES; run < size; run *= 2) {
    for (let at: usize = 0; at < size; at += 2 * run) {
      merge(from + at, from + min(at + run, size), from + min(at + 2 * run, size), to + at);
    }
    const merged = to;
    to = from;
    from = merged;
  }
  if (from == spare) memory.copy(to, spare, size);
}
