// Papadias et al., section 3.2 and figure 3.4.
import type { Box } from '../../geometry/box.js';
import type { PositionList } from '../../geometry/positions.js';
import type { Group } from '../../queries/group/group.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkGnnQuery, searchInMemory, type GnnTraversalOptions, type MemorySearch } from './arguments.js';
import { mindist, pointBox } from './boxes.js';
import { scanLeaf, sortedBy, traverse, type Heuristics } from './traversal.js';

const MAX_STEPS = 100;
/** The descent has converged once a step changes the sum by less than this share. */
const CONVERGED = 1e-6;

/**
 * The single point method: `groupNearest` by one search around the group's centroid. Planar sums only. It visits the
 * nodes within about twice the members' mean distance from the centroid.
 */
export function spm(index: PointIndex, group: PositionList, options?: GnnTraversalOptions): Neighbor[] {
  return searchInMemory(checkGnnQuery('spm', index, options, ['traversal']), group, searchAroundCentroid);
}

/** A place, with dist(q, Q) and its gradient there. */
interface Trial {
  x: number;
  y: number;
  distance: number;
  slopeX: number;
  slopeY: number;
}

/** On a member its own gradient is undefined, and the kernel takes it as 0. */
function tryPlace(group: Group, x: number, y: number): Trial {
  const { boxes: places } = group;
  places.count = 0;
  places.add(0, x, y, 0);
  group.addTangents();
  return { x, y, distance: places.value(0), slopeX: places.slope(0, 0), slopeY: places.slope(0, 1) };
}

/** Gradient descent from the mean. The paper leaves the step size η open; ours halves after each step that fails. */
function findCentroid(group: Group): Trial {
  let centroid = tryPlace(group, group.mean.x, group.mean.y);
  let eta = centroid.distance / group.size ** 2;
  for (let step = 0; step < MAX_STEPS; step++) {
    const next = tryPlace(group, centroid.x - eta * centroid.slopeX, centroid.y - eta * centroid.slopeY);
    const gain = centroid.distance - next.distance;
    if (gain > 0) centroid = next;
    else eta /= 2;
    if (Math.abs(gain) <= CONVERGED * centroid.distance) break;
  }
  return centroid;
}

function searchAroundCentroid(search: MemorySearch): void {
  const { group, best } = search;
  const centroid = findCentroid(group);
  const center = pointBox(centroid.x, centroid.y);
  // Lemma 1. Heuristic 1 is this bound against best_dist, solved for mindist.
  const lemma1 = ({ box }: { box: Box }): number => group.size * mindist(box, center) - centroid.distance;
  const heuristics: Heuristics = (children) =>
    sortedBy(children, lemma1).map(({ item, key }) => ({ node: item.node, bound: key }));

  for (const leaf of traverse(search, best, heuristics)) scanLeaf(search, leaf, lemma1);
}
