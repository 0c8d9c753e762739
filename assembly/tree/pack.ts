// Fills leaves, and measures nodes for their parents.
import { GEO_AXES, GEO_VECTOR_AXIS, LINKS_FIELD, PLANAR_AXES } from '../../src/kernels/tree/layout';
import {
  addressOf,
  branchColumn,
  coordinatesOf,
  countOf,
  distances,
  ids,
  isGeo,
  leafColumn,
  levelOf,
  linkAt,
  lowsOf,
  openTree,
  sides,
} from './open-tree';
import { embedTwo } from '../unit-vectors';

function withoutNaN(pair: v128): v128 {
  return f64x2.pmin(f64x2(Infinity, Infinity), pair);
}

/** With an odd count it fills one slot too many, which the caller then marks as unused. */
export function fillLeaf(tree: usize, node: u32, from: u32, count: u32): void {
  openTree(tree);
  const leaf = addressOf(node);
  const column = leafColumn;
  const xs = coordinatesOf(leaf, 0);
  const vectors = coordinatesOf(leaf, GEO_VECTOR_AXIS);
  const pairs = distances + 16 * from;
  const pairIds = ids + 4 * from;
  for (let slot: u32 = 0; slot < count; slot += 2) {
    const first = withoutNaN(v128.load(pairs + 16 * slot));
    const second = withoutNaN(v128.load(pairs + 16 * slot, 16));
    const x = f64x2.shuffle(first, second, 0, 2);
    const y = f64x2.shuffle(first, second, 1, 3);
    store<i64>(leaf + 4 * slot, load<i64>(pairIds + 4 * slot), 4 * LINKS_FIELD);
    v128.store(xs + 8 * slot, x);
    v128.store(xs + column + 8 * slot, y);
    if (isGeo) embedTwo(x, y, vectors + 8 * slot, column);
  }
}

function measureAxis(lows: usize, toHighs: usize, byteLength: usize, out: usize): void {
  // Starting from the last entry covers an odd count.
  let low = v128.load64_splat(lows + byteLength - 8);
  let high = v128.load64_splat(lows + toHighs + byteLength - 8);
  for (let at = lows; at + 8 < lows + byteLength; at += 16) {
    low = f64x2.pmin(low, v128.load(at));
    high = f64x2.pmax(high, v128.load(at + toHighs));
  }
  v128.store64_lane(out, f64x2.pmin(low, f64x2.shuffle(low, low, 1, 0)), 0);
  v128.store64_lane(out + 8, f64x2.pmax(high, f64x2.shuffle(high, high, 1, 0)), 0);
}

export function summarize(tree: usize, node: u32): i32 {
  openTree(tree);
  const address = addressOf(node);
  const byteLength: usize = 8 * countOf(address);
  const isLeaf = levelOf(address) == 0;
  const axes = isGeo ? GEO_AXES : PLANAR_AXES;
  for (let axis = 0; axis < axes; axis++) {
    const lows = isLeaf ? coordinatesOf(address, axis) : lowsOf(address, axis);
    measureAxis(lows, isLeaf ? 0 : branchColumn, byteLength, sides + 16 * axis);
  }
  if (isLeaf) return countOf(address);
  // The totals follow the children, like a second column of links.
  let total = 0;
  for (let at: usize = 0; at < byteLength; at += 8) total += linkAt(address, branchColumn + at);
  return total;
}
