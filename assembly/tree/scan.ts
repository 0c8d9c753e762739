// Distances from one place to all the entries of a node, two at a time.
import { arcLength, arcLengthAtLeast, chordSquaredAtMost, ROUNDING_SLACK } from '../../src/geometry/arc';
import { GEO_VECTOR_AXIS } from '../../src/kernels/tree/layout';
import {
  addressOf,
  branchColumn,
  coordinatesOf,
  countOf,
  distances,
  isGeo,
  leafColumn,
  levelOf,
  lowsOf,
  openTree,
} from './open-tree';

let queryX: f64 = 0;
let queryY: f64 = 0;
let queryZ: f64 = 0;

export function aimAt(x: f64, y: f64, z: f64): void {
  queryX = x;
  queryY = y;
  queryZ = z;
}

function offsetsSquared(coordinates: usize, query: v128): v128 {
  const offsets = f64x2.sub(v128.load(coordinates), query);
  return f64x2.mul(offsets, offsets);
}

function gapsSquared(lows: usize, column: usize, query: v128): v128 {
  const nearest = f64x2.pmin(f64x2.pmax(query, v128.load(lows)), v128.load(lows + column));
  const gaps = f64x2.sub(nearest, query);
  return f64x2.mul(gaps, gaps);
}

/** Writes the squared chord to each point of a leaf: ∞ for an unused slot. */
export function squareLeaf(leaf: usize, squares: usize): void {
  const column = leafColumn;
  const geo = isGeo;
  const xs = coordinatesOf(leaf, geo ? GEO_VECTOR_AXIS : 0);
  const x = f64x2.splat(queryX);
  const y = f64x2.splat(queryY);
  const z = f64x2.splat(queryZ);
  for (let at: usize = 0; at < column; at += 16) {
    let sums = f64x2.add(offsetsSquared(xs + at, x), offsetsSquared(xs + column + at, y));
    if (geo) sums = f64x2.add(sums, offsetsSquared(xs + 2 * column + at, z));
    v128.store(squares + at, sums);
  }
}

/** Writes the squared chord to each box of a branch: ∞ for an unused slot. */
export function squareBranch(branch: usize, squares: usize): void {
  const column = branchColumn;
  const geo = isGeo;
  const xs = lowsOf(branch, geo ? GEO_VECTOR_AXIS : 0);
  const x = f64x2.splat(queryX);
  const y = f64x2.splat(queryY);
  const z = f64x2.splat(queryZ);
  for (let at: usize = 0; at < column; at += 16) {
    let sums = f64x2.add(gapsSquared(xs + at, column, x), gapsSquared(xs + 2 * column + at, column, y));
    if (geo) sums = f64x2.add(sums, gapsSquared(xs + 4 * column + at, column, z));
    v128.store(squares + at, sums);
  }
}

function arcToPoint(leaf: usize, at: usize, squared: f64): f64 {
  const xs = coordinatesOf(leaf, GEO_VECTOR_AXIS) + at;
  const x = load<f64>(xs) + queryX;
  const y = load<f64>(xs + leafColumn) + queryY;
  const z = load<f64>(xs + 2 * leafColumn) + queryZ;
  return arcLength(squared, x * x + y * y + z * z);
}

/** The distance to the point that is `at` bytes into each column, given its squared chord. */
export function distanceToPoint(leaf: usize, at: usize, squared: f64): f64 {
  return isGeo ? arcToPoint(leaf, at, squared) : sqrt(squared);
}

/** A finite squared chord that no point within `distance` exceeds. */
export function maxSquareFor(distance: f64): f64 {
  if (isGeo) return chordSquaredAtMost(distance);
  const maxSquare = distance * distance * ROUNDING_SLACK;
  return maxSquare < f64.MAX_VALUE ? maxSquare : f64.MAX_VALUE;
}

function takeRoots(squares: usize, byteLength: usize): void {
  for (let at = squares; at < squares + byteLength; at += 16) v128.store(at, f64x2.sqrt(v128.load(at)));
}

/** Writes the distance to each point of a leaf. */
export function measureLeaf(leaf: usize, out: usize): void {
  const end: usize = 8 * countOf(leaf);
  inline.always(squareLeaf(leaf, out));
  if (isGeo) for (let at: usize = 0; at < end; at += 8) store<f64>(out + at, arcToPoint(leaf, at, load<f64>(out + at)));
  else takeRoots(out, end);
}

export function scanNode(tree: usize, node: u32, x: f64, y: f64, z: f64): void {
  openTree(tree);
  aimAt(x, y, z);
  const address = addressOf(node);
  const out = distances;
  if (levelOf(address) == 0) return measureLeaf(address, out);
  const end: usize = 8 * countOf(address);
  squareBranch(address, out);
  if (isGeo) for (let at: usize = 0; at < end; at += 8) store<f64>(out + at, arcLengthAtLeast(load<f64>(out + at)));
  else takeRoots(out, end);
}
