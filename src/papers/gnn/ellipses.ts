// Li et al., sections 3.2 and 3.3. A point whose sum is within max_dist lies in the ellipse that has any two members as
// its foci and max_dist as its long axis. The two methods differ only in how they test for that.
import type { Box } from '../../geometry/box.js';
import type { PositionList } from '../../geometry/positions.js';
import { lowestBoundFirst } from '../../queries/group/frontier.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkGnnQuery, searchInMemory, type GnnTraversalOptions, type MemorySearch } from './arguments.js';
import { mindist, pointBox } from './boxes.js';
import { addDistances, sumsOfMindists } from './sums.js';
import { readPoints, sortedBy, traverse, type Heuristics } from './traversal.js';

type Foci = [Box, Box];

/** Whether a box may meet the ellipse. */
type EllipseTest = (box: Box, foci: Foci, longAxis: number) => boolean;

/**
 * `groupNearest` by distance pruning, with the two farthest members as the foci of an ellipse. Planar sums only. It
 * costs O(members) for each entry of each node that it visits.
 */
export function distanceEllipse(index: PointIndex, group: PositionList, options?: GnnTraversalOptions): Neighbor[] {
  const query = checkGnnQuery('distanceEllipse', index, options, ['traversal']);
  return searchInMemory(query, group, (search) => searchEllipse(search, lemma1));
}

/** `distanceEllipse`, but pruning with the ellipse's bounding rectangle. */
export function mbrEllipse(index: PointIndex, group: PositionList, options?: GnnTraversalOptions): Neighbor[] {
  const query = checkGnnQuery('mbrEllipse', index, options, ['traversal']);
  return searchInMemory(query, group, (search) => searchEllipse(search, lemma2()));
}

const lemma1: EllipseTest = (box, foci, longAxis) => mindist(box, foci[0]) + mindist(box, foci[1]) <= longAxis;

/** Keeps the rectangle until max_dist changes. */
function lemma2(): EllipseTest {
  let range: Box;
  let rangeAxis: number | undefined;
  return (box, foci, longAxis) => {
    if (longAxis !== rangeAxis) [range, rangeAxis] = [ellipseRectangle(foci, longAxis), longAxis];
    return box[0] <= range[2] && box[2] >= range[0] && box[1] <= range[3] && box[3] >= range[1];
  };
}

/** As b² = a² − c², the paper's a²cos²θ + b²sin²θ is a² − (c·sin θ)², and c·sin θ is half of the foci's rise. */
function ellipseRectangle([[x1, y1], [x2, y2]]: Foci, longAxis: number): Box {
  const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  const rounding = 4 * Number.EPSILON * (Math.abs(x) + Math.abs(y));
  const halfSide = (across: number): number => Math.sqrt((longAxis - across) * (longAxis + across)) / 2 + rounding;
  const [halfWidth, halfHeight] = [halfSide(y2 - y1), halfSide(x2 - x1)];
  return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
}

/** Two members are no farther apart than their distances from the mean add up to, which rules out most pairs. */
function farthestPair({ coordinates, group }: MemorySearch): Foci {
  const mean = pointBox(group.mean.x, group.mean.y);
  const members = Array.from({ length: group.size }, (_, i) => pointBox(coordinates[2 * i], coordinates[2 * i + 1]));
  const outermost = sortedBy(members, (member) => mindist(member, mean)).reverse();
  let foci: Foci = [members[0], members.at(-1)!];
  let farthest = mindist(...foci);
  outermost.forEach((a, i) => {
    for (let j = i + 1; j < outermost.length && a.key + outermost[j].key > farthest; j++) {
      const apart = mindist(a.item, outermost[j].item);
      if (apart > farthest) [foci, farthest] = [[a.item, outermost[j].item], apart];
    }
  });
  return foci;
}

/** Figures 3 and 7. The traversal is figure 4: it drops a waiting branch once mindist(N, Q) is beyond max_dist. */
function searchEllipse(search: MemorySearch, mayMeet: EllipseTest): void {
  const { group, best } = search;
  const foci = farthestPair(search);
  // A lone member is both foci, and so counts twice.
  const timesCounted = group.size === 1 ? 2 : 1;
  const passes = ({ box }: { box: Box }): boolean => mayMeet(box, foci, timesCounted * best.limit);

  const heuristics: Heuristics = (children) => {
    const branchList = children.filter(passes);
    const bounds = sumsOfMindists(group, branchList);
    return branchList.map(({ node }, i) => ({ node, bound: bounds[i] })).sort(lowestBoundFirst);
  };

  for (const leaf of traverse(search, best, heuristics)) {
    for (const point of readPoints(search, leaf)) {
      if (!passes(point)) continue;
      addDistances(group, [point]);
      best.offer(point);
    }
  }
}
