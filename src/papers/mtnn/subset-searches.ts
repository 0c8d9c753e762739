// Section 3.3: the shortest route through one point of each of a sequence of leaves. The paper names these three
// searches without giving the first two, so they are reconstructions.
import { offerBest, prepend, type PartialRoute } from './partial-route.js';
import { distance, type MtnnQuery, type Place, type Point } from './query.js';
import { searchBackwards } from './rlord.js';

/** How PLUB searches the points of a sequence of leaves. */
export type SubsetSearch = 'brute-force' | 'dp' | 'rlord';

/** Tries every choice of points, and gives one up only when its first stops are already too long. */
function bruteForce(query: MtnnQuery, subsets: Point[][]): void {
  const stops: Point[] = [];
  const extend = (from: Place, length: number): void => {
    if (length >= query.bound) return;
    if (stops.length === subsets.length) return query.offer(stops, length);
    const points = subsets[stops.length];
    query.countDistances(points.length);
    for (const point of points) {
      stops.push(point);
      extend(point, length + distance(from, point));
      stops.pop();
    }
  };
  extend(query.start, 0);
}

/** The shortest path through the multi-level bipartite graph, level by level. Section 4.2.1 models this cost. */
function dynamicProgram(query: MtnnQuery, subsets: Point[][]): void {
  let routes: PartialRoute[] | undefined;
  for (const points of subsets.toReversed()) routes = points.map((point) => prepend(query, point, routes));
  offerBest(query, routes!);
}

function rlordOnSubsets(query: MtnnQuery, subsets: Point[][]): void {
  searchBackwards(query, subsets.length, (at, range) => {
    query.step(subsets[at].length);
    return subsets[at].filter(({ x, y }) => range.meets(x, y));
  });
}

export const SUBSET_SEARCHES: Record<SubsetSearch, (query: MtnnQuery, subsets: Point[][]) => void> = {
  'brute-force': bruteForce,
  dp: dynamicProgram,
  rlord: rlordOnSubsets,
};
