import { checkOptions } from '../../checks/options.js';
import type { PositionList } from '../../geometry/positions.js';
import { MEMBER_WORDS, MIN } from '../../kernels/group/layout.js';
import { TREE_ROOM_BYTES } from '../../memory/heap.js';
import { withGroup } from './group.js';
import { treeOf, type PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkQuery, findsNothing, readMembers, type GroupOptions, type GroupQuery } from './arguments.js';
import { pathCapacity } from './batches.js';
import { searchBestFirst } from './frontier.js';
import { searchDepthFirst } from './depth-first.js';
import type { Members } from './members.js';
import { searchInBlocks } from './nearest-member.js';
import { searchFiltered } from '../selective-filter.js';

export const GROUP_OPTIONS = ['k', 'aggregate', 'weights', 'filter', 'stats'] as const;

/** So many members take half of the room beside a tree. */
const MAX_MEMBERS_BESIDE_TREE = TREE_ROOM_BYTES / 2 / (8 * MEMBER_WORDS);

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
  if (query.filter === undefined) return searchTree(query, members);
  return searchFiltered(query.tree, query.filter, query.deadline, (tree, filter) =>
    searchTree({ ...query, tree, filter }, members),
  );
}

function searchTree(query: GroupQuery, members: Members): Neighbor[] {
  if (findsNothing(query)) return [];
  if (members.coordinates.length <= 2 * MAX_MEMBERS_BESIDE_TREE) return searchDepthFirst(query, members);
  const { tree, fold } = query;
  if (fold === MIN) return searchInBlocks(query, members, MAX_MEMBERS_BESIDE_TREE);
  return withGroup(tree, members, fold, pathCapacity(tree), (group) => searchBestFirst(query, group));
}
