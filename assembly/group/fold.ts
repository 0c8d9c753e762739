// Folds the members of a group into entries. Each lane holds one entry and takes the members in order, so a sum has
// the same bits however the group is cut into blocks. An odd last entry fills both lanes.
import { ROUNDING_SLACK } from '../../src/geometry/arc';
import {
  ENTRY_WORDS,
  HIGH,
  LEAST_DISTANCE,
  LOW,
  MAX,
  MEMBER_WORDS,
  MIN,
  PULL,
  SLOPE,
  SUM,
  VALUE,
  WEIGHT,
  X,
  Y,
  Z,
} from '../../src/kernels/group/layout';
import { Arcs, prepareArcs } from '../arcs';
import { Lanes } from '../lanes';

export const MEMBER_BYTES: usize = 8 * MEMBER_WORDS;
export const ENTRY_BYTES: usize = 8 * ENTRY_WORDS;

/** One word of a member, in both lanes. */
export function read(member: usize, word: i32): v128 {
  return v128.load64_splat(member + 8 * word);
}

class Fold {
  @inline static step(fold: i32, value: v128, member: usize, distance: v128): v128 {
    const term = f64x2.mul(read(member, WEIGHT), distance);
    return fold == SUM ? f64x2.add(value, term) : fold == MAX ? f64x2.pmax(value, term) : f64x2.pmin(value, term);
  }
}

function foldPlanarPoints(members: usize, end: usize, a: usize, b: usize, fold: i32): void {
  const x = Lanes.load(a, b, X);
  const y = Lanes.load(a, b, Y);
  let value = Lanes.load(a, b, VALUE);
  for (let member = members; member < end; member += MEMBER_BYTES) {
    const squared = Lanes.square2(f64x2.sub(x, read(member, X)), f64x2.sub(y, read(member, Y)));
    value = Fold.step(fold, value, member, f64x2.sqrt(squared));
  }
  Lanes.store(a, b, VALUE, value);
}

function foldGeoPoints(members: usize, end: usize, a: usize, b: usize, fold: i32): void {
  const x = Lanes.load(a, b, X);
  const y = Lanes.load(a, b, Y);
  const z = Lanes.load(a, b, Z);
  let value = Lanes.load(a, b, VALUE);
  for (let member = members; member < end; member += MEMBER_BYTES) {
    const memberX = read(member, X);
    const memberY = read(member, Y);
    const memberZ = read(member, Z);
    const squared = Lanes.square3(f64x2.sub(x, memberX), f64x2.sub(y, memberY), f64x2.sub(z, memberZ));
    value = Fold.step(fold, value, member, Arcs.between(squared, x, y, z, memberX, memberY, memberZ));
  }
  Lanes.store(a, b, VALUE, value);
}

function foldPlanarBoxes(members: usize, end: usize, a: usize, b: usize, fold: i32): void {
  const lowX = Lanes.load(a, b, LOW + X);
  const lowY = Lanes.load(a, b, LOW + Y);
  const highX = Lanes.load(a, b, HIGH + X);
  const highY = Lanes.load(a, b, HIGH + Y);
  let value = Lanes.load(a, b, VALUE);
  for (let member = members; member < end; member += MEMBER_BYTES) {
    const squared = Lanes.square2(Lanes.gap(read(member, X), lowX, highX), Lanes.gap(read(member, Y), lowY, highY));
    value = Fold.step(fold, value, member, f64x2.sqrt(squared));
  }
  Lanes.store(a, b, VALUE, value);
}

/** The largest size of `value` plus a place between `low` and `high`. */
function largestSum(value: v128, low: v128, high: v128): v128 {
  return f64x2.pmax(f64x2.neg(f64x2.add(low, value)), f64x2.add(high, value));
}

