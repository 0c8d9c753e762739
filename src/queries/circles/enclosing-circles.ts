// The two enclosing circles. Their kernels need convexity; where the sphere lacks it, the neighborhood search steps in.
import { checkOptions } from '../../checks/options.js';
import { checkLength } from '../../checks/values.js';
import { listingRadius, rimTolerance } from '../../geometry/circle-space.js';
import { checkMetric } from '../../geometry/check-metric.js';
import { chordSquared, type Position, type Vector } from '../../geometry/vector.js';
import type { MetricName } from '../../geometry/metric.js';
import {
  readPosition,
  readPositions,
  type PositionLike,
  type PositionList,
  type Positions,
} from '../../geometry/positions.js';
import { withPointList, type PointList } from './point-list.js';
import { PointIndex } from '../../tree/point-index.js';
import { nearestNeighborhood } from '../neighborhood/nearest-neighborhood.js';
import { placeCenter, rimMargin } from './place-center.js';

/** The options of the two enclosing circles. */
export interface CircleOptions {
  /** The default is `'geo'` for GeoJSON and lon/lat objects, a parsed file's own metric, and else `'planar'`. */
  metric?: MetricName;
}

/** What `smallestEnclosingCircle` finds. */
export interface Circle {
  center: Position;
  /** Metres under `geo`. */
  radius: number;
}

/** What `nearestEnclosingCircle` finds. */
export interface NearestCircle {
  center: Position;
  /** From the query to `center`: metres under `geo`. */
  distance: number;
}

function readPoints(points: PositionList, options: CircleOptions | undefined): Positions {
  return readPositions(points, 'points', checkMetric(checkOptions(options, ['metric']).metric));
}

function withEmbedded<T>({ coordinates, metric }: Positions, work: (list: PointList) => T): T {
  return withPointList('auto', coordinates.length / 2, (list) => {
    for (let at = 0; at < coordinates.length; at += 2) {
      const { x, y, z } = metric.embed(coordinates[at], coordinates[at + 1]);
      list.push(x, y, z);
    }
    return work(list);
  });
}

/** The position in `coordinates` that is farthest from a centre, and the radius that holds it. */
function farthestFrom([x, y]: Position, { coordinates, metric }: Positions): { farthest: Position; radius: number } {
  const center = metric.embed(x, y);
  let radius = -1;
  let found = 0;
  for (let at = 0; at < coordinates.length; at += 2) {
    const distance = metric.distance(center, metric.embed(coordinates[at], coordinates[at + 1]));
    if (distance <= radius) continue;
    radius = distance;
    found = at;
  }
  return { farthest: [coordinates[found], coordinates[found + 1]], radius };
}

function pointsNearRim({ coordinates, metric }: Positions, center: Vector, radius: number): Position[] {
  const innerSquared = metric.circles.chordSquared(radius - rimMargin(metric, center, radius));
  const near: Position[] = [];
  for (let at = 0; at < coordinates.length; at += 2) {
    const [x, y] = [coordinates[at], coordinates[at + 1]];
    const isRepeat = x === coordinates[at - 2] && y === coordinates[at - 1];
    if (!isRepeat && chordSquared(center, metric.embed(x, y)) >= innerSquared) near.push([x, y]);
  }
  return near;
}

/** A few points on the outside usually decide the circle. Past this many, searching among all of them is quicker. */
const MAX_DECIDING_POINTS = 64;

/** The nearest circle around some of the points is also that of all, once it leaves none out. */
function searchForCircle(positions: Positions, point: Position, radius: number): NearestCircle | null {
  const { coordinates, metric } = positions;
  const deciding = [coordinates[0], coordinates[1]];
  for (;;) {
    const takesAll = deciding.length > 2 * MAX_DECIDING_POINTS;
    const index = PointIndex.from(takesAll ? coordinates : Float64Array.from(deciding), { metric: metric.name });
    const found = nearestNeighborhood(index, point, { radius, count: index.size });
    if (found === null) return null;
    const { center, distance } = found;
    const needed = farthestFrom(center, positions);
    // Where the deciding points themselves need the tolerance, so may the others.
    const isTight = index.within(center, radius).length < index.size;
    const allowed = isTight ? listingRadius(metric.circles, metric.embed(...center), radius) : radius;
    if (takesAll || needed.radius <= allowed) return { center, distance };
    deciding.push(...needed.farthest);
  }
}

/**
 * The smallest circle around the points, or `null` if there are none. Its radius is the distance to the farthest point,
 * so it holds them all to the last bit. Under `geo`, points that fit no hemisphere throw `RangeError`. Expected O(n).
 */
export function smallestEnclosingCircle(points: PositionList, options?: CircleOptions): Circle | null {
  const positions = readPoints(points, options);
  const { coordinates, metric } = positions;
  if (coordinates.length === 0) return null;
  const first: Position = [coordinates[0], coordinates[1]];
  const { convexRadius } = metric.circles;
  // Adding 0 turns −0 into 0.
  const circleAt = ([x, y]: Position): Circle => ({
    center: [x + 0, y + 0],
    radius: farthestFrom([x, y], positions).radius,
  });

  const middle = withEmbedded(positions, (list) => list.smallestCircle(metric.curvature));
  if (middle !== undefined) {
    // Copies of one point give that very position, which a trip through a unit vector would round.
    const circle = circleAt(chordSquared(middle, metric.embed(...first)) === 0 ? first : metric.position(middle));
    if (circle.radius < convexRadius) return circle;
  }
  const hemisphere = searchForCircle(positions, first, convexRadius);
  if (hemisphere !== null) return circleAt(hemisphere.center);
  throw new RangeError(
    "points must fit in one hemisphere, and these do not; split them, or use metric: 'planar' if they are not degrees.",
  );
}

/**
 * The circle of `radius` that holds all the points and whose centre is nearest to `point`, or `null` if there is none
 * or there are no points. Lengths are metres under `geo`. Expected O(n); a radius or an answer beyond a quarter of the
 * way round the globe takes several passes over the points.
 */
export function nearestEnclosingCircle(
  points: PositionList,
  point: PositionLike,
  radius: number,
  options?: CircleOptions,
): NearestCircle | null {
  const positions = readPoints(points, options);
  const { metric } = positions;
  const position = readPosition(point, 'point', metric);
  checkLength(radius, 'radius');
  if (positions.coordinates.length === 0) return null;

  const space = metric.circles;
  if (radius < space.convexRadius) {
    const query = metric.embed(position[0], position[1]);
    const center = withEmbedded(positions, (list) => {
      const tolerantSquared = space.chordSquared(radius + rimTolerance(space, list.vector(0), radius));
      return list.nearestCircle(query, space.chordSquared(radius), tolerantSquared, metric.curvature);
    });
    if (center === undefined) return null;
    if (chordSquared(center, query) === 0) return { center: position, distance: 0 };
    const found = placeCenter(metric, query, center, radius, pointsNearRim(positions, center, radius));
    if (found.distance < space.convexRadius) return found;
  }
  return searchForCircle(positions, position, radius);
}
