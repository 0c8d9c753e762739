import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';
import { farEdge } from '../../kernels/window/cuts.js';

/** A point that may join a group. */
export interface Candidate {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** What the measure ranks points by. */
  readonly key: number;
}

/** The order of every list of candidates. */
export function byKey(a: Candidate, b: Candidate): number {
  return a.key - b.key || a.id - b.id;
}

export function boundsOf(group: readonly Candidate[]): Box {
  let { x: minX, y: minY, x: maxX, y: maxY } = group[0];
  for (const { x, y } of group) {
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return [minX, minY, maxX, maxY];
}

/** A box with every point that fits one window with some place in `box`. */
export function surroundings([minX, minY, maxX, maxY]: Box, { width, height }: WindowSpace): Box {
  return [farEdge(minX, -width), farEdge(minY, -height), farEdge(maxX, width), farEdge(maxY, height)];
}

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
}

export function intersection(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}
