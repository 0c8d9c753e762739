// Papadias et al., section 3.1 and figure 3.2.
import type { PositionList } from '../../geometry/positions.js';
import { browse } from '../../tree/search/browse.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkGnnQuery, searchInMemory, type GnnOptions, type MemorySearch } from './arguments.js';
import { checkQueued } from './best.js';
import { enclose } from './boxes.js';
import { hilbertSorted } from './hilbert.js';
import { addDistances } from './sums.js';
import { Thresholds } from './thresholds.js';

/**
 * The multiple query method: `groupNearest` by one incremental nearest neighbor search for each member. Planar sums
 * only. Each member retrieves about all the points that are nearer to it than the answer is.
 */
export function mqm(index: PointIndex, group: PositionList, options?: GnnOptions): Neighbor[] {
  return searchInMemory(checkGnnQuery('mqm', index, options, []), group, (search) => combineStreams(index, search));
}

function combineStreams(index: PointIndex, search: MemorySearch): void {
  const { tree, coordinates, group, best, filter, stats = {} } = search;
  const members = hilbertSorted(coordinates, enclose(coordinates));
  const streams = Array.from({ length: group.size }, (_, i) =>
    browse(tree, tree.metric.embed(members[2 * i], members[2 * i + 1]), { stats }),
  );
  const thresholds = new Thresholds(group.size);
  // Several streams deliver the same point.
  const seen = new Set<number>();
  let queued = 0;

  for (let i = 0; seen.size < tree.size && !thresholds.exceed(best.limit); i = (i + 1) % group.size) {
    const examined = stats.points ?? 0;
    const { id, distance }: Neighbor = streams[i].next().value;
    queued += stats.points! - examined - 1;
    checkQueued(queued, 'mqm');
    thresholds.raise(i, distance);
    if (seen.has(id)) continue;
    seen.add(id);
    if (filter !== undefined && !filter(id)) continue;
    const [x, y] = index.point(id)!;
    const candidate = { id, distance: 0, x, y };
    addDistances(group, [candidate]);
    best.offer(candidate);
  }
}
