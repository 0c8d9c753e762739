import type { Deadline } from '../checks/deadline.js';

/** The engine's sort cannot be interrupted, so it gets no more ids than this at once. */
const SORTED_AT_ONCE = 65_536;

/** Sorts a range of distinct ids that agree above `bit`, first by halving it on that bit. */
function sortRange(ids: number[], from: number, to: number, bit: number, deadline: Deadline): void {
  if (to - from <= SORTED_AT_ONCE) {
    const sorted = new Int32Array(ids.slice(from, to)).sort();
    for (let at = from; at < to; at++, deadline.tick()) ids[at] = sorted[at - from];
    return;
  }
  let middle = from;
  for (let at = from; at < to; at++, deadline.tick()) {
    const id = ids[at];
    if (id & bit) continue;
    ids[at] = ids[middle];
    ids[middle++] = id;
  }
  sortRange(ids, from, middle, bit >> 1, deadline);
  sortRange(ids, middle, to, bit >> 1, deadline);
}

/** Puts ids in ascending order, in place, and throws `TIMEOUT` if that takes too long. */
export function sortIds(ids: number[], deadline: Deadline): number[] {
  sortRange(ids, 0, ids.length, 2 ** 30, deadline);
  return ids;
}
