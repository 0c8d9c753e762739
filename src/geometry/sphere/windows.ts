import { cosDegrees, EARTH_RADIUS, RADIANS_PER_DEGREE } from '../arc.js';
import type { Box } from '../box.js';
import { clamp } from '../clamp.js';
import type { Position } from '../vector.js';
import { slide, windowsAround, type WindowSpace } from '../window-space.js';
import { wrapLongitude } from './degrees.js';
import { distanceToPlace, nearestLatitude, turnTo, turnToward } from './nearest-place.js';
import { arcBetween, unitVector } from './unit-vectors.js';

const METRES_PER_DEGREE = EARTH_RADIUS * RADIANS_PER_DEGREE;
const MAX_DEGREES_WIDE = 90;

export class SphereWindows implements WindowSpace {
  readonly shifts = [0, 360];
  /** Boxes are measured in a turned frame, and a longitude beyond 180° is rounded by up to 7 nm. */
  readonly rounding = 1e-7;
  readonly width: number;
  readonly height: number;
  private readonly longitude: number;
  private readonly latitude: number;

  constructor(query: Position, width: number, height: number) {
    [this.longitude, this.latitude] = query;
    const cosLatitude = cosDegrees(this.latitude);
    this.width = width && width / (METRES_PER_DEGREE * cosLatitude);
    this.height = height / METRES_PER_DEGREE;
    if (this.width > MAX_DEGREES_WIDE) {
      const widest = Math.floor(MAX_DEGREES_WIDE * METRES_PER_DEGREE * cosLatitude);
      throw new RangeError(
        `width must span at most 90° of longitude, which is ${widest} m at latitude ${this.latitude}, got ${width}.`,
      );
    }
  }

  distanceTo(longitude: number, latitude: number): number {
    return arcBetween(unitVector(this.longitude, this.latitude), unitVector(wrapLongitude(longitude), latitude));
  }

  distanceToBox(west: number, south: number, east: number, north: number): number {
    const turn = turnTo(this.longitude, west, east);
    return distanceToPlace(this.latitude, turn, nearestLatitude(this.latitude, turn, south, north));
  }

  nearestPlace([west, south, east, north]: Box): Position {
    return [
      clamp(turnToward(this.longitude, west, east), west, east),
      nearestLatitude(this.latitude, turnTo(this.longitude, west, east), south, north),
    ];
  }

  nearestWindow(group: Box): Box {
    const windows = windowsAround(group, this);
    const [west, east] = slide(group[0], group[2], this.width, turnToward(this.longitude, windows[0], windows[2]));
    // A window that would pass a pole is moved back, where it covers all that it did.
    const half = Math.min(this.height / 2, 90);
    const latitude = this.nearestPlace(windows)[1];
    const [south, north] = slide(group[1], group[3], this.height, clamp(latitude, half - 90, 90 - half));
    // Adding 360 to a longitude above −128 can round it down by up to 2⁻⁴⁵, which must not leave its point outside.
    return [
      wrapLongitude(west),
      Math.max(south, -90),
      wrapLongitude(east > 232 ? east + 2 ** -44 : east),
      Math.min(north, 90),
    ];
  }
}
