// A cluster is a maximal set of retrieved points that fits in a circle of radius ρ. The paper calls it an SEC.
import type { Box } from '../../geometry/box.js';
import { chordSquared, type Vector } from '../../geometry/vector.js';
import type { Backend } from '../../memory/heap.js';
import { withPointList, type PointList } from '../../queries/circles/point-list.js';

/** A retrieved point, with its polar coordinates around the query. */
export interface Retrieved extends Vector {
  readonly distance: number;
  readonly angle: number;
  /** Its number among the points near `numberedFor`, which is the last new point that it was near. */
  number: number;
  numberedFor: Retrieved | undefined;
}

export interface Disc extends Vector {
  readonly radius: number;
}

export interface Cluster {
  /** In the order of retrieval, so the last is the farthest from the query. */
  readonly points: Retrieved[];
  readonly box: Box;
  /** A circle around the points: the smallest where that had to be computed, and else the approximate one. */
  readonly circle: Disc;
}

/** Where clusters wait (section V-B1). The paper's four versions differ in this alone. */
export interface ClusterStore {
  insert(cluster: Cluster): void;
  remove(cluster: Cluster): void;
  /** At least the clusters that have a point within `reach` of the farthest point so far, each once. */
  near(next: Retrieved, reach: number): Iterable<Cluster>;
}

export function boxAround(
  points: Retrieved[],
  [minX, minY, maxX, maxY]: Box = [Infinity, Infinity, -Infinity, -Infinity],
): Box {
  for (const { x, y } of points) {
    minX = Math.min(minX, x);
    minY = Math.min(minY, y);
    maxX = Math.max(maxX, x);
    maxY = Math.max(maxY, y);
  }
  return [minX, minY, maxX, maxY];
}

/** The circle through the corners of the points' box: at most √2 times the smallest (Lemma 4). */
export function approximateCircle([minX, minY, maxX, maxY]: Box): Disc {
  const radius = Math.sqrt((maxX - minX) ** 2 + (maxY - minY) ** 2) / 2;
  return { x: (minX + maxX) / 2, y: (minY + maxY) / 2, z: 0, radius };
}

export function withListOf<T>(backend: Backend, points: Retrieved[], work: (list: PointList) => T): T {
  return withPointList(backend, points.length, (list) => {
    for (const { x, y } of points) list.push(x, y, 0);
    return work(list);
  });
}

export function exactCircle(backend: Backend, points: Retrieved[]): Disc {
  const center = withListOf(backend, points, (list) => list.smallestCircle(0)!);
  let radiusSquared = 0;
  for (const point of points) radiusSquared = Math.max(radiusSquared, chordSquared(center, point));
  return { x: center.x, y: center.y, z: 0, radius: Math.sqrt(radiusSquared) };
}
