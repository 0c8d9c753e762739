// The coarse stage: best first over cells of centres, each with the subtrees that can still reach it.
import TinyQueue from 'tinyqueue';
import { checkCap } from '../../checks/caps.js';
import type { QueryOptions } from '../../checks/options.js';
import { Cell } from '../../geometry/circle-space.js';
import { youngArray } from '../../memory/young.js';
import type { TreeView } from '../../tree/view.js';
import { Crowds } from './crowds.js';
import { refine } from './refine.js';
import type { Search } from './search.js';
import { SubtreePoints } from './subtree-points.js';
import { Dealer, Reach } from './reach.js';

/** A cell goes to the fine stage once splitting could settle no more than this many of its points by their boxes. */
const FINE_POINTS = 384;
/** The cap on waiting subtrees, where a waiting cell counts as `CELL_SIZE` of them. Each takes about 16 bytes. */
const MAX_WAITING = 2 ** 24;
const CELL_SIZE = 32;
const QUARTERS = [0, 1, 2, 3];

function sizeOf({ subtrees }: Reach): number {
  return CELL_SIZE + subtrees.length / 2;
}

/** Among equal bounds the smaller cell goes first, so that a query too far away to tell cells apart still dives. */
function compareReaches(a: Reach, b: Reach): number {
  return a.cell.bound - b.cell.bound || a.cell.spread - b.cell.spread;
}

class Exploration {
  private readonly points: SubtreePoints;
  private readonly queue = new TinyQueue<Reach>([], compareReaches);
  private readonly crowds: Crowds;
  private waiting = 0;

  constructor(
    private readonly tree: TreeView,
    private readonly search: Search,
    options: QueryOptions,
  ) {
    this.points = new SubtreePoints(tree, search, options);
    this.crowds = new Crowds(search, this.points);
  }

  run(): void {
    const { tree, search, queue } = this;
    this.consider(search.space.cover(tree.box(tree.root), search.radius, search.query), undefined);
    for (let reach = queue.pop(); reach !== undefined && reach.cell.bound < search.bestDistance; reach = queue.pop()) {
      this.waiting -= sizeOf(reach);
      if (!this.crowds.settle(reach)) this.advance(reach);
    }
  }

  private advance(reach: Reach): void {
    const { search } = this;
    const { cell } = reach;
    if (reach.narrowWeight <= FINE_POINTS || cell.spread <= search.tolerance(cell)) {
      return this.points.withList(reach, (list) => refine(search, list, cell, reach.needed));
    }
    const quarters = QUARTERS.map((quarter) => new Cell().placeInside(search.space, search.query, cell, quarter));
    this.consider(quarters, reach);
  }

  private consider(cells: Cell[], parent: Reach | undefined): void {
    const { search } = this;
    const siblings = youngArray<Reach>();
    for (const cell of cells) {
      if (cell.bound < search.bestDistance) siblings.push(new Reach(search, cell, parent?.needed ?? search.count));
    }
    if (siblings.length === 0) return;
    new Dealer(this.tree, search, this.points, siblings).dealAll(parent);
    for (const reach of siblings) {
      const hasStalled = reach.narrowWeight === parent?.narrowWeight && reach.cell.spread < search.radius;
      if (hasStalled) reach.stalls = parent.stalls + 1;
      if (reach.needed <= 0) search.offer(reach.cell);
      else if (reach.needed <= reach.weight) this.enqueue(reach);
    }
  }

  private enqueue(reach: Reach): void {
    this.queue.push(reach);
    this.waiting += sizeOf(reach);
    checkCap(this.waiting, MAX_WAITING, 'subtrees', 'ask for a smaller radius or count');
  }
}

/** Finds the nearest centre, other than the query itself, and leaves it in `search`. */
export function explore(tree: TreeView, search: Search, options: QueryOptions): void {
  new Exploration(tree, search, options).run();
}
