// The coarse stage: best first over cells of centres, each with the subtrees that can still reach it.
import TinyQueue from 'tinyqueue';
import { HereaboutsError } from '../../checks/errors.js';
import { addStats, type QueryOptions } from '../../checks/options.js';
import { quarterOf, type Cell } from '../../geometry/circle-space.js';
import { withPointList } from '../../kernels/circles.js';
import type { TreeView } from '../../tree/view.js';
import { refine } from './refine.js';
import type { Search } from './search.js';
import { Subtrees, type Reach } from './subtrees.js';

/** A cell goes to the fine stage once splitting could settle no more than this many of its points by their boxes. */
const FINE_POINTS = 128;
/** The cap on waiting subtrees, where a waiting cell counts as `CELL_SIZE` of them. Each takes about 16 bytes. */
const MAX_WAITING = 2 ** 24;
const CELL_SIZE = 32;

function sizeOf({ subtrees }: Reach): number {
  return CELL_SIZE + subtrees.length / 2;
}

/** Finds the nearest centre, other than the query itself, and leaves it in `search`. */
export function explore(tree: TreeView, search: Search, options: QueryOptions): void {
  const subtrees = new Subtrees(tree, search, options);
  // Among equal bounds the smaller cell goes first, so that a query too far away to tell cells apart still dives.
  const queue = new TinyQueue<Reach>([], (a, b) => a.bound - b.bound || a.cell.spread - b.cell.spread);
  let waiting = 0;

  function consider(cell: Cell, parent: Reach | undefined): void {
    const bound = search.lowerBound(cell);
    if (bound >= search.bestDistance) return;
    const reach = subtrees.reach(cell, bound, parent);
    if (reach.needed <= 0) return search.offer(cell.center);
    if (reach.needed > reach.weight) return;
    queue.push(reach);
    waiting += sizeOf(reach);
    if (waiting > MAX_WAITING) {
      throw new HereaboutsError(
        'TOO_LARGE',
        'Too many circles are almost equally near; try a smaller radius or count.',
      );
    }
  }

  addStats(options.stats, 1, 0);
  for (const cell of search.space.cover(tree.box(tree.root), search.radius)) consider(cell, undefined);
  for (let next = queue.pop(); next !== undefined && next.bound < search.bestDistance; next = queue.pop()) {
    const reach = next;
    const { cell } = reach;
    waiting -= sizeOf(reach);
    if (reach.narrowWeight > FINE_POINTS && cell.spread > search.tolerance(cell.center)) {
      for (let quarter = 0; quarter < 4; quarter++) consider(quarterOf(search.space, cell, quarter), reach);
      continue;
    }
    withPointList(tree.backend, reach.length, (list) => {
      subtrees.load(reach, list);
      refine(search, list, cell, reach.needed);
    });
  }
}