function foldGeoBoxes(members: usize, end: usize, a: usize, b: usize, fold: i32): void {
  const lowX = Lanes.load(a, b, LOW + X);
  const lowY = Lanes.load(a, b, LOW + Y);
  const lowZ = Lanes.load(a, b, LOW + Z);
  const highX = Lanes.load(a, b, HIGH + X);
  const highY = Lanes.load(a, b, HIGH + Y);
  const highZ = Lanes.load(a, b, HIGH + Z);
  let value = Lanes.load(a, b, VALUE);
  for (let member = members; member < end; member += MEMBER_BYTES) {
    const x = read(member, X);
    const y = read(member, Y);
    const z = read(member, Z);
    const squared = Lanes.square3(Lanes.gap(x, lowX, highX), Lanes.gap(y, lowY, highY), Lanes.gap(z, lowZ, highZ));
    // The farthest corner bounds the antichord, and so does |p − q|² + |p + q|² = 4.
    const antiSquared = f64x2.pmin(
      Lanes.square3(largestSum(x, lowX, highX), largestSum(y, lowY, highY), largestSum(z, lowZ, highZ)),
      f64x2.sub(f64x2.splat(4 * ROUNDING_SLACK), squared),
    );
    const distance = f64x2.mul(Arcs.length(squared, antiSquared), f64x2.splat(1 / ROUNDING_SLACK));
    value = Fold.step(fold, value, member, distance);
  }
  Lanes.store(a, b, VALUE, value);
}

function addPlanarTangents(members: usize, end: usize, a: usize, b: usize): void {
  const x = Lanes.load(a, b, X);
  const y = Lanes.load(a, b, Y);
  let value = Lanes.load(a, b, VALUE);
  let slopeX = Lanes.load(a, b, SLOPE + X);
  let slopeY = Lanes.load(a, b, SLOPE + Y);
  let pulls = Lanes.load(a, b, PULL);
  for (let member = members; member < end; member += MEMBER_BYTES) {
    const dx = f64x2.sub(x, read(member, X));
    const dy = f64x2.sub(y, read(member, Y));
    const weight = read(member, WEIGHT);
    const distance = f64x2.sqrt(Lanes.square2(dx, dy));
    const pull = f64x2.div(weight, f64x2.pmax(distance, f64x2.splat(LEAST_DISTANCE)));
    value = Lanes.addProduct(value, weight, distance);
    slopeX = Lanes.addProduct(slopeX, pull, dx);
    slopeY = Lanes.addProduct(slopeY, pull, dy);
    pulls = f64x2.add(pulls, pull);
  }
  Lanes.store(a, b, VALUE, value);
  Lanes.store(a, b, SLOPE + X, slopeX);
  Lanes.store(a, b, SLOPE + Y, slopeY);
  Lanes.store(a, b, PULL, pulls);
}

function addGeoTangents(members: usize, end: usize, a: usize, b: usize): void {
  const x = Lanes.load(a, b, X);
  const y = Lanes.load(a, b, Y);
  const z = Lanes.load(a, b, Z);
  let value = Lanes.load(a, b, VALUE);
  let slopeX = Lanes.load(a, b, SLOPE + X);
  let slopeY = Lanes.load(a, b, SLOPE + Y);
  let slopeZ = Lanes.load(a, b, SLOPE + Z);
  let pulls = Lanes.load(a, b, PULL);
  for (let member = members; member < end; member += MEMBER_BYTES) {
    const memberX = read(member, X);
    const memberY = read(member, Y);
    const memberZ = read(member, Z);
    const dx = f64x2.sub(x, memberX);
    const dy = f64x2.sub(y, memberY);
    const dz = f64x2.sub(z, memberZ);
    const squared = Lanes.square3(dx, dy, dz);
    const weight = v128.and(read(member, WEIGHT), Arcs.hasSlope(squared));
    const pull = Arcs.pull(squared, weight);
    value = Lanes.addProduct(value, weight, Arcs.between(squared, x, y, z, memberX, memberY, memberZ));
    slopeX = Lanes.addProduct(slopeX, pull, dx);
    slopeY = Lanes.addProduct(slopeY, pull, dy);
    slopeZ = Lanes.addProduct(slopeZ, pull, dz);
    pulls = f64x2.add(pulls, pull);
  }
  Lanes.store(a, b, VALUE, value);
  Lanes.store(a, b, SLOPE + X, slopeX);
  Lanes.store(a, b, SLOPE + Y, slopeY);
  Lanes.store(a, b, SLOPE + Z, slopeZ);
  Lanes.store(a, b, PULL, pulls);
}

/** Readies an entry for its first member. */
export function clearFolds(entry: usize, fold: i32): void {
  store<f64>(entry, fold == MIN ? Infinity : 0, 8 * VALUE);
  v128.store(entry, f64x2.splat(0), 8 * SLOPE);
  v128.store(entry, f64x2.splat(0), 8 * (PULL - 1));
}

