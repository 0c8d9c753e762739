// Folds the members of a group into entries. Each entry takes the members in order.
import { arcLength, EARTH_RADIUS, ROUNDING_SLACK } from '../../../geometry/arc.js';
import {
  ENTRY_WORDS,
  HIGH,
  LEAST_DISTANCE,
  LOW,
  MAX,
  MEMBER_WORDS,
  MIN,
  MOST_SLOPED_CHORD_SQUARED,
  PULL,
  SLOPE,
  SUM,
  VALUE,
  WEIGHT,
  X,
  Y,
  Z,
} from '../../group/layout.js';
import type { FoldKernels } from '../../group/contract.js';
import type { Views } from '../views.js';

/** Folds the members from word `members` to word `end` into the entry at word `entry`. */
type EntryKernel = (f64: Float64Array, members: number, end: number, entry: number, fold: number) => void;

export function square3(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

/** The size of the step from `value` to the nearest place between `low` and `high`: exact, and without a branch. */
export function gap(value: number, low: number, high: number): number {
  const below = low - value;
  const above = value - high;
  return 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
}

function gapSquared(f64: Float64Array, member: number, entry: number): number {
  return square3(
    gap(f64[member + X], f64[entry + LOW + X], f64[entry + HIGH + X]),
    gap(f64[member + Y], f64[entry + LOW + Y], f64[entry + HIGH + Y]),
    gap(f64[member + Z], f64[entry + LOW + Z], f64[entry + HIGH + Z]),
  );
}

function step(fold: number, value: number, term: number): number {
  return fold === SUM ? value + term : fold === MAX ? Math.max(value, term) : Math.min(value, term);
}

function foldPlanarPoints(f64: Float64Array, members: number, end: number, entry: number, fold: number): void {
  const x = f64[entry + X];
  const y = f64[entry + Y];
  let value = f64[entry + VALUE];
  for (let member = members; member < end; member += MEMBER_WORDS) {
    const dx = x - f64[member + X];
    const dy = y - f64[member + Y];
    value = step(fold, value, f64[member + WEIGHT] * Math.sqrt(dx * dx + dy * dy));
  }
  f64[entry + VALUE] = value;
}

function foldGeoPoints(f64: Float64Array, members: number, end: number, entry: number, fold: number): void {
  const x = f64[entry + X];
  const y = f64[entry + Y];
  const z = f64[entry + Z];
  let value = f64[entry + VALUE];
  for (let member = members; member < end; member += MEMBER_WORDS) {
    const squared = square3(x - f64[member + X], y - f64[member + Y], z - f64[member + Z]);
    const antiSquared = square3(x + f64[member + X], y + f64[member + Y], z + f64[member + Z]);
    value = step(fold, value, f64[member + WEIGHT] * arcLength(squared, antiSquared));
  }
  f64[entry + VALUE] = value;
}

function foldPlanarBoxes(f64: Float64Array, members: number, end: number, entry: number, fold: number): void {
  let value = f64[entry + VALUE];
  for (let member = members; member < end; member += MEMBER_WORDS) {
    value = step(fold, value, f64[member + WEIGHT] * Math.sqrt(gapSquared(f64, member, entry)));
  }
  f64[entry + VALUE] = value;
}

/** On one axis, the largest size of a member plus a place in a box. */
function largestSum(f64: Float64Array, member: number, entry: number, axis: number): number {
  const value = f64[member + axis];
  return Math.max(-(f64[entry + LOW + axis] + value), f64[entry + HIGH + axis] + value);
}

function foldGeoBoxes(f64: Float64Array, members: number, end: number, entry: number, fold: number): void {
  let value = f64[entry + VALUE];
  for (let member = members; member < end; member += MEMBER_WORDS) {
    const squared = gapSquared(f64, member, entry);
    const antiSquared = Math.min(
      square3(largestSum(f64, member, entry, X), largestSum(f64, member, entry, Y), largestSum(f64, member, entry, Z)),
      4 * ROUNDING_SLACK - squared,
    );
    value = step(fold, value, f64[member + WEIGHT] * (arcLength(squared, antiSquared) * (1 / ROUNDING_SLACK)));
  }
  f64[entry + VALUE] = value;
}

function addPlanarTangents(f64: Float64Array, members: number, end: number, entry: number): void {
  const x = f64[entry + X];
  const y = f64[entry + Y];
  let value = f64[entry + VALUE];
  let slopeX = f64[entry + SLOPE + X];
  let slopeY = f64[entry + SLOPE + Y];
  let pulls = f64[entry + PULL];
  for (let member = members; member < end; member += MEMBER_WORDS) {
    const dx = x - f64[member + X];
    const dy = y - f64[member + Y];
    const weight = f64[member + WEIGHT];
    const distance = Math.sqrt(dx * dx + dy * dy);
    const pull = weight / (distance > LEAST_DISTANCE ? distance : LEAST_DISTANCE);
    value += weight * distance;
    slopeX += pull * dx;
    slopeY += pull * dy;
    pulls += pull;
  }
  f64[entry + VALUE] = value;
  f64[entry + SLOPE + X] = slopeX;
  f64[entry + SLOPE + Y] = slopeY;
  f64[entry + PULL] = pulls;
}

function addGeoTangents(f64: Float64Array, members: number, end: number, entry: number): void {
  const x = f64[entry + X];
  const y = f64[entry + Y];
  const z = f64[entry + Z];
  for (let member = members; member < end; member += MEMBER_WORDS) {
    const dx = x - f64[member + X];
    const dy = y - f64[member + Y];
    const dz = z - f64[member + Z];
    const squared = square3(dx, dy, dz);
    const antiSquared = square3(x + f64[member + X], y + f64[member + Y], z + f64[member + Z]);
    if (squared > MOST_SLOPED_CHORD_SQUARED) continue;
    const weight = f64[member + WEIGHT];
    const pull = (weight * (2 * EARTH_RADIUS)) / Math.max(Math.sqrt(squared * (4 - squared)), LEAST_DISTANCE);
    f64[entry + VALUE] += weight * arcLength(squared, antiSquared);
    f64[entry + SLOPE + X] += pull * dx;
    f64[entry + SLOPE + Y] += pull * dy;
    f64[entry + SLOPE + Z] += pull * dz;
    f64[entry + PULL] += pull;
  }
}

function clamp(f64: Float64Array, value: number, entry: number, axis: number): number {
  return Math.min(Math.max(value, f64[entry + LOW + axis]), f64[entry + HIGH + axis]);
}

/** Readies an entry for its first member. */
export function clearFolds(f64: Float64Array, entry: number, fold: number): void {
  f64[entry + VALUE] = fold === MIN ? Infinity : 0;
  f64[entry + SLOPE + X] = f64[entry + SLOPE + Y] = f64[entry + SLOPE + Z] = f64[entry + PULL] = 0;
}

/** Moves to the front the members whose weight × chord to a box is at most `longest`, and returns how many. */
export function gatherNear(f64: Float64Array, members: number, size: number, entry: number, longest: number): number {
  let kept = 0;
  for (let member = members; member < members + MEMBER_WORDS * size; member += MEMBER_WORDS) {
    if (f64[member + WEIGHT] * Math.sqrt(gapSquared(f64, member, entry)) > longest) continue;
    const front = members + MEMBER_WORDS * kept++;
    for (let word = 0; word < MEMBER_WORDS; word++) {
      const displaced = f64[front + word];
      f64[front + word] = f64[member + word];
      f64[member + word] = displaced;
    }
  }
  return kept;
}

export function foldKernels({ f64 }: Views): FoldKernels {
  function forEachEntry(
    kernel: EntryKernel,
    members: number,
    size: number,
    entries: number,
    count: number,
    fold: number,
  ): void {
    const first = members >>> 3;
    for (let i = 0; i < count; i++)
      kernel(f64, first, first + MEMBER_WORDS * size, (entries >>> 3) + ENTRY_WORDS * i, fold);
  }

  return {
    foldPoints: (isGeo, members, size, entries, count, fold) =>
      forEachEntry(isGeo ? foldGeoPoints : foldPlanarPoints, members, size, entries, count, fold),
    foldBoxes: (isGeo, members, size, entries, count, fold) =>
      forEachEntry(isGeo ? foldGeoBoxes : foldPlanarBoxes, members, size, entries, count, fold),
    addTangents: (isGeo, members, size, entries, count) =>
      forEachEntry(isGeo ? addGeoTangents : addPlanarTangents, members, size, entries, count, SUM),
    anchorBoxes(isGeo, entries, count, target) {
      const at = target >>> 3;
      for (let i = 0, entry = entries >>> 3; i < count; i++, entry += ENTRY_WORDS) {
        const x = clamp(f64, f64[at + X], entry, X);
        const y = clamp(f64, f64[at + Y], entry, Y);
        const z = clamp(f64, f64[at + Z], entry, Z);
        const length = isGeo ? Math.sqrt(square3(x, y, z)) : 1;
        // The centre of the globe has no direction, so there the target stands in.
        const isUsable = length > LEAST_DISTANCE;
        f64[entry + X] = isUsable ? x / length : f64[at + X];
        f64[entry + Y] = isUsable ? y / length : f64[at + Y];
        f64[entry + Z] = isUsable ? z / length : f64[at + Z];
      }
    },
  };
}
