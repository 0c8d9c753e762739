// Sorts the subtrees around a cell into those that every centre in it holds, those that none does, and the rest.
import { addStats, type Filter, type QueryOptions, type Stats } from '../../checks/options.js';
import type { Cell } from '../../geometry/circle-space.js';
import type { PointList } from '../../kernels/circles.js';
import type { TreeView } from '../../tree/view.js';
import type { Search } from './search.js';

/** What is still undecided about a cell. */
export interface Reach {
  readonly cell: Cell;
  /** No centre in the cell is nearer to the query. */
  readonly bound: number;
  /** The subtrees whose circles may cross the cell, as pairs of a branch and a slot. */
  readonly subtrees: number[];
  /** How many of their points a centre must hold. */
  needed: number;
  /** At least the number of their points that pass the filter. */
  weight: number;
  /** The part of `weight` in boxes narrower than the cell, which a split may settle without opening them. */
  narrowWeight: number;
  /** The room that they need in a point list. */
  length: number;
}

/** What testing a box costs, in distances. */
const BOX_COST = 8;

export class Subtrees {
  private readonly filter: Filter | undefined;
  private readonly stats: Stats | undefined;
  /** By node, how many of its points pass the filter. */
  private readonly passing: Map<number, number> | undefined;
  // The cell in hand: its centre by tree axis, and its squared chords.
  private readonly center = [0.5, 0.5, 0.5, 0.5, 0.5];
  private innerSquared = 0.5;
  private outerSquared = 0.5;
  private wideSquared = 0.5;

  constructor(
    private readonly tree: TreeView,
    private readonly search: Search,
    { filter, stats }: QueryOptions,
  ) {
    this.filter = filter;
    this.stats = stats;
    this.passing = filter && new Map();
  }

  /** Narrows what can reach a cell's parent, or else the whole tree, to what can reach the cell. */
  reach(cell: Cell, bound: number, parent: Reach | undefined): Reach {
    const { tree, search, center } = this;
    center[tree.vectorAxis] = cell.center.x;
    center[tree.vectorAxis + 1] = cell.center.y;
    center[tree.vectorAxis + 2] = cell.center.z;
    this.innerSquared = search.innerSquared(cell);
    this.outerSquared = search.outerSquared(cell);
    this.wideSquared = search.space.chordSquared(2 * cell.spread);
    const needed = parent?.needed ?? search.count;
    const reach: Reach = { cell, bound, subtrees: [], needed, weight: 0, narrowWeight: 0, length: 0 };
    if (parent !== undefined) {
      const { subtrees } = parent;
      for (let at = 0; at < subtrees.length; at += 2) this.sort(reach, subtrees[at], subtrees[at + 1]);
      search.spend((BOX_COST * subtrees.length) / 2);
    } else if (tree.isLeaf(tree.root)) reach.weight = reach.length = tree.size;
    else this.sortChildren(reach, tree.root);
    return reach;
  }

  private sortChildren(reach: Reach, branch: number): void {
    const count = this.tree.count(branch);
    for (let slot = 0; slot < count; slot++) this.sort(reach, branch, slot);
    this.search.spend(BOX_COST * count);
  }

  private sort(reach: Reach, branch: number, slot: number): void {
    const { tree, center } = this;
    let nearSquared = 0;
    let farSquared = 0;
    let widthSquared = 0;
    for (let axis = tree.vectorAxis; axis < tree.axes; axis++) {
      const below = tree.low(branch, slot, axis) - center[axis];
      const above = center[axis] - tree.high(branch, slot, axis);
      const gap = 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
      const width = tree.high(branch, slot, axis) - tree.low(branch, slot, axis);
      const far = 0.5 * (width + Math.abs(below - above));
      nearSquared += gap * gap;
      farSquared += far * far;
      widthSquared += width * width;
    }
    if (nearSquared > this.outerSquared) return;
    const node = tree.child(branch, slot);
    const isInside = farSquared <= this.innerSquared;
    const isWide = widthSquared > this.wideSquared;
    if (isWide && !isInside && !tree.isLeaf(node)) {
      addStats(this.stats, 1, 0);
      return this.sortChildren(reach, node);
    }

    // A total is only an upper bound under a filter. It is made exact once the cell is no wider than a circle.
    const total = tree.total(branch, slot);
    const weight = this.filter !== undefined && this.innerSquared >= 0 ? this.countPassing(node) : total;
    if (isInside) reach.needed -= weight;
    else if (weight > 0) {
      reach.subtrees.push(branch, slot);
      reach.weight += weight;
      reach.length += widthSquared === 0 ? 1 : total;
      if (!isWide && widthSquared > 0) reach.narrowWeight += weight;
    }
  }

  private countPassing(node: number): number {
    const { tree } = this;
    let passing = this.passing!.get(node);
    if (passing !== undefined) return passing;
    passing = 0;
    const count = tree.count(node);
    const isLeaf = tree.isLeaf(node);
    for (let slot = 0; slot < count; slot++) {
      passing += isLeaf ? Number(this.filter!(tree.id(node, slot))) : this.countPassing(tree.child(node, slot));
    }
    this.spendOn(isLeaf, count);
    this.passing!.set(node, passing);
    return passing;
  }

  private spendOn(isLeaf: boolean, count: number): void {
    addStats(this.stats, 1, isLeaf ? count : 0);
    this.search.spend(BOX_COST * count);
  }

  /** Lists the points of a cell's subtrees. A subtree of equal points becomes one point with their weight. */
  load({ subtrees }: Reach, list: PointList): void {
    const { tree } = this;
    if (tree.isLeaf(tree.root)) this.loadNode(tree.root, list);
    for (let at = 0; at < subtrees.length; at += 2) {
      const branch = subtrees[at];
      const slot = subtrees[at + 1];
      const node = tree.child(branch, slot);
      if (!this.isOnePlace(branch, slot)) {
        this.loadNode(node, list);
        continue;
      }
      let leaf = node;
      while (!tree.isLeaf(leaf)) leaf = tree.child(leaf, 0);
      const { x, y, z } = tree.vector(leaf, 0);
      list.push(x, y, z, this.filter === undefined ? tree.total(branch, slot) : this.countPassing(node));
    }
  }

  private isOnePlace(branch: number, slot: number): boolean {
    const { tree } = this;
    for (let axis = tree.vectorAxis; axis < tree.axes; axis++) {
      if ((tree.high(branch, slot, axis) - tree.low(branch, slot, axis)) ** 2 > 0) return false;
    }
    return true;
  }

  private loadNode(node: number, list: PointList): void {
    const { tree, filter } = this;
    const count = tree.count(node);
    const isLeaf = tree.isLeaf(node);
    for (let slot = 0; slot < count; slot++) {
      if (!isLeaf) this.loadNode(tree.child(node, slot), list);
      else if (filter === undefined || filter(tree.id(node, slot))) {
        const { x, y, z } = tree.vector(node, slot);
        list.push(x, y, z, 1);
      }
    }
    this.spendOn(isLeaf, count);
  }
}
