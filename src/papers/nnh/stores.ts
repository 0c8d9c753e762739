// The three ways to find the clusters near a new point (section V-B1).
import RBush, { type BBox } from 'rbush';
import { PLANAR } from '../../geometry/plane/metric.js';
import type { Cluster, ClusterStore, Retrieved } from './cluster.js';
import { PrioritySearchTree, type Entry } from './priority-search-tree.js';

/** BRUTEFORCE scans them all. */
export class ListStore implements ClusterStore {
  private readonly clusters = new Set<Cluster>();

  insert(cluster: Cluster): void {
    this.clusters.add(cluster);
  }

  remove(cluster: Cluster): void {
    this.clusters.delete(cluster);
  }

  near(next: Retrieved, reach: number): Cluster[] {
    const found: Cluster[] = [];
    for (const cluster of this.clusters) {
      const { circle } = cluster;
      if (PLANAR.distance(next, circle) <= reach + circle.radius) found.push(cluster);
    }
    return found;
  }
}

/** CARTESIAN keeps their boxes in an R-tree, and runs a window search. */
export class CartesianStore implements ClusterStore {
  private readonly tree = new RBush<BBox & { cluster: Cluster }>();

  private static itemOf(cluster: Cluster): BBox & { cluster: Cluster } {
    const [minX, minY, maxX, maxY] = cluster.box;
    return { minX, minY, maxX, maxY, cluster };
  }

  insert(cluster: Cluster): void {
    this.tree.insert(CartesianStore.itemOf(cluster));
  }

  remove(cluster: Cluster): void {
    this.tree.remove(CartesianStore.itemOf(cluster), (a, b) => a.cluster === b.cluster);
  }

  near({ x, y }: Retrieved, reach: number): Cluster[] {
    const window = { minX: x - reach, minY: y - reach, maxX: x + reach, maxY: y + reach };
    return this.tree.search(window).map(({ cluster }) => cluster);
  }
}

const TURN = 2 * Math.PI;
/** A key is an angle in this many steps, and below that a serial number that makes it unique. */
const ANGLE_STEPS = 2 ** 20;
const SERIAL_NUMBERS = 2 ** 32;

/** An angle's step. Each whole turn adds `ANGLE_STEPS`. */
function stepOf(angle: number): number {
  return Math.floor((angle / TURN) * ANGLE_STEPS);
}

/** POLAR keeps both ends of their arcs in a priority search tree, and runs a three-sided search. */
export class PolarStore implements ClusterStore {
  private readonly tree = new PrioritySearchTree<Cluster>();
  private readonly ends = new Map<Cluster, Entry<Cluster>[]>();
  private serial = 0;

  insert(cluster: Cluster): void {
    const { distance, angle: middle } = cluster.points.at(-1)!;
    // Angles are taken from one of the points, so that an arc may run across ±π.
    let least = 0;
    let most = 0;
    for (const { angle } of cluster.points) {
      const turned = angle - middle - TURN * Math.round((angle - middle) / TURN);
      least = Math.min(least, turned);
      most = Math.max(most, turned);
    }
    const ends = [least, most].map((end) => ({ key: this.newKey(middle + end), priority: distance, value: cluster }));
    for (const end of ends) this.tree.insert(end);
    this.ends.set(cluster, ends);
  }

  private newKey(angle: number): number {
    // An odd multiplier scatters the serial numbers without repeating one, which keeps equal angles in a bushy subtree.
    const serial = Math.imul(this.serial++, 0x9e3779b1) >>> 0;
    return ((stepOf(angle) & (ANGLE_STEPS - 1)) + serial / SERIAL_NUMBERS) / ANGLE_STEPS;
  }

  remove(cluster: Cluster): void {
    for (const end of this.ends.get(cluster)!) this.tree.remove(end);
    this.ends.delete(cluster);
  }

  near({ distance, angle }: Retrieved, reach: number): Set<Cluster> {
    const found = new Set<Cluster>();
    const nearest = (distance - reach) * (1 - 4 * Number.EPSILON);
    const search = (from: number, to: number): void =>
      this.tree.search(from, to, nearest, (cluster) => found.add(cluster));
    // An arc that contains the range has no end in it. A cluster near the point is at most `reach` wide and at least
    // distance − 2·reach away, so beyond 4·reach its arc is too short for that.
    if (distance <= 4 * reach) {
      search(0, 1);
      return found;
    }
    const halfRange = Math.asin(reach / distance);
    const from = (stepOf(angle - halfRange) - 1) / ANGLE_STEPS;
    const to = (stepOf(angle + halfRange) + 2) / ANGLE_STEPS;
    if (to >= 0) search(from, to);
    if (from < 0) search(from + 1, to + 1);
    return found;
  }
}
