// Depth-first branch and bound within one cell. The nearest `count` candidates of a part bound all of its groups. If
// they fit one window the part is solved, and otherwise it is cut between two of them.
import { isLowerNearer, lowerEnd, overhang, upperStart } from '../../src/kernels/window/cuts';
import {
  BEST,
  BOUNDS,
  BY_MAX,
  BY_MEAN,
  BY_MIN,
  BY_WINDOW,
  CANDIDATE_KEY,
  CANDIDATE_X,
  CANDIDATE_Y,
  COUNT,
  DEPTH,
  GROUP,
  HEIGHT,
  HORIZON,
  LENGTH,
  LOWER_BOUND,
  MEASURE,
  NEAREST,
  PART_BOUND,
  PART_WORDS,
  PARTS,
  WIDTH,
} from '../../src/kernels/window/layout';
import { distanceToCell, nearestX, nearestY } from './nearest-place';
import { CANDIDATE_BYTES, Candidates, Words } from './search';

const PART_BYTES: usize = 8 * PART_WORDS;

// The search that the current call works on.
let block: usize = 0;
let nearest: usize = 0;
let length = 0;
let count = 0;
let measure = 0;

/** The candidate that is at `rank` in `NEAREST`. */
function nearestAt(rank: i32): usize {
  return Candidates.of(block) + CANDIDATE_BYTES * load<u32>(nearest + 4 * rank);
}

/** Lists the first `count` candidates of a part in `NEAREST`, and returns how many there are. */
function findNearest(part: usize): i32 {
  const low = Words.pair(part, 0);
  const high = Words.pair(part, 2);
  const full = nearest + 4 * count;
  let out = nearest;
  let at = Candidates.of(block);
  for (let position = 0, end = length; position < end && out < full; position++, at += CANDIDATE_BYTES) {
    const place = Words.pair(at, CANDIDATE_X);
    store<i32>(out, position);
    // Both lanes inside make a mask of 3, and that alone carries into the bit of 4.
    out += (i64x2.bitmask(v128.and(f64x2.ge(place, low), f64x2.le(place, high))) + 1) & 4;
  }
  return i32((out - nearest) >> 2);
}

/** Writes the box around the nearest to `BOUNDS`, and aggregates their keys. The horizon stands in for missing ones. */
function measureNearest(found: i32): f64 {
  const horizon = Words.get(block, HORIZON);
  if (found < count && horizon == Infinity) return Infinity;
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let sum: f64 = 0;
  for (let rank = 0; rank < found; rank++) {
    const candidate = inline.always(nearestAt(rank));
    low = f64x2.pmin(low, Words.pair(candidate, CANDIDATE_X));
    high = f64x2.pmax(high, Words.pair(candidate, CANDIDATE_X));
    sum += Words.get(candidate, CANDIDATE_KEY);
  }
  Words.setPair(block, BOUNDS, low);
  Words.setPair(block, BOUNDS + 2, high);
  if (measure == BY_MEAN) return (found < count ? sum + f64(count - found) * horizon : sum) / f64(count);
  if (measure == BY_MIN && found > 0) return Words.get(nearestAt(0), CANDIDATE_KEY);
  if (found < count) return horizon;
  return measure == BY_MAX ? Words.get(nearestAt(count - 1), CANDIDATE_KEY) : 0;
}

/** Takes a part off the stack for good. */
function close(bound: f64): i32 {
  if (Words.get(block, LOWER_BOUND) > bound) Words.set(block, LOWER_BOUND, bound);
  return 0;
}

function offerNearest(distance: f64): void {
  if (distance >= Words.get(block, BEST)) return;
  Words.set(block, BEST, distance);
  memory.copy(Words.address(block, GROUP), nearest, 4 * count);
}

