// Counts and lists the points of subtrees that pass the filter.
import { addStats, type Filter, type QueryOptions, type Stats } from '../../checks/options.js';
import { withPointList, type PointList } from '../circles/point-list.js';
import type { TreeView } from '../../tree/view.js';
import type { Search } from './search.js';

/** What reading an entry of a node costs, in distances. */
const ENTRY_COST = 10;

export class SubtreePoints {
  private readonly filter: Filter | undefined;
  private readonly stats: Stats | undefined;
  /** By node, how many of its points pass the filter. */
  private readonly passing = new Map<number, number>();

  constructor(
    private readonly tree: TreeView,
    private readonly search: Search,
    { filter, stats }: QueryOptions,
  ) {
    this.filter = filter;
    this.stats = stats;
  }

  countVisit(isLeaf: boolean, entries: number): void {
    addStats(this.stats, 1, isLeaf ? entries : 0);
    this.search.spend(ENTRY_COST * entries);
  }

  /** How many of a node's `total` points pass. */
  countPassing(node: number, total: number): number {
    return this.filter === undefined ? total : (this.passing.get(node) ?? this.runFilter(node, this.filter));
  }

  private runFilter(node: number, filter: Filter): number {
    const { tree } = this;
    const count = tree.count(node);
    const isLeaf = tree.isLeaf(node);
    let passing = 0;
    for (let slot = 0; slot < count; slot++) {
      passing += isLeaf ? Number(filter(tree.id(node, slot))) : this.countPassing(tree.child(node, slot), 0);
    }
    this.countVisit(isLeaf, count);
    this.passing.set(node, passing);
    return passing;
  }

  /** Lends `work` a list of the points of a cell's subtrees, or of a root that is a leaf. */
  withList<T>({ subtrees, total }: { subtrees: number[]; total: number }, work: (list: PointList) => T): T {
    const { tree } = this;
    return withPointList(tree.backend, total, (list) => {
      if (tree.isLeaf(tree.root)) this.loadLeaf(tree.root, list);
      for (let at = 0; at < subtrees.length; at += 2) this.loadChild(subtrees[at], subtrees[at + 1], list);
      return work(list);
    });
  }

  /** A subtree of equal points becomes one point with their weight. */
  private loadChild(branch: number, slot: number, list: PointList): void {
    const { tree } = this;
    const node = tree.child(branch, slot);
    if (this.isOnePlace(branch, slot)) {
      let leaf = node;
      while (!tree.isLeaf(leaf)) leaf = tree.child(leaf, 0);
      const { x, y, z } = tree.vector(leaf, 0);
      return list.push(x, y, z, this.countPassing(node, tree.total(branch, slot)));
    }
    if (tree.isLeaf(node)) return this.loadLeaf(node, list);
    const count = tree.count(node);
    for (let child = 0; child < count; child++) this.loadChild(node, child, list);
    this.countVisit(false, count);
  }

  private isOnePlace(branch: number, slot: number): boolean {
    const { tree } = this;
    for (let axis = tree.vectorAxis; axis < tree.axes; axis++) {
      if (tree.low(branch, slot, axis) < tree.high(branch, slot, axis)) return false;
    }
    return true;
  }

  private loadLeaf(leaf: number, list: PointList): void {
    const { tree, filter } = this;
    const count = tree.count(leaf);
    const axis = tree.vectorAxis;
    const hasZ = axis + 2 < tree.axes;
    for (let slot = 0; slot < count; slot++) {
      if (filter !== undefined && !filter(tree.id(leaf, slot))) continue;
      const z = hasZ ? tree.coordinate(leaf, slot, axis + 2) : 0;
      list.push(tree.coordinate(leaf, slot, axis), tree.coordinate(leaf, slot, axis + 1), z, 1);
    }
    this.countVisit(true, count);
  }
}
