// The clustered data of section 5.1 of Ma et al.
import { sample, SIDE, times, type Random, type XY } from '../support/generators.js';

/** The order of an R-tree leaf, p in the paper. */
const LEAF_SIZE = 84;

export interface Clustering {
  /** FT, CN, BCF and ICF in the paper. */
  types: number;
  clusters: number;
  between: number;
  within: number;
}

/**
 * The points of one type, in random order. The paper gives only the least distance between centres. Here each
 * cluster takes a cell of a grid, and strays from the cell's middle by as much as keeps that distance.
 */
export function clusteredPoints(random: Random, { clusters, between, within }: Clustering): XY[] {
  const columns = Math.floor(Math.sqrt(clusters) + 1);
  const maxCenterDistance = SIDE / columns;
  const minCenterDistance = between * maxCenterDistance;
  const scatter = ([x, y]: XY, side: number): XY => [x + (random() - 0.5) * side, y + (random() - 0.5) * side];
  const middles = times(columns ** 2, (cell): XY => [
    ((cell % columns) + 0.5) * maxCenterDistance,
    (Math.floor(cell / columns) + 0.5) * maxCenterDistance,
  ]);
  const points = sample(random, middles, clusters).flatMap((middle) => {
    const center = scatter(middle, maxCenterDistance - minCenterDistance);
    return times(Math.round((LEAF_SIZE / 2) * (1 + random())), () => scatter(center, within * minCenterDistance));
  });
  return sample(random, points, points.length);
}

/** Inserts one point at a time, which lets the leaves follow the clusters, as the paper's do. */
export function growIndex<Index extends { insert(point: XY): number }>(
  kind: { from(points: XY[], options: { nodeSize: number }): Index },
  points: XY[],
): Index {
  const index = kind.from([], { nodeSize: LEAF_SIZE });
  for (const point of points) index.insert(point);
  return index;
}

/** The paper's 25 query points: 3,000 to 7,000 on each axis. */
export const STARTS: XY[] = times(25, (at) => [3000 + 1000 * (at % 5), 3000 + 1000 * Math.floor(at / 5)]);
