// The place in a cell that is nearest to the query, as geometry/plane/windows.ts and sphere/windows.ts find it.
import { clamp } from '../../src/geometry/clamp';
import { distanceToPlace, nearestLatitude, turnTo, turnToward } from '../../src/geometry/sphere/nearest-place';
import { CURVATURE, QUERY_X, QUERY_Y } from '../../src/kernels/window/layout';
import { Words } from './search';

export function nearestX(search: usize, minX: f64, maxX: f64): f64 {
  const x = Words.get(search, QUERY_X);
  return clamp(Words.get(search, CURVATURE) == 0 ? x : turnToward(x, minX, maxX), minX, maxX);
}

export function nearestY(search: usize, minX: f64, minY: f64, maxX: f64, maxY: f64): f64 {
  const y = Words.get(search, QUERY_Y);
  if (Words.get(search, CURVATURE) == 0) return clamp(y, minY, maxY);
  return nearestLatitude(y, turnTo(Words.get(search, QUERY_X), minX, maxX), minY, maxY);
}

export function distanceToCell(search: usize, minX: f64, minY: f64, maxX: f64, maxY: f64): f64 {
  const x = Words.get(search, QUERY_X);
  const y = Words.get(search, QUERY_Y);
  const placeY = nearestY(search, minX, minY, maxX, maxY);
  if (Words.get(search, CURVATURE) != 0) return distanceToPlace(y, turnTo(x, minX, maxX), placeY);
  const dx = clamp(x, minX, maxX) - x;
  return sqrt(dx * dx + (placeY - y) * (placeY - y));
}
