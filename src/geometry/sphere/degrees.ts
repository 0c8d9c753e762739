// Checks of longitudes and latitudes.
import { checkNumber } from '../../checks/values.js';
import { invertedBox, type Box } from '../box.js';
import type { Position } from '../vector.js';

/** A longitude brought within ±180. The remainder and the subtraction are both exact, and adding 0 mends a −0. */
export function wrapLongitude(longitude: number): number {
  if (Math.abs(longitude) > 360) longitude = (longitude % 360) + 0;
  return longitude > 180 ? longitude - 360 : longitude < -180 ? longitude + 360 : longitude;
}

/** Refuses a longitude that is more likely a projected coordinate. */
export function checkStoredLongitude(raw: unknown, name: string): void {
  const x = checkNumber(raw, `The longitude of ${name}`);
  if (Math.abs(x) <= 360) return;
  throw new RangeError(
    `The longitude of ${name} is out of range: ${x} is beyond ±360; projected coordinates need metric: 'planar'.`,
  );
}

export function checkCoordinates(rawX: unknown, rawY: unknown, name: string): Position {
  const x = checkNumber(rawX, `The longitude of ${name}`);
  const y = checkNumber(rawY, `The latitude of ${name}`);
  if (Math.abs(y) > 90) {
    // With both out of range, a swap is not the likely cause.
    checkStoredLongitude(x, name);
    throw new RangeError(
      `The latitude of ${name} is out of range: ${y} is beyond ±90; the order may be swapped, it is [longitude, latitude].`,
    );
  }
  return [wrapLongitude(x), y];
}

export function checkBox(box: Box, name: string): Box[] {
  const [west, south] = checkCoordinates(box[0], box[1], `the first corner of ${name}`);
  const [east, north] = checkCoordinates(box[2], box[3], `the second corner of ${name}`);
  if (south > north) throw invertedBox(box, name);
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
