// Papadias et al., section 3.3.
import type { Box } from '../../geometry/box.js';
import type { PositionList } from '../../geometry/positions.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkGnnQuery, searchInMemory, type GnnTraversalOptions, type MemorySearch } from './arguments.js';
import { enclose, mindist } from './boxes.js';
import { sumsOfMindists } from './sums.js';
import { scanLeaf, traverse, type Heuristics } from './traversal.js';

/**
 * The minimum bounding method: `groupNearest` by one search that prunes with the group's bounding rectangle and with
 * sums of mindists. Planar sums only. It costs O(members) for each entry of each node that it visits.
 */
export function mbm(index: PointIndex, group: PositionList, options?: GnnTraversalOptions): Neighbor[] {
  return searchInMemory(checkGnnQuery('mbm', index, options, ['traversal']), group, searchAroundRectangle);
}

function searchAroundRectangle(search: MemorySearch): void {
  const { coordinates, group, best } = search;
  const rectangle = enclose(coordinates);
  const heuristic2 = ({ box }: { box: Box }): number => group.size * mindist(box, rectangle);

  // Heuristic 3 costs a distance for each member, so only the nodes that pass heuristic 2 get it.
  const heuristics: Heuristics = (children) => {
    const passed = children.filter((child) => heuristic2(child) <= best.limit);
    const heuristic3 = sumsOfMindists(group, passed);
    return passed
      .map((child, i) => ({ node: child.node, bound: heuristic3[i], order: heuristic2(child) }))
      .sort((a, b) => a.order - b.order || a.bound - b.bound);
  };

  for (const leaf of traverse(search, best, heuristics)) scanLeaf(search, leaf, heuristic2);
}
