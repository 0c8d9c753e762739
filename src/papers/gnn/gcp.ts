// Papadias et al., section 4.1 and figure 4.2.
import { checkGroupSize, findsNothing, type GroupQuery } from '../../queries/group/arguments.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkFilter } from '../../tree/view.js';
import { planarTreeOf } from '../planar.js';
import { checkGnnQuery, type GnnOptions } from './arguments.js';
import { checkQueued, Shortlist } from './best.js';
import { closestPairs } from './closest-pairs.js';
import type { Candidate } from './sums.js';
import { readChildren, readPoints, type LeafPoint } from './traversal.js';

/** An entry of the qualifying list: `distance` sums the `count` pairs that the point has appeared in. */
interface Qualifying extends Candidate {
  count: number;
}

/**
 * The group closest pairs method: `groupNearest` for a group that has an index of its own. Planar sums only. It takes
 * every pair of a point and a member that are closer than the answer and its farthest member, and throws `TOO_LARGE`
 * if its heap would outgrow about 400 MB.
 */
export function gcp(index: PointIndex, group: PointIndex, options?: GnnOptions): Neighbor[] {
  const query = checkGnnQuery('gcp', index, options, []);
  const groupQuery = { ...query, tree: planarTreeOf(group, 'gcp', 'groupNearest', 'group'), filter: undefined };
  checkGroupSize(group.size, 'group');
  if (findsNothing(query)) return [];

  // The filter may change neither index.
  const guarded = { ...query, filter: checkFilter(query.filter, groupQuery.tree) };
  return combinePairs(guarded, groupQuery).rescored(query.tree, [membersById({ ...groupQuery, stats: undefined })]);
}

function combinePairs(query: GroupQuery, groupQuery: GroupQuery): Shortlist {
  const { size } = groupQuery.tree;
  const best = new Shortlist(query.k, size);
  const list = new Map<number, Qualifying>();
  // Heuristic 4 discards a point once the pairs are farther apart than this.
  const thresholdOf = ({ count, distance }: Qualifying): number => (best.limit - distance) / (size - count);
  let globalThreshold = Infinity;

  function applyHeuristic4(point: Qualifying, distance: number): void {
    const threshold = thresholdOf(point);
    if (distance > threshold) list.delete(point.id);
    else globalThreshold = Math.max(globalThreshold, threshold);
  }

  for (const { data, distance } of closestPairs(query, groupQuery)) {
    // The paper discards every new point once it has an answer, but one may tie until the pairs pass this.
    const newPointsQualify = distance <= best.limit / size;
    if (!newPointsQualify && (list.size === 0 || distance > globalThreshold)) break;

    let point = list.get(data.id);
    if (point === undefined) {
      if (!newPointsQualify) continue;
      list.set(data.id, (point = { id: data.id, distance: 0, x: data.x, y: data.y, count: 0 }));
      checkQueued(list.size, 'gcp');
    }
    point.count++;
    point.distance += distance;
    if (point.count < size) {
      applyHeuristic4(point, distance);
      continue;
    }

    const { limit } = best;
    list.delete(point.id);
    best.offer(point);
    if (best.limit === limit) continue;
    globalThreshold = 0;
    for (const other of list.values()) applyHeuristic4(other, distance);
  }
  return best;
}

/** The flat coordinates of all the members. */
function membersById(groupQuery: GroupQuery): Float64Array {
  const { tree } = groupQuery;
  const under = (node: number): LeafPoint[] =>
    tree.isLeaf(node)
      ? readPoints(groupQuery, node)
      : readChildren(groupQuery, node).flatMap((child) => under(child.node));
  const members = under(tree.root).sort((a, b) => a.id - b.id);
  return Float64Array.from(members.flatMap(({ x, y }) => [x, y]));
}
