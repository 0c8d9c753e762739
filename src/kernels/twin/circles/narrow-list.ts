// Narrows a list to the entries whose circles may cross a cell.
import type { CircleKernels } from '../../circles/contract.js';
import {
  CHORD_SLOPE,
  CHUNK,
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
import { lowestBit } from '../bits.js';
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
    let held = 0;
    let near = 0;
    for (let i = 0, entry = from; i < length; i++, entry += ENTRY_WORDS) {
      const spread = f64[entry + SPREAD];
      const chord = squared(f64[entry] - cellX, f64[entry + 1] - cellY, f64[entry + 2] - cellZ);
      held |= +(chord <= (inner - spread) * Math.abs(inner - spread)) << i;
      near |= +(chord <= (outer + spread) * (outer + spread)) << i;
    }
    let heldWeight = 0;
    for (let bits = held; bits !== 0; bits &= bits - 1) {
      heldWeight += i32[2 * (from + ENTRY_WORDS * lowestBit(bits)) + WEIGHT_FIELD];
    }
    let subtreeWeight = 0;
    for (let bits = near & ~held; bits !== 0; bits &= bits - 1) {
      const entry = from + ENTRY_WORDS * lowestBit(bits);
      const spread = f64[entry + SPREAD];
      const weight = i32[2 * entry + WEIGHT_FIELD];
      const link = i32[2 * entry + LINK_FIELD];
      if (weight === 0) continue;
      if (spread > widest) {
        i32[2 * end - ++i32[2 * search + PENDING_FIELD]] = link;
        continue;
      }
      subtreeWeight += weight & -(spread > 0);
      writeVector(f64, to, f64[entry], f64[entry + 1], f64[entry + 2]);
      f64[to + SPREAD] = spread;
      i32[2 * to + WEIGHT_FIELD] = weight;
      i32[2 * to + LINK_FIELD] = link;
      to += ENTRY_WORDS;
    }
    i32[2 * search + HELD_WEIGHT_FIELD] += heldWeight;
    i32[2 * search + SUBTREE_WEIGHT_FIELD] += subtreeWeight;
    return to;
  }

  function siftPoints(
    search: number,
    cell: number,
    leaf: number,
    first: number,
    length: number,
    to: number,
    inner: number,
    outer: number,
  ): number {
    const { isGeo, leafColumn } = tree;
    const xs = tree.coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0) + first;
    const ys = xs + leafColumn;
    const zs = ys + leafColumn;
    const cellX = f64[cell];
    const cellY = f64[cell + 1];
    const cellZ = f64[cell + 2];
    const innerSquared = inner * Math.abs(inner);
    let heldWeight = 0;
    let crossing = 0;
    for (let i = 0; i < length; i++) {
      const chord = squared(nodes[xs + i] - cellX, nodes[ys + i] - cellY, isGeo ? nodes[zs + i] - cellZ : 0);
      const isHeld = +(chord <= innerSquared);
      heldWeight += isHeld;
      crossing |= (+(chord <= outer * outer) & ~isHeld) << i;
    }
    i32[2 * search + HELD_WEIGHT_FIELD] += heldWeight;
    for (let bits = crossing; bits !== 0; bits &= bits - 1, to += ENTRY_WORDS) {
      const i = lowestBit(bits);
      writeVector(f64, to, nodes[xs + i], nodes[ys + i], isGeo ? nodes[zs + i] : 0);
      f64[to + SPREAD] = 0;
      i32[2 * to + WEIGHT_FIELD] = 1;
      i32[2 * to + LINK_FIELD] = ~tree.linkAt(leaf, first + i);
    }
    return to;
  }

  /** Writes the middle of a box on the axis whose low is at `low`, and returns the square of its extent from there. */
  function placeMiddle(low: number, to: number): number {
    const high = low + tree.branchColumn;
    const middle = (f64[to] = (nodes[low] + nodes[high]) * 0.5);
    const below = middle - nodes[low];
    const above = nodes[high] - middle;
    return below < above ? above * above : below * below;
  }

  function listChildren(branch: number, to: number): void {
    const { isGeo, branchColumn } = tree;
    const xs = tree.lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0);
    const ys = xs + 2 * branchColumn;
    const zs = ys + 2 * branchColumn;
    for (let slot = 0, count = tree.countOf(branch); slot < count; slot++, to += ENTRY_WORDS) {
      let diagonal = placeMiddle(xs + slot, to) + placeMiddle(ys + slot, to + 1);
      if (isGeo) diagonal += placeMiddle(zs + slot, to + 2);
      else f64[to + 2] = 0;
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
      const listInner = flags & EXACT_LIST ? inner : -1;
      let out = to;
      for (let i = 0; i < length; i += CHUNK) {
        out = siftEntries(
          search,
          cell,
          (list >>> 3) + ENTRY_WORDS * i,
          Math.min(length - i, CHUNK),
          out,
          end,
          listInner,
          outer,
          widest,
        );
      }
      i32[2 * search + INHERITED_FIELD] = (out - to) / ENTRY_WORDS;

      const treeInner = flags & EXACT_TREE ? inner : -1;
      tree.open(treeAddress);
      while (i32[2 * search + PENDING_FIELD] > 0) {
        if (!hasRoom(search, out, end, MAX_NODE_SIZE)) return NO_ROOM;
        const node = tree.addressOf(i32[2 * end - i32[2 * search + PENDING_FIELD]--]);
        i32[2 * search + OPENED_NODES_FIELD]++;
        const count = tree.countOf(node);
        const isLeaf = tree.levelOf(node) === 0;
        const children = out;
        if (isLeaf) i32[2 * search + OPENED_POINTS_FIELD] += count;
        else listChildren(node, children);
        for (let i = 0; i < count; i += CHUNK) {
          const size = Math.min(count - i, CHUNK);
          out = isLeaf
            ? siftPoints(search, cell, node, i, size, out, treeInner, outer)
            : siftEntries(search, cell, children + ENTRY_WORDS * i, size, out, end, treeInner, outer, widest);
        }
      }
      return (out - to) / ENTRY_WORDS;
    },
  };
}
