// Narrows a list to the entries whose circles may cross a cell.
import type { CircleKernels } from '../../circles/contract.js';
import {
  CHORD_SLOPE,
  CURVATURE,
  ENTRY_WORDS,
  EXACT_LIST,
  EXACT_TREE,
  HELD_WEIGHT_FIELD,
  INHERITED_FIELD,
  LINK_FIELD,
  NO_ROOM,
  OPENED_NODES_FIELD,
  OPENED_POINTS_FIELD,
  PADDING,
  PENDING_FIELD,
  RADIUS,
  SPREAD,
  SUBTREE_WEIGHT_FIELD,
  WEIGHT_FIELD,
} from '../../circles/layout.js';
import { GEO_VECTOR_AXIS, MAX_NODE_SIZE } from '../../tree/layout.js';
import type { OpenTree } from '../tree/open-tree.js';
import type { Views } from '../views.js';
import { squared, writeVector } from './point-list.js';
import { outerRadius } from './records.js';

export function narrowListKernels({ f64, i32 }: Views, tree: OpenTree): Pick<CircleKernels, 'narrowList'> {
  const nodes = tree.f64;

  function siftEntries(
    search: number,
    cell: number,
    from: number,
    length: number,
    to: number,
    end: number,
    inner: number,
    outer: number,
    widest: number,
  ): number {
    const cellX = f64[cell];
    const cellY = f64[cell + 1];
    const cellZ = f64[cell + 2];
    for (let entry = from, last = from + ENTRY_WORDS * length; entry < last; entry += ENTRY_WORDS) {
      const x = f64[entry];
      const y = f64[entry + 1];
      const z = f64[entry + 2];
      const spread = f64[entry + SPREAD];
      const chord = squared(x - cellX, y - cellY, z - cellZ);
      if (chord > (outer + spread) * (outer + spread)) continue;
      const weight = i32[2 * entry + WEIGHT_FIELD];
      const link = i32[2 * entry + LINK_FIELD];
      if (weight === 0) continue;
      if (chord <= (inner - spread) * Math.abs(inner - spread)) i32[2 * search + HELD_WEIGHT_FIELD] += weight;
      else if (spread > widest) i32[2 * end - ++i32[2 * search + PENDING_FIELD]] = link;
      else {
        if (spread > 0) i32[2 * search + SUBTREE_WEIGHT_FIELD] += weight;
        writeVector(f64, to, x, y, z);
        f64[to + SPREAD] = spread;
        i32[2 * to + WEIGHT_FIELD] = weight;
        i32[2 * to + LINK_FIELD] = link;
        to += ENTRY_WORDS;
      }
    }
    return to;
  }

  function siftPoints(search: number, cell: number, leaf: number, to: number, inner: number, outer: number): number {
    const { isGeo, leafColumn } = tree;
    const xs = tree.coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0);
    const count = tree.countOf(leaf);
    for (let slot = 0; slot < count; slot++) {
      const x = nodes[xs + slot];
      const y = nodes[xs + leafColumn + slot];
      const z = isGeo ? nodes[xs + 2 * leafColumn + slot] : 0;
      const chord = squared(x - f64[cell], y - f64[cell + 1], z - f64[cell + 2]);
      if (chord > outer * outer) continue;
      if (chord <= inner * Math.abs(inner)) i32[2 * search + HELD_WEIGHT_FIELD]++;
      else {
        writeVector(f64, to, x, y, z);
        f64[to + SPREAD] = 0;
        i32[2 * to + WEIGHT_FIELD] = 1;
        i32[2 * to + LINK_FIELD] = ~tree.linkAt(leaf, slot);
        to += ENTRY_WORDS;
      }
    }
    i32[2 * search + OPENED_POINTS_FIELD] += count;
    return to;
  }

  function listChildren(branch: number, to: number): void {
    const { isGeo, branchColumn } = tree;
    const xs = tree.lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0);
    for (let slot = 0, count = tree.countOf(branch); slot < count; slot++, to += ENTRY_WORDS) {
      let diagonal = 0;
      f64[to + 2] = 0;
      for (let axis = 0, lows = xs + slot; axis < (isGeo ? 3 : 2); axis++, lows += 2 * branchColumn) {
        const middle = (f64[to + axis] = (nodes[lows] + nodes[lows + branchColumn]) * 0.5);
        const extent = Math.max(middle - nodes[lows], nodes[lows + branchColumn] - middle);
        diagonal += extent * extent;
      }
      f64[to + SPREAD] = Math.sqrt(diagonal) * PADDING;
      i32[2 * to + WEIGHT_FIELD] = tree.linkAt(branch, branchColumn + slot);
      i32[2 * to + LINK_FIELD] = tree.linkAt(branch, slot);
    }
  }

  function hasRoom(search: number, to: number, end: number, length: number): boolean {
    return 2 * (end - to) >= (2 * ENTRY_WORDS + 1) * (length + 1) + i32[2 * search + PENDING_FIELD];
  }

  return {
    narrowList(searchAddress, treeAddress, cellAddress, list, length, toAddress, endAddress, openShare, flags) {
      const search = searchAddress >>> 3;
      const cell = cellAddress >>> 3;
      const to = toAddress >>> 3;
      const end = endAddress >>> 3;
      const spread = f64[cell + SPREAD];
      const outer = outerRadius(f64, search, f64[cell], f64[cell + 1], spread);
      const halfWidth = spread * f64[search + CHORD_SLOPE];
      const inner = f64[search + RADIUS] * (1 - 0.125 * f64[search + CURVATURE] * spread * spread) - halfWidth;
      const widest = openShare * halfWidth;
      for (let field = HELD_WEIGHT_FIELD; field <= PENDING_FIELD; field++) i32[2 * search + field] = 0;

      if (!hasRoom(search, to, end, length)) return NO_ROOM;
      let out = siftEntries(search, cell, list >>> 3, length, to, end, flags & EXACT_LIST ? inner : -1, outer, widest);
      i32[2 * search + INHERITED_FIELD] = (out - to) / ENTRY_WORDS;

      const treeInner = flags & EXACT_TREE ? inner : -1;
      tree.open(treeAddress);
      while (i32[2 * search + PENDING_FIELD] > 0) {
        if (!hasRoom(search, out, end, MAX_NODE_SIZE)) return NO_ROOM;
        const node = tree.addressOf(i32[2 * end - i32[2 * search + PENDING_FIELD]--]);
        i32[2 * search + OPENED_NODES_FIELD]++;
        if (tree.levelOf(node) === 0) {
          out = siftPoints(search, cell, node, out, treeInner, outer);
        } else {
          listChildren(node, out);
          out = siftEntries(search, cell, out, tree.countOf(node), out, end, treeInner, outer, widest);
        }
      }
      return (out - to) / ENTRY_WORDS;
    },
  };
}
