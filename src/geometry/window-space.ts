import type { Box } from './box.js';
import type { Position } from './vector.js';

/**
 * What a window query needs from its metric. Boxes here are plain, with minX ≤ maxX. On the sphere x runs on past 180,
 * where the points just east of that meridian appear a second time, so no group is cut in two.
 */
export interface WindowSpace {
  /** The window's sides, in the units of the coordinates. */
  readonly width: number;
  readonly height: number;
  /** What to add to x for each appearance of a point. */
  readonly shifts: readonly number[];
  /** The most by which rounding can put a box farther away than a point in it. */
  readonly rounding: number;
  /** From the query to a place. */
  distanceTo(x: number, y: number): number;
  /** From the query to the nearest place in a box. */
  distanceToBox(minX: number, minY: number, maxX: number, maxY: number): number;
  /** The place in a box that is nearest to the query. */
  nearestPlace(box: Box): Position;
  /** The nearest window that holds a group with these bounds, in the form that callers get. */
  nearestWindow(group: Box): Box;
}

/** The union of all windows that hold a group with these bounds. */
export function windowsAround([minX, minY, maxX, maxY]: Box, { width, height }: WindowSpace): Box {
  return [maxX - width, maxY - height, minX + width, minY + height];
}

/** The interval of length `side` that holds `low` to `high` and is centred as near to `target` as that allows. */
export function slide(low: number, high: number, side: number, target: number): [number, number] {
  const start = Math.min(low, Math.max(high - side, target - side / 2));
  return [start, Math.max(high, start + side)];
}
