// The search for a group that fits beside the tree. Its kernel returns only for the filter and the deadline.
import { addStats, type Filter } from '../../checks/options.js';
import { LEAST_LENGTH } from '../../geometry/vector.js';
import { ENTRY_WORDS, LINK } from '../../kernels/group/layout.js';
import {
  FINISHED,
  FIRST_POINT_ENTRY,
  FOLD_FIELD,
  FRAME_HEADER_WORDS,
  FRAMES_FIELD,
  LIST_FIELD,
  MEDIAN,
  MEMBERS_FIELD,
  POINTS_PER_BATCH,
  SEARCH_HEADER_WORDS,
  TOTAL_WEIGHT,
  WAITING_FIELD,
  WEIGHT_UNIT,
  WEIGHTED_FIELD,
} from '../../kernels/group/search-layout.js';
import { aligned, type Heap } from '../../memory/heap.js';
import { toNeighbors, type Neighbor } from '../../tree/search/neighbor.js';
import { Shortlist } from '../../tree/search/shortlist.js';
import type { GroupQuery } from './arguments.js';
import { EmbeddedMembers, writeVector, type Members } from './members.js';

/** Drops the waiting points that the filter rejects, before they are scored. */
function filterWaiting({ f64, i32 }: Heap, search: number, filter: Filter): void {
  const waitingField = (search >>> 2) + WAITING_FIELD;
  const points = (search >>> 3) + SEARCH_HEADER_WORDS + ENTRY_WORDS * FIRST_POINT_ENTRY;
  let kept = 0;
  for (let i = 0, point = points; i < i32[waitingField]; i++, point += ENTRY_WORDS) {
    if (filter(f64[point + LINK] | 0)) f64.copyWithin(points + ENTRY_WORDS * kept++, point, point + ENTRY_WORDS);
  }
  i32[waitingField] = kept;
}

/** The best points, as far as `limit`. The tree must not be empty, nor `k` 0. */
export function searchDepthFirst(query: GroupQuery, members: Members, limit: number = Infinity): Neighbor[] {
  const { tree, fold, filter, stats, deadline } = query;
  const wanted = Math.min(query.k, tree.size);
  const searchBytes = 8 * (SEARCH_HEADER_WORDS + ENTRY_WORDS * (FIRST_POINT_ENTRY + POINTS_PER_BATCH));
  const framesBytes = aligned(8 * (tree.level(tree.root) + 1) * (FRAME_HEADER_WORDS + tree.maxEntries + 1));
  const byteLength =
    searchBytes + framesBytes + EmbeddedMembers.byteLength(members) + Shortlist.byteLength(tree, wanted);

  return tree.withWorkspace(byteLength, (workspace) => {
    const { kernels, f64, i32 } = workspace.heap;
    const group = new EmbeddedMembers(workspace, tree.metric, members);
    const list = new Shortlist(workspace, tree, wanted, limit);
    const search = workspace.take(searchBytes);
    const fields = search >>> 2;
    i32[fields + FOLD_FIELD] = fold;
    i32[fields + MEMBERS_FIELD] = group.address;
    i32[fields + LIST_FIELD] = list.address;
    i32[fields + FRAMES_FIELD] = workspace.take(framesBytes);
    i32[fields + WEIGHTED_FIELD] = members.weights === undefined ? 0 : 1;
    f64[(search >>> 3) + WEIGHT_UNIT] = Math.max(group.greatestWeight, LEAST_LENGTH);
    f64[(search >>> 3) + TOTAL_WEIGHT] = group.totalWeight;
    writeVector(f64, search + 8 * MEDIAN, group.mean);

    kernels.startGroupSearch(tree.address, tree.root, search, group.size);
    for (let isFinished = false; ;) {
      if (stats !== undefined) addStats(stats, kernels.nodesVisited(), kernels.pointsExamined());
      if (isFinished) return toNeighbors(list.sorted(), 'lower k');
      deadline.throwIfPassed();
      if (filter !== undefined) filterWaiting(workspace.heap, search, filter);
      isFinished = kernels.advanceGroupSearch(tree.address, search, filter === undefined ? 0 : 1) === FINISHED;
    }
  });
}
