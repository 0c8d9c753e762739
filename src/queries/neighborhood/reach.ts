// Sorts the subtrees around a cell into those that every centre in it holds, those that none does, and the rest.
import type { Cell } from '../../geometry/circle-space.js';
import { youngArray } from '../../memory/young.js';
import { vectorBox, type TreeView } from '../../tree/view.js';
import type { Search } from './search.js';
import type { SubtreePoints } from './subtree-points.js';

/** What is still undecided about a cell. */
export class Reach {
  /** The subtrees whose circles may cross the cell, as pairs of a branch and a slot. */
  readonly subtrees = youngArray<number>();
  /** How many points they have. */
  total = 0;
  /** At least the number of their points that pass the filter. */
  weight = 0;
  /** The part of `weight` in boxes narrower than the cell, which a split may settle without opening them. */
  narrowWeight = 0;
  /** How many splits in a row, of cells smaller than a circle, have left `narrowWeight` as it was. */
  stalls = 0;
  readonly innerSquared: number;
  readonly outerSquared: number;

  /** A centre in the cell must hold `needed` of the subtrees' points. */
  constructor(
    search: Search,
    readonly cell: Cell,
    public needed: number,
  ) {
    this.innerSquared = search.innerSquared(cell);
    this.outerSquared = search.outerSquared(cell);
  }
}

/** What testing a box costs, in distances. */
const BOX_COST = 10;

function squared(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

/** max(0, a − extent, b − extent) without a branch, where a + b ≤ 0. */
function gap(a: number, b: number, extent: number): number {
  return 0.5 * (a - extent + Math.abs(a - extent) + (b - extent + Math.abs(b - extent)));
}

/** max(|a|, |b|) without a branch. */
function farther(a: number, b: number): number {
  return 0.5 * (Math.abs(a + b) + Math.abs(a - b));
}

/** Deals subtrees out to a few sibling cells at once, so that each box is read once. */
export class Dealer {
  /** A box with a longer squared diagonal is wider than the cells. */
  private readonly wideSquared: number;

  constructor(
    private readonly tree: TreeView,
    private readonly search: Search,
    private readonly points: SubtreePoints,
    private readonly siblings: Reach[],
  ) {
    this.wideSquared = search.space.chordSquared(2 * siblings[0].cell.spread);
  }

  /** Deals out what can reach the siblings' parent, or else the whole tree. */
  dealAll(parent: Reach | undefined): void {
    const { tree, siblings } = this;
    const all = 2 ** siblings.length - 1;
    if (parent !== undefined) {
      const { subtrees } = parent;
      for (let at = 0; at < subtrees.length; at += 2) this.deal(subtrees[at], subtrees[at + 1], all);
      this.search.spend(BOX_COST * subtrees.length);
    } else if (!tree.isLeaf(tree.root)) this.dealChildren(tree.root, all);
    else for (const reach of siblings) reach.total = reach.weight = tree.size;
  }

  private dealChildren(branch: number, takers: number): void {
    const count = this.tree.count(branch);
    for (let slot = 0; slot < count; slot++) this.deal(branch, slot, takers);
    this.points.countVisit(false, count);
  }

  /** `takers` has a bit for each sibling that the subtree may reach. */
  private deal(branch: number, slot: number, takers: number): void {
    const { tree, siblings } = this;
    const { lowX, lowY, lowZ, highX, highY, highZ } = vectorBox(tree, branch, slot);
    const widthSquared = squared(highX - lowX, highY - lowY, highZ - lowZ);
    const isWide = widthSquared > this.wideSquared;
    const mustOpen = isWide && tree.level(branch) > 1;
    const total = tree.total(branch, slot);

    let openers = 0;
    for (let i = 0; i < siblings.length; i++) {
      if ((takers & (1 << i)) === 0) continue;
      const reach = siblings[i];
      const { x, y, z, extent } = reach.cell;
      const gapX = gap(lowX - x, x - highX, extent);
      const gapY = gap(lowY - y, y - highY, extent);
      if (squared(gapX, gapY, gap(lowZ - z, z - highZ, 0)) > reach.outerSquared) continue;
      const isSmall = reach.cell.spread <= this.search.radius;
      const isInside =
        isSmall &&
        squared(
          farther(lowX - x, x - highX) + extent,
          farther(lowY - y, y - highY) + extent,
          farther(lowZ - z, z - highZ),
        ) <= reach.innerSquared;
      if (mustOpen && !isInside) {
        openers |= 1 << i;
        continue;
      }
      // Under a filter a total is only an upper bound. It is made exact once the cell is smaller than a circle.
      const weight = isSmall ? this.points.countPassing(tree.child(branch, slot), total) : total;
      if (isInside) reach.needed -= weight;
      else if (weight > 0) {
        reach.subtrees.push(branch, slot);
        reach.total += total;
        reach.weight += weight;
        if (!isWide && widthSquared > 0) reach.narrowWeight += weight;
      }
    }
    if (openers !== 0) this.dealChildren(tree.child(branch, slot), openers);
  }
}
