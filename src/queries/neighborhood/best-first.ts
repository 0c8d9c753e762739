// The search's outer loop: cells wait in a queue, and the nearest is split or, if it is small, searched depth first.
import TinyQueue from 'tinyqueue';
import type { TreeView } from '../../tree/view.js';
import { DepthFirst } from './depth-first.js';
import type { List, Lists } from './lists.js';
import { CELL_BYTES } from './search-kernels.js';
import type { Search } from './search.js';

/** A cell is small if its spread is at most this share of the radius. */
const SMALL_SHARE = 0.5;
/**
 * It is also small if its parent's list has this few points, and one more for each `WORK_PER_POINT` spent so far. Depth
 * first may search beyond the answer, but then wastes only a share of the work, and a long search's queue stays short.
 */
const FEW_POINTS = 64;
const WORK_PER_POINT = 128;

class WaitingCell {
  constructor(
    readonly cell: number,
    readonly leastDistance: number,
    readonly depth: number,
    readonly parentList: List,
  ) {}
}

/** Among equally near cells the smaller goes first, so that a query too far away to tell cells apart still dives. */
function compareCells(a: WaitingCell, b: WaitingCell): number {
  return a.leastDistance - b.leastDistance || b.depth - a.depth;
}

/** Finds the nearest centre, other than the query itself, and leaves it in `search`. */
export function searchBestFirst(tree: TreeView, search: Search, lists: Lists): void {
  const { kernels } = lists;
  const queue = new TinyQueue<WaitingCell>([], compareCells);
  const depthFirst = new DepthFirst(search, lists);
  const radius = search.radius / search.metric.scale;

  const isSmall = ({ cell, parentList }: WaitingCell): boolean =>
    kernels.spreadOf(cell) <= SMALL_SHARE * radius ||
    parentList.length + parentList.subtreeWeight <= FEW_POINTS + search.work / WORK_PER_POINT ||
    kernels.isWithinTolerance(cell);

  const enqueueQuarters = (cell: number, list: List, depth: number): void => {
    const first = lists.top;
    lists.split(cell, list);
    for (let quarter = first; quarter < lists.top; quarter += CELL_BYTES) {
      queue.push(new WaitingCell(quarter, kernels.leastDistanceOf(quarter), depth, list));
    }
    if (lists.top === first) lists.top = list.address;
  };

  for (const square of search.space.cover(tree.box(tree.root), search.radius)) {
    enqueueQuarters(lists.cellOf(square), lists.wholeTree(), 0);
  }
  for (let next = queue.pop(); next !== undefined && next.leastDistance < search.bestDistance; next = queue.pop()) {
    const { cell, parentList, depth } = next;
    if (isSmall(next)) {
      depthFirst.searchCell(cell, parentList);
      continue;
    }
    const list = lists.narrow(cell, parentList);
    if (list.needed <= 0) search.offer(kernels.placeOf(cell));
    else enqueueQuarters(cell, list, depth + 1);
  }
}
