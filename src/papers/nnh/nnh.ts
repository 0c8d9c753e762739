// Choi and Chung, "Nearest Neighborhood Search in Spatial Databases": Algorithm 3, in its four versions.
import { checkOptions } from '../../checks/options.js';
import { checkCount } from '../../checks/values.js';
import type { PositionLike } from '../../geometry/positions.js';
import { tryCandidatesAmong } from '../../queries/neighborhood/search-kernels.js';
import {
  answer,
  NEIGHBORHOOD_OPTIONS,
  type Neighborhood,
  type NeighborhoodOptions,
} from '../../queries/neighborhood/question.js';
import type { Search } from '../../queries/neighborhood/search.js';
import { browse, type SearchOptions } from '../../tree/search/browse.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { TreeView } from '../../tree/view.js';
import { planarTreeOf } from '../planar.js';
import { tooSparse } from './augmented-tree.js';
import { withListOf, type Cluster, type ClusterStore, type Retrieved } from './cluster.js';
import { CartesianStore, ListStore, PolarStore } from './stores.js';
import { Clusters } from './upkeep.js';

/** The options of `nnhPolarReduced`. */
export interface NnhReducedOptions extends NeighborhoodOptions {
  /** The largest `count` that the augmented tree keeps radii for. A larger count prunes less. The default is 64. */
  kappa?: number;
}

/** Lines 7 to 11, for the clusters that hold `next`. */
function offerCircles(tree: TreeView, search: Search, clusters: Cluster[], next: Retrieved): void {
  const { query, radius, count } = search;
  const reach = radius + search.tolerance(next);
  const crowded = new Set<Retrieved>();
  for (const { points } of clusters) {
    if (points.length > count) for (const point of points) crowded.add(point);
    if (points.length !== count) continue;
    search.spend(20 * count);
    const center = withListOf(tree.backend, points, (list) =>
      list.nearestCircle(query, search.radiusSquared, reach ** 2, 0),
    );
    if (center !== undefined) search.offer(center);
  }
  // The paper also encloses the whole of a larger cluster, but k of its points can be nearer. Lemma 2 finds those.
  if (crowded.size > 0) tryCandidatesAmong(search, tree.backend, [...crowded], next);
}

/** Algorithm 3. */
function retrieveIncrementally(
  index: PointIndex,
  tree: TreeView,
  search: Search,
  store: ClusterStore,
  options: SearchOptions,
): void {
  const { query, radius } = search;
  const clusters = new Clusters(store, search, tree.backend);
  for (const { id, distance } of browse(tree, query, options)) {
    const [x, y] = index.point(id)!;
    const angle = Math.atan2(y - query.y, x - query.x);
    const next: Retrieved = { x, y, z: 0, distance, angle, number: 0, numberedFor: undefined };
    // Lemma 7: a circle that holds this point or a later one is no nearer than the best.
    if (distance + search.tolerance(next) >= search.bestDistance + radius) return;
    search.spend(1000);
    offerCircles(tree, search, clusters.add(next), next);
  }
}

function nnh(
  method: string,
  store: ClusterStore,
  index: PointIndex,
  point: PositionLike,
  options: NeighborhoodOptions,
): Neighborhood | null {
  const tree = planarTreeOf(index, method, 'nearestNeighborhood');
  return answer(tree, point, checkOptions(options, NEIGHBORHOOD_OPTIONS), (search, common) =>
    retrieveIncrementally(index, tree, search, store, common),
  );
}

/**
 * `nearestNeighborhood` by BRUTEFORCE: it retrieves every point nearer than the answer, and scans a list of all
 * clusters for each. Planar only.
 */
export function nnhBruteForce(
  index: PointIndex,
  point: PositionLike,
  options: NeighborhoodOptions,
): Neighborhood | null {
  return nnh('nnhBruteForce', new ListStore(), index, point, options);
}

/** `nnhBruteForce` with the clusters in an R-tree: CARTESIAN, at O(√T) for a search among T clusters. Planar only. */
export function nnhCartesian(
  index: PointIndex,
  point: PositionLike,
  options: NeighborhoodOptions,
): Neighborhood | null {
  return nnh('nnhCartesian', new CartesianStore(), index, point, options);
}

/** `nnhBruteForce` with the clusters in a priority search tree: POLAR, at O(log T) for a search. Planar only. */
export function nnhPolar(index: PointIndex, point: PositionLike, options: NeighborhoodOptions): Neighborhood | null {
  return nnh('nnhPolar', new PolarStore(), index, point, options);
}

/**
 * `nnhPolar` without the points that have too few neighbors: POLARREDUCED. Its first use, and the first after a change,
 * finds the `kappa` nearest neighbors of every point and keeps 8 bytes for each. Planar only.
 */
export function nnhPolarReduced(
  index: PointIndex,
  point: PositionLike,
  options: NnhReducedOptions,
): Neighborhood | null {
  const tree = planarTreeOf(index, 'nnhPolarReduced', 'nearestNeighborhood');
  const given = checkOptions(options, [...NEIGHBORHOOD_OPTIONS, 'kappa']);
  const kappa = given.kappa === undefined ? 64 : checkCount(given.kappa, 'kappa', 1);
  return answer(tree, point, given, (search, common) =>
    retrieveIncrementally(index, tree, search, new PolarStore(), {
      ...common,
      prune: tooSparse(index, tree, kappa, search),
    }),
  );
}