/** The entry that shares a vector with entry `i`. */
function partnerOf(entries: usize, i: i32, count: i32): usize {
  return entries + ENTRY_BYTES * min(i + 1, count - 1);
}

export function foldPoints(isGeo: bool, members: usize, size: i32, entries: usize, count: i32, fold: i32): void {
  const end = members + MEMBER_BYTES * size;
  if (isGeo) prepareArcs();
  for (let i = 0; i < count; i += 2) {
    if (isGeo) foldGeoPoints(members, end, entries + ENTRY_BYTES * i, partnerOf(entries, i, count), fold);
    else foldPlanarPoints(members, end, entries + ENTRY_BYTES * i, partnerOf(entries, i, count), fold);
  }
}

export function foldBoxes(isGeo: bool, members: usize, size: i32, entries: usize, count: i32, fold: i32): void {
  const end = members + MEMBER_BYTES * size;
  if (isGeo) prepareArcs();
  for (let i = 0; i < count; i += 2) {
    if (isGeo) foldGeoBoxes(members, end, entries + ENTRY_BYTES * i, partnerOf(entries, i, count), fold);
    else foldPlanarBoxes(members, end, entries + ENTRY_BYTES * i, partnerOf(entries, i, count), fold);
  }
}

export function addTangents(isGeo: bool, members: usize, size: i32, entries: usize, count: i32): void {
  const end = members + MEMBER_BYTES * size;
  if (isGeo) prepareArcs();
  for (let i = 0; i < count; i += 2) {
    if (isGeo) addGeoTangents(members, end, entries + ENTRY_BYTES * i, partnerOf(entries, i, count));
    else addPlanarTangents(members, end, entries + ENTRY_BYTES * i, partnerOf(entries, i, count));
  }
}

function clamp(target: usize, a: usize, b: usize, axis: i32): v128 {
  return f64x2.pmin(f64x2.pmax(read(target, axis), Lanes.load(a, b, LOW + axis)), Lanes.load(a, b, HIGH + axis));
}

export function anchorBoxes(isGeo: bool, entries: usize, count: i32, target: usize): void {
  for (let i = 0; i < count; i += 2) {
    const a = entries + ENTRY_BYTES * i;
    const b = partnerOf(entries, i, count);
    const x = clamp(target, a, b, X);
    const y = clamp(target, a, b, Y);
    const z = clamp(target, a, b, Z);
    const length = isGeo ? f64x2.sqrt(Lanes.square3(x, y, z)) : f64x2.splat(1);
    // The centre of the globe has no direction, so there the target stands in.
    const isUsable = f64x2.gt(length, f64x2.splat(LEAST_DISTANCE));
    Lanes.store(a, b, X, v128.bitselect(f64x2.div(x, length), read(target, X), isUsable));
    Lanes.store(a, b, Y, v128.bitselect(f64x2.div(y, length), read(target, Y), isUsable));
    Lanes.store(a, b, Z, v128.bitselect(f64x2.div(z, length), read(target, Z), isUsable));
  }
}

function swapHalves(a: usize, b: usize): void {
  const kept = v128.load(a);
  v128.store(a, v128.load(b));
  v128.store(b, kept);
}

/** Moves to the front the members whose weight × chord to a box is at most `longest`, and returns how many. */
export function gatherNear(members: usize, size: i32, entry: usize, longest: f64): i32 {
  // Here the lanes hold x and y, and then z alone.
  const lowXY = v128.load(entry, 8 * LOW);
  const highXY = v128.load(entry, 8 * HIGH);
  const lowZ = read(entry, LOW + Z);
  const highZ = read(entry, HIGH + Z);
  let kept = 0;
  for (let member = members; member < members + MEMBER_BYTES * size; member += MEMBER_BYTES) {
    const gapXY = Lanes.gap(v128.load(member), lowXY, highXY);
    const dx = f64x2.extract_lane(gapXY, 0);
    const dy = f64x2.extract_lane(gapXY, 1);
    const dz = f64x2.extract_lane(Lanes.gap(read(member, Z), lowZ, highZ), 0);
    if (load<f64>(member, 8 * WEIGHT) * sqrt(dx * dx + dy * dy + dz * dz) > longest) continue;
    const front = members + MEMBER_BYTES * kept++;
    swapHalves(front, member);
    swapHalves(front + 16, member + 16);
  }
  return kept;
}
