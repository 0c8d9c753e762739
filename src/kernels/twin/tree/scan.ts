// Distances from one place to all the entries of a node.
import { arcLength, arcLengthAtLeast, chordSquaredAtMost, ROUNDING_SLACK } from '../../../geometry/arc.js';
import { positivePart } from '../../../geometry/box.js';
import { GEO_VECTOR_AXIS } from '../../tree/layout.js';
import type { TreeKernels } from '../../tree/contract.js';
import { distances, type OpenTree } from './open-tree.js';

function square(value: number): number {
  return value * value;
}

function gapSquared(f64: Float64Array, low: number, column: number, query: number): number {
  return square(positivePart(f64[low] - query) + positivePart(query - f64[low + column]));
}

/** Writes the squared chord to each point of a leaf. */
export function squareLeaf(tree: OpenTree, leaf: number, squares: Float64Array, start: number): void {
  const { f64, leafColumn: column, isGeo, queryX, queryY, queryZ } = tree;
  const xs = tree.coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0);
  for (let slot = 0, count = tree.countOf(leaf); slot < count; slot++) {
    let sum = square(f64[xs + slot] - queryX) + square(f64[xs + column + slot] - queryY);
    if (isGeo) sum += square(f64[xs + 2 * column + slot] - queryZ);
    squares[start + slot] = sum;
  }
}

/** Writes the squared chord to each box of a branch. */
export function squareBranch(tree: OpenTree, branch: number, squares: Float64Array, start: number): void {
  const { f64, branchColumn: column, isGeo, queryX, queryY, queryZ } = tree;
  const xs = tree.lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0);
  for (let slot = 0, count = tree.countOf(branch); slot < count; slot++) {
    let sum = gapSquared(f64, xs + slot, column, queryX) + gapSquared(f64, xs + 2 * column + slot, column, queryY);
    if (isGeo) sum += gapSquared(f64, xs + 4 * column + slot, column, queryZ);
    squares[start + slot] = sum;
  }
}

function arcToPoint(tree: OpenTree, leaf: number, slot: number, squared: number): number {
  const { f64, leafColumn: column } = tree;
  const xs = tree.coordinatesOf(leaf, GEO_VECTOR_AXIS) + slot;
  const x = f64[xs] + tree.queryX;
  const y = f64[xs + column] + tree.queryY;
  const z = f64[xs + 2 * column] + tree.queryZ;
  return arcLength(squared, x * x + y * y + z * z);
}

/** The distance to a point of a leaf, given its squared chord. */
export function distanceToPoint(tree: OpenTree, leaf: number, slot: number, squared: number): number {
  return tree.isGeo ? arcToPoint(tree, leaf, slot, squared) : Math.sqrt(squared);
}

/** A finite squared chord that no point within `distance` exceeds. */
export function maxSquareFor(tree: OpenTree, distance: number): number {
  return tree.isGeo ? chordSquaredAtMost(distance) : Math.min(distance * distance * ROUNDING_SLACK, Number.MAX_VALUE);
}

export function scanKernels(tree: OpenTree): Pick<TreeKernels, 'scanNode'> {
  return {
    scanNode(address, node, x, y, z) {
      tree.open(address);
      tree.aimAt(x, y, z);
      const at = tree.addressOf(node);
      const isLeaf = tree.levelOf(at) === 0;
      if (isLeaf) squareLeaf(tree, at, distances, 0);
      else squareBranch(tree, at, distances, 0);

      for (let slot = 0, count = tree.countOf(at); slot < count; slot++) {
        const squared = distances[slot];
        if (!tree.isGeo) distances[slot] = Math.sqrt(squared);
        else distances[slot] = isLeaf ? arcToPoint(tree, at, slot, squared) : arcLengthAtLeast(squared);
      }
    },
  };
}
