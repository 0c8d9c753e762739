import { cosDegrees, EARTH_RADIUS, RADIANS_PER_DEGREE } from './arc.js';
import type { Box } from './box.js';
import { GEO, type Metric, type Position, type Vector } from './metric.js';
import { wrapLongitude } from './positions.js';

/**
 * What a window query needs from its metric. Boxes here are plain, with minX ≤ maxX. On the sphere x runs on past 180,
 * where the points just east of that meridian appear a second time, so no group is cut in two.
 */
export interface WindowSpace {
  /** The window's sides, in the units of the coordinates. */
  readonly width: number;
  readonly height: number;
  /** What to add to x for each appearance of a point. */
  readonly shifts: readonly number[];
  /** From the query to a place. */
  distanceTo(x: number, y: number): number;
  /** From the query to the nearest place in a box. */
  distanceToBox(minX: number, minY: number, maxX: number, maxY: number): number;
  /** The nearest window that holds a group with these bounds, in the form that callers get. */
  nearestWindow(group: Box): Box;
}

/** The windows of `width` × `height`, in the metric's units, as seen from `query`. */
export function windowSpace(metric: Metric, query: Position, width: number, height: number): WindowSpace {
  return new (metric === GEO ? GeoSpace : PlanarSpace)(query, width, height);
}

/** The union of all windows that hold a group with these bounds. */
export function windowsAround([minX, minY, maxX, maxY]: Box, { width, height }: WindowSpace): Box {
  return [maxX - width, maxY - height, minX + width, minY + height];
}

function clamp(value: number, low: number, high: number): number {
  return value > high ? high : value < low ? low : value;
}

/** The interval of length `side` that holds `low` to `high` and is centred as near to `target` as that allows. */
function slide(low: number, high: number, side: number, target: number): [number, number] {
  const start = Math.min(low, Math.max(high - side, target - side / 2));
  return [start, Math.max(high, start + side)];
}

class PlanarSpace implements WindowSpace {
  readonly shifts = [0];
  private readonly x: number;
  private readonly y: number;

  constructor(
    query: Position,
    readonly width: number,
    readonly height: number,
  ) {
    [this.x, this.y] = query;
  }

  distanceTo(x: number, y: number): number {
    const dx = x - this.x;
    const dy = y - this.y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  distanceToBox(minX: number, minY: number, maxX: number, maxY: number): number {
    return this.distanceTo(clamp(this.x, minX, maxX), clamp(this.y, minY, maxY));
  }

  nearestWindow(group: Box): Box {
    const [minX, maxX] = slide(group[0], group[2], this.width, this.x);
    const [minY, maxY] = slide(group[1], group[3], this.height, this.y);
    return [minX, minY, maxX, maxY];
  }
}

const METRES_PER_DEGREE = EARTH_RADIUS * RADIANS_PER_DEGREE;
const MAX_DEGREES_WIDE = 90;

/** The angle, give or take whole turns, that is nearest to the middle of `low` to `high`. */
function turnToward(angle: number, low: number, high: number): number {
  return angle + 360 * Math.round(((low + high) / 2 - angle) / 360);
}

class GeoSpace implements WindowSpace {
  readonly shifts = [0, 360];
  readonly width: number;
  readonly height: number;
  private readonly longitude: number;
  private readonly latitude: number;
  private readonly vector: Vector;
  private readonly cosLatitude: number;

  constructor(query: Position, width: number, height: number) {
    [this.longitude, this.latitude] = query;
    this.vector = GEO.embed(...query);
    this.cosLatitude = cosDegrees(this.latitude);
    this.width = width && width / (METRES_PER_DEGREE * this.cosLatitude);
    this.height = height / METRES_PER_DEGREE;
    if (this.width > MAX_DEGREES_WIDE) {
      const widest = Math.floor(MAX_DEGREES_WIDE * METRES_PER_DEGREE * this.cosLatitude);
      throw new RangeError(
        `width must span at most 90° of longitude, which is ${widest} m at latitude ${this.latitude}, got ${width}.`,
      );
    }
  }

  distanceTo(longitude: number, latitude: number): number {
    return GEO.distance(this.vector, GEO.embed(wrapLongitude(longitude), latitude));
  }

  distanceToBox(west: number, south: number, east: number, north: number): number {
    const turned = turnToward(this.longitude, west, east);
    const longitude = clamp(turned, west, east);
    const latitude = this.nearestLatitude(longitude - turned, south, north);
    return this.distanceTo(longitude === turned ? this.longitude : longitude, latitude);
  }

  nearestWindow(group: Box): Box {
    const [minX, minY, maxX, maxY] = windowsAround(group, this);
    const turned = turnToward(this.longitude, minX, maxX);
    const [west, east] = slide(group[0], group[2], this.width, turned);
    // A window that would pass a pole is moved back, where it covers all that it did.
    const half = Math.min(this.height / 2, 90);
    const latitude = this.nearestLatitude(clamp(turned, minX, maxX) - turned, minY, maxY);
    const [south, north] = slide(group[1], group[3], this.height, clamp(latitude, half - 90, 90 - half));
    // Adding 360 to a longitude above −128 can round it down by up to 2⁻⁴⁵, which must not leave its point outside.
    return [
      wrapLongitude(west),
      Math.max(south, -90),
      wrapLongitude(east > 232 ? east + 2 ** -44 : east),
      Math.min(north, 90),
    ];
  }

  /**
   * The nearest latitude from `south` to `north` on the meridian `turn` degrees from the query. Along that meridian's
   * great circle, distance grows with the angle from the foot of the perpendicular, which lies poleward of the query.
   */
  private nearestLatitude(turn: number, south: number, north: number): number {
    const low = Math.max(south, -90);
    const high = Math.min(north, 90);
    if (turn === 0) return clamp(this.latitude, low, high);
    const foot = Math.atan2(this.vector.z, this.cosLatitude * cosDegrees(turn)) / RADIANS_PER_DEGREE;
    return clamp(turnToward(foot, low, high), low, high);
  }
}
