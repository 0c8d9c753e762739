import { HereaboutsError } from '../checks/errors.js';
import { treeOf, type PointIndex } from '../tree/point-index.js';
import type { TreeView } from '../tree/view.js';

/** The tree of an index that a paper's method can search. `instead` is the query that also takes `geo`. */
export function planarTreeOf(index: PointIndex, method: string, instead: string, name: string = 'index'): TreeView {
  const tree = treeOf(index, name);
  if (tree.metric.name === 'planar') return tree;
  throw new HereaboutsError(
    'UNSUPPORTED',
    `${method} is planar only, and ${name} is geo; use ${instead}, or build the index with metric: 'planar'.`,
  );
}
