// Fills leaves, and measures nodes for their parents.
import { GEO } from '../../../geometry/sphere/metric.js';
import { GEO_AXES, GEO_VECTOR_AXIS, LINKS_FIELD, PLANAR_AXES } from '../../tree/layout.js';
import type { TreeKernels } from '../../tree/contract.js';
import { distances, ids, sides, type OpenTree } from './open-tree.js';

function withoutNaN(value: number): number {
  return value < Infinity ? value : Infinity;
}

function measureAxis(f64: Float64Array, lows: number, toHighs: number, count: number, out: number): void {
  let low = Infinity;
  let high = -Infinity;
  for (let at = lows; at < lows + count; at++) {
    if (f64[at] < low) low = f64[at];
    if (f64[at + toHighs] > high) high = f64[at + toHighs];
  }
  sides[out] = low;
  sides[out + 1] = high;
}

export function packKernels(tree: OpenTree): Pick<TreeKernels, 'fillLeaf' | 'summarize'> {
  return {
    fillLeaf(address, node, from, count) {
      tree.open(address);
      const { f64, i32, leafColumn: column } = tree;
      const leaf = tree.addressOf(node);
      const xs = tree.coordinatesOf(leaf, 0);
      const vectors = tree.coordinatesOf(leaf, GEO_VECTOR_AXIS);
      for (let slot = 0; slot < count; slot++) {
        i32[2 * leaf + LINKS_FIELD + slot] = ids[from + slot];
        const x = (f64[xs + slot] = withoutNaN(distances[2 * (from + slot)]));
        const y = (f64[xs + column + slot] = withoutNaN(distances[2 * (from + slot) + 1]));
        if (!tree.isGeo) continue;
        const vector = GEO.embed(x, y);
        f64[vectors + slot] = vector.x;
        f64[vectors + column + slot] = vector.y;
        f64[vectors + 2 * column + slot] = vector.z;
      }
    },

    summarize(address, node) {
      tree.open(address);
      const at = tree.addressOf(node);
      const count = tree.countOf(at);
      const isLeaf = tree.levelOf(at) === 0;
      for (let axis = 0; axis < (tree.isGeo ? GEO_AXES : PLANAR_AXES); axis++) {
        const lows = isLeaf ? tree.coordinatesOf(at, axis) : tree.lowsOf(at, axis);
        measureAxis(tree.f64, lows, isLeaf ? 0 : tree.branchColumn, count, 2 * axis);
      }
      if (isLeaf) return count;
      let total = 0;
      for (let slot = 0; slot < count; slot++) total += tree.linkAt(at, tree.branchColumn + slot);
      return total;
    },
  };
}
