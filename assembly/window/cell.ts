// Counts or lists the points of a tree that lie in a cell. The variables last for one call.
import { GEO_VECTOR_AXIS } from '../../src/kernels/tree/layout';
import { BOUNDS, ID_FIELD, MAX_OPENED, VECTOR_FIELD } from '../../src/kernels/window/layout';
import { Lanes } from '../lanes';
import {
  addressOf,
  branchColumn,
  coordinatesOf,
  countOf,
  countVisit,
  isGeo,
  leafColumn,
  levelOf,
  linkAt,
  lowsOf,
  nodesVisited,
  openTree,
} from '../tree/open-tree';
import { CANDIDATE_BYTES, Candidates, Words } from './search';

// Each side of the cell, and what to add to x, in both lanes.
let west = f64x2.splat(0);
let south = f64x2.splat(0);
let east = f64x2.splat(0);
let north = f64x2.splat(0);
let shift = f64x2.splat(0);
// The corners of the box around what was counted, as (x, y).
let boundsLow = f64x2.splat(0);
let boundsHigh = f64x2.splat(0);

function openCell(tree: usize, minX: f64, minY: f64, maxX: f64, maxY: f64): void {
  openTree(tree);
  west = f64x2.splat(minX);
  south = f64x2.splat(minY);
  east = f64x2.splat(maxX);
  north = f64x2.splat(maxY);
  shift = f64x2.splat(0);
}

class Cell {
  @inline static meets(lowX: v128, lowY: v128, highX: v128, highY: v128): v128 {
    const inX = v128.and(f64x2.le(lowX, east), f64x2.ge(highX, west));
    return v128.and(inX, v128.and(f64x2.le(lowY, north), f64x2.ge(highY, south)));
  }

  /** A bit for each child that meets the cell, among the 32 from `from` bytes into each column. */
  @inline static childrenMet(branch: usize, from: usize): i32 {
    const column = branchColumn;
    const xs = lowsOf(branch, 0);
    const ys = lowsOf(branch, 1);
    let hits = 0;
    for (let at = from, end = min(column, from + 256); at < end; at += 16) {
      const lowX = f64x2.add(v128.load(xs + at), shift);
      const highX = f64x2.add(v128.load(xs + column + at), shift);
      const met = Cell.meets(lowX, v128.load(ys + at), highX, v128.load(ys + column + at));
      hits |= i64x2.bitmask(met) << i32((at - from) >> 3);
    }
    return hits;
  }

  /** The first lane of each of two vectors. */
  @inline static firsts(a: v128, b: v128): v128 {
    return v128.shuffle<f64>(a, b, 0, 2);
  }

  @inline static seconds(a: v128, b: v128): v128 {
    return v128.shuffle<f64>(a, b, 1, 3);
  }
}

function countLeaf(leaf: usize): i32 {
  countVisit(countOf(leaf));
  const column = leafColumn;
  const xs = coordinatesOf(leaf, 0);
  let lowX = Cell.firsts(boundsLow, boundsLow);
  let lowY = Cell.seconds(boundsLow, boundsLow);
  let highX = Cell.firsts(boundsHigh, boundsHigh);
  let highY = Cell.seconds(boundsHigh, boundsHigh);
  let total = 0;
  for (let at: usize = 0; at < column; at += 16) {
    let x = f64x2.add(v128.load(xs + at), shift);
    let y = v128.load(xs + column + at);
    const inside = Cell.meets(x, y, x, y);
    total += popcnt(i64x2.bitmask(inside));
    // A point outside becomes NaN, which pmin and pmax pass over as their second operand.
    x = v128.or(x, v128.not(inside));
    y = v128.or(y, v128.not(inside));
    lowX = f64x2.pmin(lowX, x);
    lowY = f64x2.pmin(lowY, y);
    highX = f64x2.pmax(highX, x);
    highY = f64x2.pmax(highY, y);
  }
  boundsLow = f64x2.pmin(Cell.firsts(lowX, lowY), Cell.seconds(lowX, lowY));
  boundsHigh = f64x2.pmax(Cell.firsts(highX, highY), Cell.seconds(highX, highY));
  return total;
}

