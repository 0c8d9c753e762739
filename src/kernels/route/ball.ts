// The radius of the ball around a box, about its middle. TypeScript and AssemblyScript both compile this file.
import { arcLength, EARTH_RADIUS, RADIANS_PER_DEGREE } from '../../geometry/arc.js';

const WIDENING: number = 1.000000000000004;
/** Keeps a ball from passing for a point when its squares underflow. */
const LEAST_RADIUS: number = 1e-150;
/** More than rounding can move a unit vector, in metres. */
const VECTOR_ERROR: number = 1e-15 * EARTH_RADIUS;

export function planarRadius(halfWidth: number, halfHeight: number): number {
  return Math.sqrt(halfWidth * halfWidth + halfHeight * halfHeight) * WIDENING + LEAST_RADIUS;
}

/**
 * For half sides in degrees, and the cosine of the middle latitude. By the haversine formula, chord² ≤ Δlatitude² +
 * cos(middle) · cos(latitude) · Δlongitude², and the second cosine is at most Δlatitude more than the first.
 */
export function geoRadius(halfWidth: number, halfHeight: number, cosine: number): number {
  const east = halfWidth * RADIANS_PER_DEGREE;
  const north = halfHeight * RADIANS_PER_DEGREE;
  const chordSquared = north * north + cosine * (cosine + north) * east * east;
  return arcLength(chordSquared, chordSquared < 4.0 ? 4.0 - chordSquared : 0.0) * WIDENING + VECTOR_ERROR;
}
