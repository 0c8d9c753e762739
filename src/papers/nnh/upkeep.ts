// Brings the clusters up to date with a new point (section V-B2). Afterwards every set of retrieved points that fits in
// a circle of radius ρ is again part of some cluster.
import { HereaboutsError } from '../../checks/errors.js';
import { chordSquared } from '../../geometry/vector.js';
import { PLANAR } from '../../geometry/plane/metric.js';
import type { Backend } from '../../memory/heap.js';
import type { Search } from '../../queries/neighborhood/search.js';
import {
  approximateCircle,
  boxAround,
  exactCircle,
  type Cluster,
  type ClusterStore,
  type Disc,
  type Retrieved,
} from './cluster.js';

/** The cap on the points of all clusters together, where a cluster itself counts as `CLUSTER_SIZE`. Each is 8 bytes. */
const MAX_STORED = 2 ** 26;
const CLUSTER_SIZE = 64;

/** Some of the points near the new one, also as bits by their numbers. */
class Subset {
  /** A circle around these points and the new one, if one is known. */
  circle: Disc | undefined = undefined;
  private readonly bits: number[] = [];

  constructor(readonly points: Retrieved[]) {
    const { bits } = this;
    for (const { number } of points) {
      while (bits.length <= number >> 4) bits.push(0);
      bits[number >> 4] |= 1 << (number & 15);
    }
  }

  isPartOfAny(others: Subset[]): boolean {
    const { bits } = this;
    for (const { bits: otherBits } of others) {
      if (otherBits.length < bits.length) continue;
      let word = 0;
      while (word < bits.length && (bits[word] & ~otherBits[word]) === 0) word++;
      if (word === bits.length) return true;
    }
    return false;
  }
}

function largestFirst(a: { points: unknown[] }, b: { points: unknown[] }): number {
  return b.points.length - a.points.length;
}

/** Cases 1 and 2, by the tests that take constant time. An approximate circle wider than ρ proves nothing. */
function growCheaply({ box, circle }: Cluster, next: Retrieved, radius: number): Disc | undefined {
  const distance = PLANAR.distance(next, circle);
  const fits = circle.radius <= radius;
  if (fits && distance <= circle.radius) return circle;
  const grown = approximateCircle(boxAround([next], box));
  return grown.radius <= radius || (fits && distance + circle.radius <= 2 * radius) ? grown : undefined;
}

/** Case 4: sweeps the rim around `next` for the maximal subsets that fit in a circle with it (Theorem 3). */
function maximalSubsets(points: Retrieved[], next: Retrieved, radius: number): Retrieved[][] {
  const isActive = points.map(() => false);
  const ends: { angle: number; isPositive: boolean; member: number }[] = [];
  points.forEach((point, member) => {
    const halfArc = Math.acos(Math.min(1, PLANAR.distance(next, point) / (2 * radius)));
    let start = Math.atan2(point.y - next.y, point.x - next.x) - halfArc;
    if (start < -Math.PI) start += 2 * Math.PI;
    const end = start + 2 * halfArc;
    isActive[member] = end > Math.PI;
    ends.push(
      { angle: start, isPositive: true, member },
      { angle: end > Math.PI ? end - 2 * Math.PI : end, isPositive: false, member },
    );
  });
  ends.sort((a, b) => a.angle - b.angle || Number(b.isPositive) - Number(a.isPositive));

  const subsets: Retrieved[][] = [];
  let wasPositive = ends.at(-1)!.isPositive;
  for (const { isPositive, member } of ends) {
    if (wasPositive && !isPositive) subsets.push(points.filter((_, i) => isActive[i]));
    isActive[member] = wasPositive = isPositive;
  }
  return subsets;
}

export class Clusters {
  private stored = 0;

  constructor(
    private readonly store: ClusterStore,
    private readonly search: Search,
    private readonly backend: Backend,
  ) {}

  /** Adds a point, and returns the clusters that hold it. */
  add(next: Retrieved): Cluster[] {
    const radius = this.search.radius + this.search.tolerance(next);
    const joined: Subset[] = [];
    const pieces: Subset[] = [];
    for (const { cluster, points } of this.neighborsOf(next, radius).sort(largestFirst)) {
      this.search.spend(points.length + joined.length);
      const subset = new Subset(points);
      if (subset.isPartOfAny(joined)) continue;
      const isWhole = points.length === cluster.points.length;
      subset.circle = (isWhole && growCheaply(cluster, next, radius)) || this.joinExactly(points, next, radius);
      if (subset.circle === undefined) {
        for (const piece of maximalSubsets(points, next, radius)) pieces.push(new Subset(piece));
        continue;
      }
      if (isWhole) this.remove(cluster);
      joined.push(subset);
    }
    // The empty subset makes `next` a cluster of its own if it joins no other.
    return this.maximalAmong([...joined, ...pieces, new Subset([])]).map((subset) => this.insert(subset, next));
  }

  /** Clusters overlap, so many of them give the same subset or part of it. Keeping all would make them multiply. */
  private maximalAmong(subsets: Subset[]): Subset[] {
    const maximal: Subset[] = [];
    for (const subset of subsets.sort(largestFirst)) {
      this.search.spend(maximal.length);
      if (!subset.isPartOfAny(maximal)) maximal.push(subset);
    }
    return maximal;
  }

  /** Each cluster with points within 2ρ of `next`, and those points: the paper's P′. It numbers them on the way. */
  private neighborsOf(next: Retrieved, radius: number): { cluster: Cluster; points: Retrieved[] }[] {
    const neighbors = [];
    const reachSquared = 4 * radius * radius;
    let numbered = 0;
    for (const cluster of this.store.near(next, 2 * radius)) {
      this.search.spend(cluster.points.length);
      const points = cluster.points.filter((point) => chordSquared(point, next) <= reachSquared);
      for (const point of points) {
        if (point.numberedFor !== next) point.number = numbered++;
        point.numberedFor = next;
      }
      if (points.length > 0) neighbors.push({ cluster, points });
    }
    return neighbors;
  }

  /** Case 3, and case 2 where the cheap tests fail: the exact circle decides. */
  private joinExactly(near: Retrieved[], next: Retrieved, radius: number): Disc | undefined {
    const points = [...near, next];
    this.search.spend(20 * points.length);
    const circle = exactCircle(this.backend, points);
    return circle.radius <= radius ? circle : undefined;
  }

  private insert(subset: Subset, next: Retrieved): Cluster {
    const points = [...subset.points, next];
    const box = boxAround(points);
    const cluster = { points, box, circle: subset.circle ?? approximateCircle(box) };
    this.store.insert(cluster);
    this.stored += CLUSTER_SIZE + points.length;
    if (this.stored <= MAX_STORED) return cluster;
    throw new HereaboutsError('TOO_LARGE', 'The clusters need more than 512 MiB; use nearestNeighborhood.');
  }

  private remove(cluster: Cluster): void {
    this.store.remove(cluster);
    this.stored -= CLUSTER_SIZE + cluster.points.length;
  }
}