/** Opens only the children that are large against the cell and stick out of it. The others count whole. */
function countNode(node: usize): i32 {
  if (levelOf(node) == 0) return countLeaf(node);
  countVisit(0);
  const column = branchColumn;
  let total = 0;
  for (let from: usize = 0; from < column; from += 256) {
    for (let hits = Cell.childrenMet(node, from); hits != 0; hits &= hits - 1) {
      const at = from + 8 * ctz(hits);
      const xs = lowsOf(node, 0) + at;
      const ys = lowsOf(node, 1) + at;
      const offset = f64x2.replace_lane(shift, 1, 0);
      const low = f64x2.add(Lanes.load(xs, ys, 0), offset);
      const high = f64x2.add(Lanes.load(xs + column, ys + column, 0), offset);
      const cellLow = Cell.firsts(west, south);
      const cellHigh = Cell.firsts(east, north);
      const size = f64x2.sub(high, low);
      const sticksOut = v128.or(f64x2.lt(low, cellLow), f64x2.gt(high, cellHigh));
      const isLarge = f64x2.gt(f64x2.add(size, size), f64x2.sub(cellHigh, cellLow));
      if (v128.any_true(v128.and(sticksOut, isLarge)) && nodesVisited() < MAX_OPENED) {
        total += countNode(addressOf(linkAt(node, at)));
      } else {
        // The totals follow the children.
        total += linkAt(node, column + at);
        boundsLow = f64x2.pmin(boundsLow, f64x2.pmax(low, cellLow));
        boundsHigh = f64x2.pmax(boundsHigh, f64x2.pmin(high, cellHigh));
      }
    }
  }
  return total;
}

export function countCell(search: usize, tree: usize, root: u32, minX: f64, minY: f64, maxX: f64, maxY: f64): i32 {
  openCell(tree, minX, minY, maxX, maxY);
  boundsLow = f64x2.splat(Infinity);
  boundsHigh = f64x2.splat(-Infinity);
  let total = countNode(addressOf(root));
  if (isGeo && maxX >= 180) {
    shift = f64x2.splat(360);
    total += countNode(addressOf(root));
  }
  Words.setPair(search, BOUNDS, boundsLow);
  Words.setPair(search, BOUNDS + 2, boundsHigh);
  return total;
}

/** Writes every point at `out`, and moves on only past those in the cell. This leaves no branch to mispredict. */
function listLeaf(tree: usize, leaf: usize, out: usize): usize {
  countVisit(countOf(leaf));
  const column = leafColumn;
  const xs = coordinatesOf(leaf, 0);
  let vector = i32((coordinatesOf(leaf, GEO_VECTOR_AXIS) - tree) >> 3);
  for (let at: usize = 0; at < column; at += 16, vector += 2) {
    const x = f64x2.add(v128.load(xs + at), shift);
    const y = v128.load(xs + column + at);
    const hits = i64x2.bitmask(Cell.meets(x, y, x, y));
    v128.store(out, Cell.firsts(x, y));
    store<i32>(out, linkAt(leaf, at), 4 * ID_FIELD);
    store<i32>(out, vector, 4 * VECTOR_FIELD);
    out += CANDIDATE_BYTES * (hits & 1);
    v128.store(out, Cell.seconds(x, y));
    store<i32>(out, linkAt(leaf, at + 8), 4 * ID_FIELD);
    store<i32>(out, vector + 1, 4 * VECTOR_FIELD);
    out += CANDIDATE_BYTES * (hits >> 1);
  }
  return out;
}

function listNode(tree: usize, node: usize, out: usize): usize {
  if (levelOf(node) == 0) return listLeaf(tree, node, out);
  countVisit(0);
  for (let from: usize = 0; from < branchColumn; from += 256) {
    for (let hits = Cell.childrenMet(node, from); hits != 0; hits &= hits - 1) {
      out = listNode(tree, addressOf(linkAt(node, from + 8 * ctz(hits))), out);
    }
  }
  return out;
}

export function listCell(search: usize, tree: usize, root: u32, minX: f64, minY: f64, maxX: f64, maxY: f64): i32 {
  openCell(tree, minX, minY, maxX, maxY);
  const first = Candidates.of(search);
  let out = listNode(tree, addressOf(root), first);
  if (isGeo && maxX >= 180) {
    shift = f64x2.splat(360);
    out = listNode(tree, addressOf(root), out);
  }
  return i32((out - first) / CANDIDATE_BYTES);
}
