// The fine stage: depth first through one cell, over a list of the points whose circles may cross it.
import { chordSquared } from '../../geometry/vector.js';
import { Cell } from '../../geometry/circle-space.js';
import type { PointList } from '../circles/point-list.js';
import { costOfCandidates, tryCandidates, tryCenter } from './candidates.js';
import type { Search } from './search.js';

/** With this few circles, trying their candidates is cheaper than another split. */
const FEW = 4;
/** What visiting a cell costs, in distances. */
const CELL_COST = 40;
/** Equal points are looked for once this many splits in a row have dropped no circle. */
const STALLS_BEFORE_MERGING = 2;

/** Gives the weight of equal points to the first of them. A clash of keys only leaves some unmerged. */
function mergeEqualPoints(search: Search, list: PointList, length: number): void {
  const firstByKey = new Map<number, number>();
  for (let i = 0; i < length; i++) {
    const point = list.vector(i);
    const key = point.x + Math.SQRT2 * point.y + Math.PI * point.z;
    const first = firstByKey.get(key);
    if (first === undefined) firstByKey.set(key, i);
    else if (chordSquared(point, list.vector(first)) === 0) list.moveWeight(i, first);
    search.spend(20);
  }
}

/** Cells to reuse. This stage calls no filter, so no other search can run inside it. */
const quartersByDepth: Cell[][] = [];

class Refinement {
  private depth = 0;

  constructor(
    private readonly search: Search,
    private readonly list: PointList,
  ) {}

  /**
   * Searches a cell that only the first `length` points can cross, for a centre that holds `needed` of their weight.
   * It gives up once the search's work passes `workLimit`.
   */
  visit(cell: Cell, length: number, needed: number, stalls: number, workLimit: number): void {
    const { search, list } = this;
    search.spend(CELL_COST + length);
    const innerSquared = search.innerSquared(cell);
    const outerSquared = search.outerSquared(cell);
    if (list.weighNear(length, cell, cell.extent, outerSquared) < needed) return;
    const crossing = list.sift(length, cell, cell.extent, innerSquared, outerSquared);
    needed -= list.innerWeight;
    if (needed <= 0) return search.offer(cell);
    // However many circles meet in a cell this small, its centre holds whatever any place in it does.
    if (crossing > FEW && cell.spread <= search.tolerance(cell)) {
      return tryCenter(search, list, crossing, needed, cell);
    }

    if (crossing > FEW) {
      stalls = crossing === length ? stalls + 1 : 0;
      if (stalls === STALLS_BEFORE_MERGING) mergeEqualPoints(search, list, crossing);
      // Splitting never parts circles that meet in one place, and is slow to part those that run side by side. So it
      // may cost as much as trying the candidates would, and no more.
      const ownLimit = Math.min(workLimit, search.work + costOfCandidates(crossing));
      if (this.split(cell, crossing, needed, stalls, ownLimit) || search.work > workLimit) return;
    }
    tryCandidates(search, list, crossing, needed, cell);
  }

  /** Visits the quarters, nearest first, and says whether it finished within `workLimit`. */
  private split(cell: Cell, length: number, needed: number, stalls: number, workLimit: number): boolean {
    const { search } = this;
    const quarters = (quartersByDepth[this.depth] ??= [new Cell(), new Cell(), new Cell(), new Cell()]);
    for (let i = 0; i < 4; i++) {
      const quarter = quarters[i].placeInside(search.space, search.query, cell, i);
      let at = i;
      for (; at > 0 && quarters[at - 1].bound > quarter.bound; at--) quarters[at] = quarters[at - 1];
      quarters[at] = quarter;
    }
    this.depth++;
    for (let i = 0; i < 4 && quarters[i].bound < search.bestDistance && search.work <= workLimit; i++) {
      this.visit(quarters[i], length, needed, stalls, workLimit);
    }
    this.depth--;
    return search.work <= workLimit;
  }
}

/** Offers the search the nearest centre in the cell that holds `needed` of the list's weight. */
export function refine(search: Search, list: PointList, cell: Cell, needed: number): void {
  new Refinement(search, list).visit(cell, list.length, needed, 0, Infinity);
}
