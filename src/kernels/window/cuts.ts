// Where to cut a cell along one axis. TypeScript and AssemblyScript both compile this file.
//
// The windows that start at or before the cut go to the lower half, and the others to the upper half, so the halves
// overlap by one window. A cut is asked for when some points, from `low` to `high`, fit no window together with `place`.
// Then each half misses one of the three. To cut between the points alone, give `low` as the place.

/** A hair over 2⁻⁵³, so that adding this share of a float rounds to the next one. */
const HALF_STEP: number = 1.1102230246251568e-16;
/** Below this size that share would underflow, so the float is scaled up by 2⁵³ first. */
const UNDERFLOWS: number = 2.004168360008973e-292;
const SCALE: number = 9007199254740992.0;
/** Below this size, floats are `LEAST_FLOAT` apart. */
const EVENLY_SPACED: number = 4.450147717014403e-308;
const LEAST_FLOAT: number = 5e-324;

/** The least float above `value`. */
function above(value: number): number {
  const size = Math.abs(value);
  if (size >= UNDERFLOWS) return value + size * HALF_STEP;
  if (size < EVENLY_SPACED) return value + LEAST_FLOAT;
  return (value * SCALE + size * SCALE * HALF_STEP) / SCALE;
}

function below(value: number): number {
  return -above(-value);
}

/**
 * A limit on the coordinates that fit one window with `from`: upward for a positive `side`, downward for a negative.
 * It is a little beyond `from + side`, because the fit rule's subtraction rounds.
 */
export function farEdge(from: number, side: number): number {
  return from + side * 1.0000000000000009;
}

/** By how much the points and the place fail to fit one window. It is 0 or less if they do fit. */
export function overhang(low: number, high: number, place: number, side: number): number {
  if (high - low > side) return high - low - side;
  const before = farEdge(high, -side) - place;
  const after = place - farEdge(low, side);
  return before > after ? before : after;
}

function cutFor(low: number, high: number, place: number, side: number, count: number): number {
  const gap = overhang(low, high, place, side);
  const middle = low + gap / 2.0;
  if (high - low > side) return high - middle > side ? middle : low;
  // Only the place is out. Halving the gap would never close it, and closing it at once would peel off one point at a
  // time. So it is halved while it is likely to span several of the `count` points.
  const shouldHalve = gap < side && gap * count > side;
  if (place > high) return shouldHalve && farEdge(middle, side) < place ? middle : low;
  const last = below(farEdge(high, -side));
  return shouldHalve ? Math.min(place + gap / 2.0, last) : last;
}

/** Where the lower half ends, given a positive `overhang`. */
export function lowerEnd(low: number, high: number, place: number, side: number, count: number): number {
  const end = farEdge(cutFor(low, high, place, side, count), side);
  const last = below(high - low > side || place < high ? high : place);
  return end < last ? end : last;
}

/** Where the upper half starts, given a positive `overhang`. */
export function upperStart(low: number, high: number, place: number, side: number, count: number): number {
  return above(cutFor(low, high, place, side, count));
}

/** Whether the lower half is the one on the side of the place. That half always misses one of the points. */
export function isLowerNearer(low: number, high: number, place: number): boolean {
  return place <= low || place - low < high - place;
}
