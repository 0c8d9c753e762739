// R-LORD, by Sharifzadeh, Kolahdouzan and Shahabi, reconstructed from the example in section 4.1 of Ma et al. It builds
// routes backwards from their last stop, and finds the stops that may come before them with two range queries.
import { checkOptions } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import type { PositionLike } from '../../geometry/positions.js';
import { ROUTE_OPTIONS, type Route, type RouteOptions } from '../../queries/route/request.js';
import type { PointIndex } from '../../tree/point-index.js';
import { offerBest, prepend, type PartialRoute } from './partial-route.js';
import { distance, MtnnQuery, type MtnnOptions, type Place, type Point } from './query.js';

/** Widens a range by more than rounding can have narrowed it. */
const WIDENING = 1 + 1e-12;

/** Where a stop may be: in the circle Q1 and in the rectangle MBR(Q2). */
export class Range {
  private readonly radiusSquared: number;
  /** Measured from the start, so that large coordinates cost no digits. */
  private readonly rectangle: Box = [Infinity, Infinity, -Infinity, -Infinity];

  /**
   * A stop x before the route R needs d(q, x) + d(x, head of R) < Tc − L(R), where Tc is the upper bound. That is an
   * ellipse. Q2 is their union, and Q1 has the radius Tv = Tc − the least L(R).
   */
  constructor(
    private readonly start: Place,
    bound: number,
    routes: PartialRoute[] = [],
  ) {
    let radius = routes.length > 0 ? 0 : bound;
    if (routes.length === 0) this.rectangle = [-Infinity, -Infinity, Infinity, Infinity];
    for (const { head, length } of routes) {
      const majorAxis = bound * WIDENING - length;
      radius = Math.max(radius, majorAxis);
      this.cover((head.x - start.x) / 2, (head.y - start.y) / 2, majorAxis / 2);
    }
    this.radiusSquared = radius * radius * WIDENING;
  }

  /** Takes in the ellipse with this centre and semi-major axis, and a focus at the start. */
  private cover(x: number, y: number, semiMajor: number): void {
    const { rectangle } = this;
    const halfWidth = Math.sqrt(semiMajor * semiMajor - y * y);
    const halfHeight = Math.sqrt(semiMajor * semiMajor - x * x);
    rectangle[0] = Math.min(rectangle[0], x - halfWidth);
    rectangle[1] = Math.min(rectangle[1], y - halfHeight);
    rectangle[2] = Math.max(rectangle[2], x + halfWidth);
    rectangle[3] = Math.max(rectangle[3], y + halfHeight);
  }

  meets(minX: number, minY: number, maxX: number = minX, maxY: number = minY): boolean {
    const { start, rectangle } = this;
    const left = Math.max(minX - start.x, rectangle[0]);
    const bottom = Math.max(minY - start.y, rectangle[1]);
    const right = Math.min(maxX - start.x, rectangle[2]);
    const top = Math.min(maxY - start.y, rectangle[3]);
    if (left > right || bottom > top) return false;
    const dx = Math.max(left, -right, 0);
    const dy = Math.max(bottom, -top, 0);
    return dx * dx + dy * dy <= this.radiusSquared;
  }
}

/** Searches one order of `count` stops. `pointsIn` gives the candidates for the stop at a position. */
export function searchBackwards(
  query: MtnnQuery,
  count: number,
  pointsIn: (at: number, range: Range) => Point[],
): void {
  const { start, bound } = query;
  let routes: PartialRoute[] | undefined;
  for (let at = count - 1; at >= 0; at--) {
    const longer: PartialRoute[] = [];
    const points = pointsIn(at, new Range(start, bound, routes));
    query.countDistances(points.length);
    for (const point of points) {
      const route = prepend(query, point, routes);
      if (distance(start, point) + route.length < bound) longer.push(route);
    }
    if (longer.length === 0) return;
    routes = longer;
  }
  offerBest(query, routes!);
}

export function searchRlord(query: MtnnQuery): Route | null {
  return query.answer((order) =>
    searchBackwards(query, order.length, (at, range) => {
      const points: Point[] = [];
      query.forEachLeaf(
        order[at],
        (box) => range.meets(box[0], box[1], box[2], box[3]),
        (leaf) => query.readLeaf(order[at], leaf, (x, y) => range.meets(x, y), points),
      );
      return points;
    }),
  );
}

/**
 * `shortestRoute` by R-LORD, on planar indexes. One order costs about the square of the number of points within the
 * upper bound, for each type. Unless the order is fixed, it runs for every order of at most 10 types.
 */
export function rlord(types: readonly PointIndex[], start: PositionLike, options?: MtnnOptions): Route | null {
  const checked = checkOptions<RouteOptions>(options, ROUTE_OPTIONS);
  return searchRlord(new MtnnQuery('rlord', types, start, checked));
}
