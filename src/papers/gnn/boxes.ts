import { positivePart, type Box } from '../../geometry/box.js';

/** The least distance between two boxes. */
export function mindist(a: Box, b: Box): number {
  const dx = positivePart(a[0] - b[2]) + positivePart(b[0] - a[2]);
  const dy = positivePart(a[1] - b[3]) + positivePart(b[1] - a[3]);
  return Math.sqrt(dx * dx + dy * dy);
}

/** A point as a box, so that one heuristic serves nodes and points. */
export function pointBox(x: number, y: number): Box {
  return [x, y, x, y];
}

/** The minimum bounding rectangle of flat coordinates, and of `box`, which it widens. */
export function enclose(coordinates: Float64Array, box: Box = [Infinity, Infinity, -Infinity, -Infinity]): Box {
  for (let at = 0; at < coordinates.length; at++) {
    const axis = at % 2;
    box[axis] = Math.min(box[axis], coordinates[at]);
    box[axis + 2] = Math.max(box[axis + 2], coordinates[at]);
  }
  return box;
}
