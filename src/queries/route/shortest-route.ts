import { checkOptions } from '../../checks/options.js';
import type { PositionLike } from '../../geometry/positions.js';
import type { PointIndex } from '../../tree/point-index.js';
import { searchWithFilter } from './narrowing.js';
import { readRequest, ROUTE_OPTIONS, type Route, type RouteOptions } from './request.js';
import { searchRoute } from './parts.js';

/**
 * The shortest straight-line route from `start` through one point of each of 1 to 16 types, or `null` if a type has no
 * point. The problem is NP-hard: the cost can double with each type, so set `timeLimit` where many are allowed.
 */
export function shortestRoute(types: readonly PointIndex[], start: PositionLike, options?: RouteOptions): Route | null {
  const checked = checkOptions(options, ROUTE_OPTIONS);
  const request = readRequest(types, start, checked);
  return request.filter ? searchWithFilter(request, request.filter) : searchRoute(request);
}
