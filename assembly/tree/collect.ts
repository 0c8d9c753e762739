// The ids in a box or a circle. The walk keeps its own stack, so it can pause whenever the results are full.
import { HEADER_WORDS, RESULT_CAPACITY } from '../../src/kernels/tree/layout';
import { aimAt, distanceToPoint, maxSquareFor, squareBranch, squareLeaf } from './scan';
import {
  addressOf,
  branchColumn,
  coordinatesOf,
  countOf,
  countVisit,
  distances,
  ids,
  leafColumn,
  levelOf,
  linkAt,
  lowsOf,
  openTree,
  stack,
} from './open-tree';

const CACHE_LINE: usize = 64;

let stackTop: usize = 0;
let isCircle = false;
let boxMinX: f64 = 0;
let boxMinY: f64 = 0;
let boxMaxX: f64 = 0;
let boxMaxY: f64 = 0;
let circleRadius: f64 = 0;
let circleMaxSquare: f64 = 0;

function startAt(tree: usize, root: u32): void {
  openTree(tree);
  store<u32>(stack, root);
  stackTop = stack + 4;
}

export function startBox(tree: usize, root: u32, minX: f64, minY: f64, maxX: f64, maxY: f64): void {
  startAt(tree, root);
  isCircle = false;
  boxMinX = minX;
  boxMinY = minY;
  boxMaxX = maxX;
  boxMaxY = maxY;
}

export function startCircle(tree: usize, root: u32, x: f64, y: f64, z: f64, radius: f64): void {
  startAt(tree, root);
  aimAt(x, y, z);
  isCircle = true;
  circleRadius = radius;
  circleMaxSquare = maxSquareFor(radius);
}

/** Writes a link at `out`, and moves past it only if `keep` is 1. This leaves no branch to mispredict. */
function append(out: usize, link: i32, keep: i32): usize {
  store<i32>(out, link);
  return out + 4 * keep;
}

/** Appends the links of the entries that meet the box. A point's highs are its lows, so its `toHighs` is 0. */
function appendInBox(node: usize, xs: usize, ys: usize, toHighs: usize, column: usize, out: usize): usize {
  const minX = f64x2.splat(boxMinX);
  const minY = f64x2.splat(boxMinY);
  const maxX = f64x2.splat(boxMaxX);
  const maxY = f64x2.splat(boxMaxY);
  for (let at: usize = 0; at < column; at += 16) {
    const inX = v128.and(f64x2.le(v128.load(xs + at), maxX), f64x2.ge(v128.load(xs + toHighs + at), minX));
    const inY = v128.and(f64x2.le(v128.load(ys + at), maxY), f64x2.ge(v128.load(ys + toHighs + at), minY));
    const hits = i64x2.bitmask(v128.and(inX, inY));
    out = append(out, linkAt(node, at), hits & 1);
    out = append(out, linkAt(node, at + 8), hits >> 1);
  }
  return out;
}

function appendChildren(branch: usize, out: usize): usize {
  if (!isCircle) return appendInBox(branch, lowsOf(branch, 0), lowsOf(branch, 1), branchColumn, branchColumn, out);
  squareBranch(branch, distances);
  for (let at: usize = 0; at < branchColumn; at += 8) {
    out = append(out, linkAt(branch, at), i32(load<f64>(distances + at) <= circleMaxSquare));
  }
  return out;
}

function appendIds(leaf: usize, out: usize): usize {
  if (!isCircle) return appendInBox(leaf, coordinatesOf(leaf, 0), coordinatesOf(leaf, 1), 0, leafColumn, out);
  squareLeaf(leaf, distances);
  const end: usize = 8 * countOf(leaf);
  for (let at: usize = 0; at < end; at += 8) {
    out = append(out, linkAt(leaf, at), i32(distanceToPoint(leaf, at, load<f64>(distances + at)) <= circleRadius));
  }
  return out;
}

/** Reads a word in each cache line of the listed nodes' x and y, so that the misses overlap. There is no prefetch. */
function fetchNodes(from: usize, to: usize): void {
  // This many bytes lie within a node of either kind.
  const byteLength: usize = 8 * HEADER_WORDS + 5 * min(leafColumn >> 1, branchColumn);
  for (let link = from; link < to; link += 4) {
    const node = addressOf(load<u32>(link));
    for (let at: usize = 0; at < byteLength; at += CACHE_LINE) load<i32>(node + at);
  }
}

export function collect(): i32 {
  const lastStart = ids + 4 * RESULT_CAPACITY - (leafColumn >> 1);
  let out = ids;
  while (stackTop > stack && out <= lastStart) {
    stackTop -= 4;
    const node = addressOf(load<u32>(stackTop));
    if (levelOf(node) == 0) {
      countVisit(countOf(node));
      out = appendIds(node, out);
    } else {
      countVisit(0);
      const firstChild = stackTop;
      stackTop = appendChildren(node, firstChild);
      fetchNodes(firstChild, stackTop);
    }
  }
  return i32(out - ids) >> 2;
}