/** Replaces a part by its halves. The one on top has lost a candidate, so the stack is never deeper than the list. */
function halve(part: usize, axis: i32, place: f64, bound: f64): i32 {
  const low = Words.get(block, BOUNDS + axis);
  const high = Words.get(block, BOUNDS + 2 + axis);
  const side = Words.get(block, WIDTH + axis);
  const top = part + PART_BYTES;
  Words.set(part, PART_BOUND, bound);
  for (let word = 0; word < PART_WORDS; word += 2) Words.setPair(top, word, Words.pair(part, word));
  const lower = isLowerNearer(low, high, place) ? top : part;
  Words.set(lower, 2 + axis, lowerEnd(low, high, place, side, count));
  Words.set(top + part - lower, axis, upperStart(low, high, place, side, count));
  return 2;
}

/** Solves, drops or halves the top part. Returns how many parts take its place. */
function branch(part: usize): i32 {
  const best = Words.get(block, BEST);
  let bound = Words.get(part, PART_BOUND);
  if (measure == BY_WINDOW && bound < best) {
    const distance = distanceToCell(
      block,
      Words.get(part, 0),
      Words.get(part, 1),
      Words.get(part, 2),
      Words.get(part, 3),
    );
    if (distance > bound) bound = distance;
  }
  // Beyond a part that ran out of candidates, no group can be shown to be the best.
  if (bound >= best || bound > Words.get(block, LOWER_BOUND)) return close(bound);
  const found = findNearest(part);
  let distance = measureNearest(found);
  if (distance > bound) bound = distance;
  if (bound >= best || found < count) return close(bound);

  const minX = Words.get(block, BOUNDS);
  const minY = Words.get(block, BOUNDS + 1);
  const maxX = Words.get(block, BOUNDS + 2);
  const maxY = Words.get(block, BOUNDS + 3);
  const width = Words.get(block, WIDTH);
  const height = Words.get(block, HEIGHT);
  const fits = maxX - minX <= width && maxY - minY <= height;
  // The place that the bound is measured to. Under `BY_WINDOW`, a group attains the bound only if it fits with it.
  let x = Words.get(nearestAt(0), CANDIDATE_X);
  let y = Words.get(nearestAt(0), CANDIDATE_Y);
  if (measure == BY_WINDOW) {
    x = nearestX(block, Words.get(part, 0), Words.get(part, 2));
    y = nearestY(block, Words.get(part, 0), Words.get(part, 1), Words.get(part, 2), Words.get(part, 3));
    if (fits) distance = distanceToCell(block, maxX - width, maxY - height, minX + width, minY + height);
  }
  if (fits) offerNearest(distance);
  const overX = overhang(minX, maxX, x, width);
  const overY = overhang(minY, maxY, y, height);
  if (overX <= 0 && overY <= 0) return close(distance);
  return overX >= overY ? halve(part, 0, x, bound) : halve(part, 1, y, bound);
}

export function startSolving(
  search: usize,
  length: i32,
  horizon: f64,
  bound: f64,
  cutoff: f64,
  minX: f64,
  minY: f64,
  maxX: f64,
  maxY: f64,
): void {
  Words.set(search, LENGTH, length);
  Words.set(search, HORIZON, horizon);
  Words.set(search, BEST, cutoff);
  Words.set(search, LOWER_BOUND, Infinity);
  Words.set(search, DEPTH, 1);
  const whole = Words.address(search, PARTS);
  Words.set(whole, 0, minX);
  Words.set(whole, 1, minY);
  Words.set(whole, 2, maxX);
  Words.set(whole, 3, maxY);
  Words.set(whole, PART_BOUND, bound);
}

export function keepSolving(search: usize, steps: i32): i32 {
  block = search;
  nearest = Words.address(search, NEAREST);
  length = i32(Words.get(search, LENGTH));
  count = i32(Words.get(search, COUNT));
  measure = i32(Words.get(search, MEASURE));
  const parts = Words.address(search, PARTS);
  let depth = i32(Words.get(search, DEPTH));
  for (; depth > 0 && steps > 0; steps -= length + PART_WORDS) {
    depth--;
    depth += branch(parts + PART_BYTES * depth);
  }
  Words.set(search, DEPTH, depth);
  return depth;
}
