import { checkOptions } from '../../checks/options.js';
import type { PositionLike } from '../../geometry/positions.js';
import { treeOf, type PointIndex } from '../../tree/point-index.js';
import type { TreeView } from '../../tree/view.js';
import { searchFiltered } from '../selective-filter.js';
import { searchBestFirst } from './best-first.js';
import { withLists } from './lists.js';
import {
  answerCall,
  checkCall,
  NEIGHBORHOOD_OPTIONS,
  type Call,
  type Neighborhood,
  type NeighborhoodOptions,
} from './question.js';

export type { Neighborhood, NeighborhoodOptions };

function answerOn(tree: TreeView, call: Call): Neighborhood | null {
  return answerCall(tree, call, (search, options) =>
    withLists(tree, search, options, (lists) => searchBestFirst(tree, search, lists)),
  );
}

/**
 * The circle of `radius` that holds at least `count` points and whose centre is nearest to `point`, or `null` if there
 * is none. Lengths are metres under `geo`. The cost grows with the points nearer than the answer in places that are
 * almost dense enough, and is about linear in the index's size when there is no answer.
 */
export function nearestNeighborhood(
  index: PointIndex,
  point: PositionLike,
  options: NeighborhoodOptions,
): Neighborhood | null {
  const tree = treeOf(index);
  const call = checkCall(tree, point, checkOptions(options, NEIGHBORHOOD_OPTIONS));
  return searchFiltered(tree, call.filter, call.deadline, (points, filter) => answerOn(points, { ...call, filter }));
}
