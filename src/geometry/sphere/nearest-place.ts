// The place in a longitude/latitude box that is nearest to a query. TypeScript and AssemblyScript both compile this file.
import { arcLength, cosDegrees, EARTH_RADIUS, RADIANS_PER_DEGREE, sinDegrees } from '../arc.js';
import { clamp } from '../clamp.js';

/** The angle, give or take whole turns, that is nearest to the middle of `low` to `high`. */
export function turnToward(angle: number, low: number, high: number): number {
  return angle + 360.0 * Math.floor(((low + high) / 2.0 - angle) / 360.0 + 0.5);
}

/** How many degrees east of `longitude` the nearest meridian from `west` to `east` is. */
export function turnTo(longitude: number, west: number, east: number): number {
  const turned = turnToward(longitude, west, east);
  return clamp(turned, west, east) - turned;
}

/** The metres from the place on meridian 0 whose latitude has this cosine and sine to the unit vector (x, y, z). */
function arcOf(cos: number, sin: number, x: number, y: number, z: number): number {
  return arcLength(
    (x - cos) * (x - cos) + y * y + (z - sin) * (z - sin),
    (x + cos) * (x + cos) + y * y + (z + sin) * (z + sin),
  );
}

/**
 * The nearest latitude from `south` to `north` on the meridian `turn` degrees from the query. Along that meridian's
 * great circle, distance grows with the angle from the foot of the perpendicular, which lies poleward of the query.
 */
export function nearestLatitude(latitude: number, turn: number, south: number, north: number): number {
  const low = south < -90.0 ? -90.0 : south;
  const high = north > 90.0 ? 90.0 : north;
  if (turn === 0.0) return clamp(latitude, low, high);
  if (Math.abs(turn) < 90.0 && latitude >= 0.0 && high <= latitude && low >= 0.0) return high;
  if (Math.abs(turn) < 90.0 && latitude <= 0.0 && low >= latitude && high <= 0.0) return low;
  const out = cosDegrees(latitude) * cosDegrees(turn);
  const up = sinDegrees(latitude);
  const length = Math.sqrt(out * out + up * up);
  if (length === 0.0) return low;
  const foot = arcOf(1.0, 0.0, out / length, 0.0, up / length) / (EARTH_RADIUS * RADIANS_PER_DEGREE);
  return clamp(turnToward(up < 0.0 ? -foot : foot, low, high), low, high);
}

/** The metres from a query at `latitude` to the place that is `turn` degrees east of it, at `placeLatitude`. */
export function distanceToPlace(latitude: number, turn: number, placeLatitude: number): number {
  const ring = cosDegrees(placeLatitude);
  const x = ring * cosDegrees(turn);
  return arcOf(cosDegrees(latitude), sinDegrees(latitude), x, ring * sinDegrees(turn), sinDegrees(placeLatitude));
}
