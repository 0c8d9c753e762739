import { show } from '../checks/errors.js';

/** `[minX, minY, maxX, maxY]`. Under `geo` it is west, south, east, north, and crosses 180° if west > east. */
export type Box = [minX: number, minY: number, maxX: number, maxY: number];

/** max(0, value) without a branch, for gaps between boxes. Both steps are exact. */
export function positivePart(value: number): number {
  return 0.5 * (value + Math.abs(value));
}

/** The error for a box whose corners are in the wrong order. */
export function invertedBox(box: Box, name: string): RangeError {
  return new RangeError(`${name} has a minimum above its maximum, got ${show(box)}; it is [minX, minY, maxX, maxY].`);
}
