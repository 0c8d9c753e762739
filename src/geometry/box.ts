import { show } from '../checks/errors.js';
import { isUsableNumber } from '../checks/values.js';
import { GEO, type Metric } from './metric.js';
import { checkCoordinates } from './positions.js';

/** `[minX, minY, maxX, maxY]`. Under `geo` it is west, south, east, north, and crosses 180° if west > east. */
export type Box = [minX: number, minY: number, maxX: number, maxY: number];

/** max(0, value) without a branch, for gaps between boxes. Both steps are exact. */
export function positivePart(value: number): number {
  return 0.5 * (value + Math.abs(value));
}

/** Checks a box, and returns the disjoint plain boxes that cover it: two if it meets 180°, else one. */
export function readBox(input: unknown, name: string, metric: Metric): Box[] {
  if (!(Array.isArray(input) || input instanceof Float64Array) || input.length !== 4) {
    throw new TypeError(`${name} must be [minX, minY, maxX, maxY], got ${show(input)}.`);
  }
  const box: Box = [input[0], input[1], input[2], input[3]];
  if (metric !== GEO && box.every(isUsableNumber) && box[0] <= box[2] && box[1] <= box[3]) return [box];

  const [west, south] = checkCoordinates(box[0], box[1], `the first corner of ${name}`, metric);
  const [east, north] = checkCoordinates(box[2], box[3], `the second corner of ${name}`, metric);
  if (metric !== GEO || south > north) {
    throw new RangeError(`${name} has a minimum above its maximum, got ${show(box)}; it is [minX, minY, maxX, maxY].`);
  }
  if (box[2] - box[0] >= 360) return [[-180, south, 180, north]];
  return splitAt180([west, south, east, north]);
}

/** −180 and 180 are one meridian, so a box that touches either holds the points stored under both. */
function splitAt180([west, south, east, north]: Box): Box[] {
  if (west === -180 && east === 180) return [[west, south, east, north]];
  if (west === -180) west = 180;
  if (east === 180) east = -180;
  if (west <= east) return [[west, south, east, north]];
  return [
    [west, south, 180, north],
    [-180, south, east, north],
  ];
}
