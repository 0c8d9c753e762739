// The k nearest points for a large k or a filter. A kernel never calls user code, so it pauses for the filter.
import { addStats } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import { NO_NODE } from '../../kernels/tree/layout.js';
import { FRAME_HEADER_WORDS, QUERY_WORD, WALK_HEADER_WORDS } from '../../kernels/tree/walk-layout.js';
import { aligned } from '../../memory/heap.js';
import type { TreeView } from '../view.js';
import type { SearchOptions } from './browse.js';
import type { FoundNeighbors } from './neighbor.js';
import { Shortlist } from './shortlist.js';

/** `wanted` is from 1 to the tree's size. */
export function walkNearest(tree: TreeView, from: Vector, wanted: number, options: SearchOptions): FoundNeighbors {
  const { filter, stats, maxDistance = Infinity } = options;
  const walkBytes = aligned(
    8 * (WALK_HEADER_WORDS + tree.level(tree.root) * (FRAME_HEADER_WORDS + tree.maxEntries + 1)),
  );
  return tree.withWorkspace(walkBytes + Shortlist.byteLength(tree, wanted), (workspace) => {
    const { kernels, f64 } = workspace.heap;
    const list = new Shortlist(workspace, tree, wanted, maxDistance);
    const walk = workspace.take(walkBytes);
    const query = (walk >>> 3) + QUERY_WORD;
    f64[query] = from.x;
    f64[query + 1] = from.y;
    f64[query + 2] = from.z;
    for (let start = tree.root; ; start = NO_NODE) {
      const added = kernels.walkNearest(tree.address, start, walk, list.address, filter === undefined ? 0 : 1);
      if (stats !== undefined) addStats(stats, kernels.nodesVisited(), kernels.pointsExamined());
      if (added === 0) return list.sorted();
      list.filterLast(added, filter!);
    }
  });
}
