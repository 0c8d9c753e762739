import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';

/** A point that may join a group. */
export interface Candidate {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** What the measure ranks points by. */
  key: number;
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

/**
 * A limit on the coordinates that fit one window with `from`: upward for a positive `side`, downward for a negative.
 * It is a little beyond `from + side`, because the fit rule's subtraction rounds.
 */
export function farEdge(from: number, side: number): number {
  return from + side * (1 + 4 * Number.EPSILON);
}

/** A box with every point that fits one window with some place in `box`. */
export function surroundings([minX, minY, maxX, maxY]: Box, { width, height }: WindowSpace): Box {
  return [farEdge(minX, -width), farEdge(minY, -height), farEdge(maxX, width), farEdge(maxY, height)];
}

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
}
