import { checkOptions } from '../../checks/options.js';
import type { PositionList } from '../../geometry/positions.js';
import { MIN } from '../../kernels/group/layout.js';
import { withGroup, type Members } from './group.js';
import { treeOf, type PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkQuery, findsNothing, readMembers, type GroupOptions, type GroupQuery } from './arguments.js';
import { pathCapacity } from './batches.js';
import { searchBestFirst } from './frontier.js';
import { searchNearestMember } from './nearest-member.js';

export const GROUP_OPTIONS = ['k', 'aggregate', 'weights', 'filter', 'stats'] as const;

/**
 * Where should a group meet? The `k` points with the least sum, maximum or minimum of weight × distance to its members,
 * best first and then by lower id. Distances are in the index's units: metres under `geo`. For m members and n points
 * it typically costs O(m·(log n + k)).
 */
export function groupNearest(index: PointIndex, group: PositionList, options?: GroupOptions): Neighbor[] {
  const tree = treeOf(index);
  const given = checkOptions(options, GROUP_OPTIONS);
  const members = readMembers(tree, group, given.weights);
  return searchGroup(checkQuery(tree, given), members);
}

export function searchGroup(query: GroupQuery, members: Members): Neighbor[] {
  if (findsNothing(query)) return [];
  const { tree, fold } = query;
  const search = fold === MIN ? searchNearestMember : searchBestFirst;
  return withGroup(tree, members, fold, pathCapacity(tree), (group) => search(query, group));
}
