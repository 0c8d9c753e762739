// Searches one small cell to the end. It keeps only the lists on one path, and deals with circles that splitting cannot
// part: a split that leaves a list as it was is a stall.
import { boundByNearestPoints, mergeDuplicates } from './duplicates.js';
import type { List, Lists } from './lists.js';
import { CELL_BYTES, costOfCandidates } from './search-kernels.js';
import type { Search } from './search.js';

/** With this few circles, trying their candidates is cheaper than another split. */
const FEW_CIRCLES = 4;
/** Splitting may always cost this many distances, in which it parts ordinary circles. */
const LEAST_SPLITTING_WORK = 1000;
const STALLS_BEFORE_MERGING = 2;
const STALLS_BEFORE_BOUNDING = 7;

/** A list with the largest cell that has it. The cells inside that one share it for as long as they stall. */
class SharedList {
  /** No centre in the cell is nearer, once that has been worked out. */
  leastDistance: number | undefined = undefined;

  constructor(
    readonly cell: number,
    readonly list: List,
  ) {}
}

export class DepthFirst {
  constructor(
    private readonly search: Search,
    private readonly lists: Lists,
  ) {}

  /** Offers the search the nearest centre in a cell that holds enough. */
  searchCell(cell: number, parentList: List): void {
    const { lists } = this;
    const { top } = lists;
    this.solve(cell, new SharedList(cell, lists.narrow(cell, parentList)), 0, Infinity);
    lists.top = top;
  }

  /** It gives up once the search's work passes `workLimit`. */
  private solve(cell: number, shared: SharedList, stalls: number, workLimit: number): void {
    const { search, lists } = this;
    const { kernels } = lists;
    const { list } = shared;
    if (list.needed <= 0) return search.offer(kernels.placeOf(cell));

    const circles = list.length + list.subtreeWeight;
    if (circles > FEW_CIRCLES) {
      if (kernels.isWithinTolerance(cell)) return kernels.tryCenter(cell, lists.flatten(cell, list));
      // Splitting never parts circles that meet in one place, and is slow to part those that run side by side. So it
      // may cost as much as trying the candidates would, and no more.
      const ownLimit = Math.min(workLimit, search.work + LEAST_SPLITTING_WORK + costOfCandidates(circles));
      if (this.solveQuarters(cell, shared, stalls, ownLimit) || search.work > workLimit) return;
    }
    const points = lists.flatten(cell, list);
    if (points.needed <= 0) search.offer(kernels.placeOf(cell));
    else kernels.tryCandidates(cell, points);
  }

  /** Says whether it finished within `workLimit`. */
  private solveQuarters(cell: number, shared: SharedList, stalls: number, workLimit: number): boolean {
    const { search, lists } = this;
    const first = lists.top;
    lists.split(cell, shared.list);
    const end = lists.top;
    for (let quarter = first; quarter < end; quarter += CELL_BYTES) {
      if (lists.kernels.leastDistanceOf(quarter) >= search.bestDistance) break;
      if (shared.leastDistance !== undefined && shared.leastDistance >= search.bestDistance) break;
      if (search.work > workLimit) return false;
      const list = lists.narrow(quarter, shared.list);
      if (list.isSameAs(shared.list)) this.solveStalled(quarter, shared, list, stalls + 1, workLimit);
      else this.solve(quarter, new SharedList(quarter, list), 0, workLimit);
      lists.top = end;
    }
    return search.work <= workLimit;
  }

  private solveStalled(cell: number, shared: SharedList, copy: List, stalls: number, workLimit: number): void {
    const { search, lists } = this;
    if (stalls === STALLS_BEFORE_MERGING && copy.isExact && mergeDuplicates(search, lists.kernels, copy)) {
      return this.solve(cell, new SharedList(cell, copy), stalls, workLimit);
    }
    if (stalls === STALLS_BEFORE_BOUNDING)
      shared.leastDistance ??= boundByNearestPoints(search, lists, shared.cell, shared.list);
    lists.top = copy.address;
    this.solve(cell, shared, stalls, workLimit);
  }
}
