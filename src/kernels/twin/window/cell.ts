// Counts or lists the points of a tree that lie in a cell.
import { GEO_VECTOR_AXIS } from '../../tree/layout.js';
import type { WindowKernels } from '../../window/contract.js';
import {
  BOUNDS,
  CANDIDATE_WORDS,
  CANDIDATES,
  CANDIDATE_X,
  CANDIDATE_Y,
  ID_FIELD,
  MAX_OPENED,
  VECTOR_FIELD,
} from '../../window/layout.js';
import type { OpenTree } from '../tree/open-tree.js';
import type { Views } from '../views.js';

/** The cell that the current call works on. */
class OpenCell {
  private west = NaN;
  private south = NaN;
  private east = NaN;
  private north = NaN;
  /** What to add to x. */
  shift = 0;

  constructor(
    private readonly views: Views,
    private readonly tree: OpenTree,
  ) {}

  open(address: number, minX: number, minY: number, maxX: number, maxY: number): void {
    this.tree.open(address);
    this.west = minX;
    this.south = minY;
    this.east = maxX;
    this.north = maxY;
    this.shift = 0;
  }

  private widen(bounds: number, minX: number, minY: number, maxX: number, maxY: number): void {
    const { f64 } = this.views;
    if (minX < f64[bounds]) f64[bounds] = minX;
    if (minY < f64[bounds + 1]) f64[bounds + 1] = minY;
    if (maxX > f64[bounds + 2]) f64[bounds + 2] = maxX;
    if (maxY > f64[bounds + 3]) f64[bounds + 3] = maxY;
  }

  private countLeaf(leaf: number, bounds: number): number {
    const { tree, west, south, east, north, shift } = this;
    const { f64, leafColumn: column } = tree;
    const size = tree.countOf(leaf);
    tree.countVisit(size);
    let total = 0;
    for (let at = tree.coordinatesOf(leaf, 0), end = at + size; at < end; at++) {
      const x = f64[at] + shift;
      const y = f64[at + column];
      if (x < west || x > east || y < south || y > north) continue;
      total++;
      this.widen(bounds, x, y, x, y);
    }
    return total;
  }

  /** Opens only the children that are large against the cell and stick out of it. The others count whole. */
  countNode(node: number, bounds: number): number {
    const { tree, west, south, east, north, shift } = this;
    if (tree.levelOf(node) === 0) return this.countLeaf(node, bounds);
    tree.countVisit(0);
    const { f64, branchColumn: column } = tree;
    let total = 0;
    for (let slot = 0, size = tree.countOf(node), at = tree.lowsOf(node, 0); slot < size; slot++, at++) {
      const lowX = f64[at] + shift;
      const highX = f64[at + column] + shift;
      if (lowX > east || highX < west) continue;
      const lowY = f64[at + 2 * column];
      const highY = f64[at + 3 * column];
      if (lowY > north || highY < south) continue;
      const opensX = (lowX < west || highX > east) && 2 * (highX - lowX) > east - west;
      const opensY = (lowY < south || highY > north) && 2 * (highY - lowY) > north - south;
      if ((opensX || opensY) && tree.nodeCount < MAX_OPENED) {
        total += this.countNode(tree.addressOf(tree.linkAt(node, slot)), bounds);
      } else {
        // The totals follow the children.
        total += tree.linkAt(node, column + slot);
        this.widen(bounds, Math.max(lowX, west), Math.max(lowY, south), Math.min(highX, east), Math.min(highY, north));
      }
    }
    return total;
  }

  private listLeaf(leaf: number, out: number): number {
    const { tree, west, south, east, north, shift } = this;
    const { f64, i32 } = this.views;
    const { f64: nodes, leafColumn: column } = tree;
    const size = tree.countOf(leaf);
    tree.countVisit(size);
    const xs = tree.coordinatesOf(leaf, 0);
    const vectors = tree.coordinatesOf(leaf, GEO_VECTOR_AXIS) - tree.addressOf(0);
    for (let slot = 0; slot < size; slot++) {
      const x = nodes[xs + slot] + shift;
      const y = nodes[xs + column + slot];
      if (x < west || x > east || y < south || y > north) continue;
      f64[out + CANDIDATE_X] = x;
      f64[out + CANDIDATE_Y] = y;
      i32[2 * out + ID_FIELD] = tree.linkAt(leaf, slot);
      i32[2 * out + VECTOR_FIELD] = vectors + slot;
      out += CANDIDATE_WORDS;
    }
    return out;
  }

  listNode(node: number, out: number): number {
    const { tree, west, south, east, north, shift } = this;
    if (tree.levelOf(node) === 0) return this.listLeaf(node, out);
    tree.countVisit(0);
    const { f64, branchColumn: column } = tree;
    for (let slot = 0, size = tree.countOf(node), at = tree.lowsOf(node, 0); slot < size; slot++, at++) {
      if (f64[at] + shift > east || f64[at + column] + shift < west) continue;
      if (f64[at + 2 * column] > north || f64[at + 3 * column] < south) continue;
      out = this.listNode(tree.addressOf(tree.linkAt(node, slot)), out);
    }
    return out;
  }
}

export function windowCellKernels(views: Views, tree: OpenTree): Pick<WindowKernels, 'countCell' | 'listCell'> {
  const { f64 } = views;
  const cell = new OpenCell(views, tree);
  return {
    countCell(search, address, root, minX, minY, maxX, maxY) {
      cell.open(address, minX, minY, maxX, maxY);
      const bounds = (search >>> 3) + BOUNDS;
      f64[bounds] = f64[bounds + 1] = Infinity;
      f64[bounds + 2] = f64[bounds + 3] = -Infinity;
      const total = cell.countNode(tree.addressOf(root), bounds);
      if (!tree.isGeo || maxX < 180) return total;
      cell.shift = 360;
      return total + cell.countNode(tree.addressOf(root), bounds);
    },

    listCell(search, address, root, minX, minY, maxX, maxY) {
      cell.open(address, minX, minY, maxX, maxY);
      const first = (search >>> 3) + CANDIDATES;
      let out = cell.listNode(tree.addressOf(root), first);
      if (tree.isGeo && maxX >= 180) {
        cell.shift = 360;
        out = cell.listNode(tree.addressOf(root), out);
      }
      return (out - first) / CANDIDATE_WORDS;
    },
  };
}
