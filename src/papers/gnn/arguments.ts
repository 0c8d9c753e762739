// What the papers' methods take: the arguments of the default query, less what the papers lack.
import { HereaboutsError } from '../../checks/errors.js';
import { checkOptions, type QueryOptions } from '../../checks/options.js';
import { checkChoice } from '../../checks/values.js';
import type { PositionList } from '../../geometry/positions.js';
import { SUM } from '../../kernels/group/layout.js';
import type { Group } from '../../queries/group/group.js';
import { checkQuery, findsNothing, readMembers, type GroupQuery } from '../../queries/group/arguments.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { planarTreeOf } from '../planar.js';
import { Best } from './best.js';
import { withSums } from './sums.js';

/** The order in which a method opens nodes. */
export type Traversal = 'best-first' | 'depth-first';

/** The options of every published group method. */
export interface GnnOptions extends QueryOptions {
  /** How many points to find. The default is 1. */
  k?: number;
  /** The papers have only the sum. */
  aggregate?: 'sum';
}

/** The options of the group methods that walk the tree once. */
export interface GnnTraversalOptions extends GnnOptions {
  /** The default is `'best-first'`. */
  traversal?: Traversal;
}

export interface GnnQuery extends GroupQuery {
  traversal: Traversal;
}

const SHARED_OPTIONS = ['k', 'aggregate', 'filter', 'stats'] as const;

/** Checks the index and the options of `method`, which has `ownOptions` besides the shared ones. */
export function checkGnnQuery<Options extends GnnTraversalOptions>(
  method: string,
  index: PointIndex,
  options: Options | undefined,
  ownOptions: readonly (keyof Options)[],
): GnnQuery {
  const tree = planarTreeOf(index, method, 'groupNearest');
  const given = checkOptions(options, [...SHARED_OPTIONS, ...ownOptions]);
  const query = checkQuery(tree, given);
  if (query.fold !== SUM) {
    throw new HereaboutsError('UNSUPPORTED', `${method} has no aggregate '${given.aggregate}'; use groupNearest.`);
  }
  const { traversal = 'best-first' } = given;
  return { ...query, traversal: checkChoice(traversal, 'traversal', ['best-first', 'depth-first']) };
}

/** A search for a group in memory: Q in the papers, both as flat `coordinates` and in the kernels' workspace. */
export interface MemorySearch extends GnnQuery {
  coordinates: Float64Array;
  group: Group;
  best: Best;
}

/** Checks a group, lets `method` fill `best`, and returns the answer. */
export function searchInMemory(
  query: GnnQuery,
  list: PositionList,
  method: (search: MemorySearch) => void,
): Neighbor[] {
  const { coordinates } = readMembers(query.tree, list);
  if (findsNothing(query)) return [];
  const best = new Best(query.k, coordinates.length / 2);
  withSums(query.tree, coordinates, (group) => method({ ...query, coordinates, group, best }));
  return best.sorted();
}
