import { checkCap } from '../../checks/caps.js';
import { Deadline } from '../../checks/deadline.js';
import { checkOptions, checkStats, type Filter, type QueryOptions, type Stats } from '../../checks/options.js';
import { checkChoice, checkCount, checkLength } from '../../checks/values.js';
import type { Box } from '../../geometry/box.js';
import type { Position, Vector } from '../../geometry/vector.js';
import { readPosition, type PositionLike } from '../../geometry/positions.js';
import type { WindowSpace } from '../../geometry/window-space.js';
import { treeOf, type PointIndex } from '../../tree/point-index.js';
import { checkFilter, type TreeView } from '../../tree/view.js';
import { sortIds } from '../sort-ids.js';
import { boundsOf, type Candidate } from './candidates.js';
import { createMeasure, MEASURES, type Measure, type WindowMeasure } from './measures.js';

/** The options of `nearestWindows`. */
export interface WindowOptions extends QueryOptions {
  /** The window's side along x: in the data's units, or under `geo` in metres at the query's latitude. */
  width: number;
  /** The window's side along y, in the same units. */
  height: number;
  /** The points in each group, 1 or more. */
  count: number;
  /** How far away a group is. The default is `'mean'`. */
  measure?: WindowMeasure;
  /** The most groups to return. The default is 1. */
  k?: number;
  /** The most points that two groups may have in common, from 0 (the default) to `count − 1`. */
  maxShared?: number;
  /** Milliseconds after which the query throws `TIMEOUT`. */
  timeLimit?: number;
}

/** Points that fit one window. */
export interface WindowGroup {
  /** Exactly `count` ids, in ascending order. */
  ids: number[];
  /** By the chosen measure: in the data's units, or metres under `geo`. */
  distance: number;
  /** The nearest window that holds the points. Under `geo` it crosses 180° if west > east. */
  window: Box;
}

/** The checked arguments of a window query. */
export interface WindowRequest {
  readonly tree: TreeView;
  readonly query: Position;
  readonly queryVector: Vector;
  readonly space: WindowSpace;
  readonly measure: Measure;
  readonly count: number;
  readonly k: number;
  readonly maxShared: number;
  readonly filter: Filter | undefined;
  readonly stats: Stats | undefined;
  readonly deadline: Deadline;
}

/** The most points in all the results together: about 500 MB of bookkeeping for groups of one. */
const MAX_POINTS = 2 ** 21;

export const WINDOW_OPTIONS: readonly (keyof WindowOptions)[] = [
  'width',
  'height',
  'count',
  'measure',
  'k',
  'maxShared',
  'filter',
  'stats',
  'timeLimit',
];

/** Checks the arguments. `names` are all the options that the caller knows. */
export function readRequest<Options extends WindowOptions>(
  index: PointIndex,
  point: PositionLike,
  options: Options,
  names: readonly (keyof Options)[],
): WindowRequest {
  const tree = treeOf(index);
  const query = readPosition(point, 'point', tree.metric);
  const given: Partial<WindowOptions> = checkOptions(options, names);
  const { measure = 'mean', k = 1, maxShared = 0 } = given;
  const space = tree.metric.windows(query, checkLength(given.width, 'width'), checkLength(given.height, 'height'));
  const count = checkCount(given.count, 'count', 1);
  const deadline = new Deadline(given.timeLimit);
  return {
    tree,
    query,
    queryVector: tree.metric.embed(query[0], query[1]),
    space,
    measure: createMeasure(checkChoice(measure, 'measure', MEASURES), space),
    count,
    k: checkCount(k, 'k'),
    maxShared: checkCount(maxShared, 'maxShared', 0, count - 1),
    filter: checkFilter(given.filter, tree, deadline),
    stats: checkStats(given.stats),
    deadline,
  };
}

/** Gives the best group that its earlier ones still allow, as long as there is one. */
export interface GroupSearch {
  next(): Candidate[] | undefined;
}

/** The first `k` groups of a search, as callers get them. */
export function findGroups(search: GroupSearch, { k, count, measure, space, deadline }: WindowRequest): WindowGroup[] {
  const groups: WindowGroup[] = [];
  while (groups.length < k) {
    const group = search.next();
    if (!group) break;
    checkCap((groups.length + 1) * count, MAX_POINTS, 'points', 'ask for a smaller k');
    groups.push({
      ids: sortIds(
        group.map(({ id }) => id),
        deadline,
      ),
      distance: measure.distance(group),
      window: space.nearestWindow(boundsOf(group)),
    });
  }
  // Distances that differ only by rounding may have been found in either order.
  return groups.sort((a, b) => a.distance - b.distance);
}
