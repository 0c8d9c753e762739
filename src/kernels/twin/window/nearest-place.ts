// The place in a cell that is nearest to the query, as geometry/plane/windows.ts and sphere/windows.ts find it.
import { clamp } from '../../../geometry/clamp.js';
import { distanceToPlace, nearestLatitude, turnTo, turnToward } from '../../../geometry/sphere/nearest-place.js';
import { CURVATURE, QUERY_X, QUERY_Y } from '../../window/layout.js';

export function nearestX(f64: Float64Array, block: number, minX: number, maxX: number): number {
  const x = f64[block + QUERY_X];
  return clamp(f64[block + CURVATURE] === 0 ? x : turnToward(x, minX, maxX), minX, maxX);
}

export function nearestY(
  f64: Float64Array,
  block: number,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
): number {
  const y = f64[block + QUERY_Y];
  if (f64[block + CURVATURE] === 0) return clamp(y, minY, maxY);
  return nearestLatitude(y, turnTo(f64[block + QUERY_X], minX, maxX), minY, maxY);
}

export function distanceToCell(
  f64: Float64Array,
  block: number,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
): number {
  const x = f64[block + QUERY_X];
  const y = f64[block + QUERY_Y];
  const placeY = nearestY(f64, block, minX, minY, maxX, maxY);
  if (f64[block + CURVATURE] !== 0) return distanceToPlace(y, turnTo(x, minX, maxX), placeY);
  const dx = clamp(x, minX, maxX) - x;
  return Math.sqrt(dx * dx + (placeY - y) * (placeY - y));
}
