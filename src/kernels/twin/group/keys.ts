// Keys: cheap stand-ins for the scores of a node's entries, which need no arc and no square root.
import { ROUNDING_SLACK } from '../../../geometry/arc.js';
import { MAX, MEMBER_WORDS, SUM, UNDERFLOW_ERROR, VALUE, WEIGHT, X, Y, Z } from '../../group/layout.js';
import { FOLD_FIELD, MAX_KEY, MEMBERS_FIELD, PLANE_ENTRY, WEIGHT_UNIT } from '../../group/search-layout.js';
import { GEO_VECTOR_AXIS } from '../../tree/layout.js';
import type { OpenTree } from '../tree/open-tree.js';
import { maxSquareFor } from '../tree/scan.js';
import type { Views } from '../views.js';
import { radiusFor } from './bend.js';
import { gap, square3 } from './fold.js';
import { entryOf, field } from './record.js';
import { boundAtPoint, leastRise } from './tangent-plane.js';

/** A finite key that no point within `limit` exceeds. */
export function maxKeyFor({ f64, i32 }: Views, tree: OpenTree, search: number, limit: number): number {
  const padded = limit * ROUNDING_SLACK + UNDERFLOW_ERROR;
  const key =
    field(i32, search, FOLD_FIELD) === SUM
      ? radiusFor(f64, tree.isGeo, search, padded) ** 2
      : maxSquareFor(tree, padded / f64[search + WEIGHT_UNIT]);
  const paddedKey = key * ROUNDING_SLACK + UNDERFLOW_ERROR * UNDERFLOW_ERROR;
  return paddedKey < Number.MAX_VALUE ? paddedKey : Number.MAX_VALUE;
}

/** Writes the keys of a maximum or a minimum for the entries of a node. A maximum stops once it is ruled out. */
export function foldKeys(
  { f64, i32 }: Views,
  tree: OpenTree,
  search: number,
  size: number,
  node: number,
  keys: number,
): void {
  const { f64: nodes, isGeo } = tree;
  const isLeaf = tree.levelOf(node) === 0;
  const axis = isGeo ? GEO_VECTOR_AXIS : 0;
  const lows = isLeaf ? tree.coordinatesOf(node, axis) : tree.lowsOf(node, axis);
  const toHighs = isLeaf ? 0 : tree.branchColumn;
  const step = isLeaf ? tree.leafColumn : 2 * tree.branchColumn;
  const members = field(i32, search, MEMBERS_FIELD) >>> 3;
  const end = members + MEMBER_WORDS * size;
  const isMax = field(i32, search, FOLD_FIELD) === MAX;
  const enough = isMax ? f64[search + MAX_KEY] : Infinity;
  const perUnit = 1 / f64[search + WEIGHT_UNIT];
  for (let slot = 0, count = tree.countOf(node); slot < count; slot++) {
    const at = lows + slot;
    const lowX = nodes[at];
    const lowY = nodes[at + step];
    const lowZ = isGeo ? nodes[at + 2 * step] : 0;
    const highX = nodes[at + toHighs];
    const highY = nodes[at + toHighs + step];
    const highZ = isGeo ? nodes[at + toHighs + 2 * step] : 0;
    let key = isMax ? 0 : Infinity;
    for (let member = members; member < end && key <= enough; member += MEMBER_WORDS) {
      const x = f64[member + X];
      const y = f64[member + Y];
      const z = f64[member + Z];
      const squared = isLeaf
        ? square3(x - lowX, y - lowY, z - lowZ)
        : square3(gap(x, lowX, highX), gap(y, lowY, highY), gap(z, lowZ, highZ));
      const weight = f64[member + WEIGHT] * perUnit;
      const term = squared * weight * weight;
      if (isMax ? term > key : term < key) key = term;
    }
    f64[keys + slot] = key;
  }
}

/** Rules out the points that the latest plane puts beyond the limit. */
export function cutLeaf(
  f64: Float64Array,
  tree: OpenTree,
  search: number,
  leaf: number,
  keys: number,
  limit: number,
): void {
  const { f64: nodes, isGeo, leafColumn: column } = tree;
  const plane = entryOf(search, PLANE_ENTRY);
  const xs = tree.coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0);
  for (let slot = 0, count = tree.countOf(leaf); slot < count; slot++) {
    if (f64[keys + slot] > f64[search + MAX_KEY]) continue;
    const at = xs + slot;
    const bound = boundAtPoint(f64, plane, nodes[at], nodes[at + column], isGeo ? nodes[at + 2 * column] : 0);
    if (bound > limit) f64[keys + slot] = Infinity;
  }
}

/** Rules out the children that the latest plane puts beyond the limit. */
export function cutBranch(
  f64: Float64Array,
  tree: OpenTree,
  search: number,
  branch: number,
  keys: number,
  limit: number,
): void {
  const { f64: nodes, isGeo, branchColumn: column } = tree;
  const plane = entryOf(search, PLANE_ENTRY);
  const lows = tree.lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0);
  for (let slot = 0, count = tree.countOf(branch); slot < count; slot++) {
    if (f64[keys + slot] > f64[search + MAX_KEY]) continue;
    let bound = f64[plane + VALUE];
    for (let axis = X, at = lows + slot; axis <= (isGeo ? Z : Y); axis++, at += 2 * column) {
      bound += leastRise(f64, plane, axis, nodes[at], nodes[at + column]);
    }
    if (bound > limit) f64[keys + slot] = Infinity;
  }
}
