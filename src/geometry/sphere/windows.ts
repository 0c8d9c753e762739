import { cosDegrees, EARTH_RADIUS, RADIANS_PER_DEGREE } from '../arc.js';
import type { Box } from '../box.js';
import type { Position, Vector } from '../vector.js';
import { clamp, slide, windowsAround, type WindowSpace } from '../window-space.js';
import { wrapLongitude } from './degrees.js';
import { arcBetween, unitVector } from './unit-vectors.js';

const METRES_PER_DEGREE = EARTH_RADIUS * RADIANS_PER_DEGREE;
const MAX_DEGREES_WIDE = 90;

/** The angle, give or take whole turns, that is nearest to the middle of `low` to `high`. */
function turnToward(angle: number, low: number, high: number): number {
  return angle + 360 * Math.round(((low + high) / 2 - angle) / 360);
}

export class SphereWindows implements WindowSpace {
  readonly shifts = [0, 360];
  readonly width: number;
  readonly height: number;
  private readonly longitude: number;
  private readonly latitude: number;
  private readonly vector: Vector;
  private readonly cosLatitude: number;

  constructor(query: Position, width: number, height: number) {
    [this.longitude, this.latitude] = query;
    this.vector = unitVector(...query);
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
    return arcBetween(this.vector, unitVector(wrapLongitude(longitude), latitude));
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
