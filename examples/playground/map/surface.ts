// How each metric is drawn: the globe in Mercator's projection, where small circles stay round, and the plane as it is.
import type { Box, Position } from 'hereabouts';
import { clamp, formatNumber } from '../numbers.js';

/** A place on the flat map or on the screen. The second coordinate grows downwards. */
export type Point = [number, number];

export interface Surface {
  /** The width after which the map repeats, or 0 if it does not. */
  period: number;
  project(position: Position): Point;
  unproject(point: Point): Position;
  /** The shortest path between two positions, in pieces short enough to be drawn straight. */
  line(from: Position, to: Position): Position[];
  circle(center: Position, radius: number): Position[];
  formatDistance(distance: number): string;
}

const { PI, sin, cos, tan, asin, asinh, sinh, atan, atan2, hypot } = Math;
const RADIANS = PI / 180;
const EARTH_RADIUS = 6_371_008.8;
const MAX_LATITUDE = 89;
const FRACTIONS = Array.from({ length: 97 }, (_, step) => step / 96);

/** Shifts an offset by whole periods to make it as short as can be. */
export function wrap(offset: number, period: number): number {
  return period === 0 ? offset : offset - period * Math.floor(offset / period + 0.5);
}

/** A box's outline. Its top and bottom have midpoints, so that each piece takes the short way round the globe. */
export function outline([west, south, east, north]: Box): Position[] {
  const middle = (west + east) / 2 + (west > east ? 180 : 0);
  const along = (y: number): Position[] => [west, middle, east].map((x) => [x, y]);
  return [...along(south), ...along(north).reverse(), [west, south]];
}

/** The position reached by going `angle` along a great circle that leaves on `bearing`, both in radians. */
function travel([longitude, latitude]: Position, bearing: number, angle: number): Position {
  const from = latitude * RADIANS;
  const to = asin(clamp(sin(from) * cos(angle) + cos(from) * sin(angle) * cos(bearing), -1, 1));
  const turn = atan2(sin(bearing) * sin(angle) * cos(from), cos(angle) - sin(from) * sin(to));
  return [longitude + turn / RADIANS, to / RADIANS];
}

const globe: Surface = {
  period: 360,
  project: ([longitude, latitude]) => [
    longitude,
    -asinh(tan(clamp(latitude, -MAX_LATITUDE, MAX_LATITUDE) * RADIANS)) / RADIANS,
  ],
  unproject: ([x, y]) => [wrap(x, 360), atan(sinh(-y * RADIANS)) / RADIANS],
  line(from, to) {
    const [start, end, turn] = [from[1] * RADIANS, to[1] * RADIANS, (to[0] - from[0]) * RADIANS];
    const east = cos(end) * sin(turn);
    const north = cos(start) * sin(end) - sin(start) * cos(end) * cos(turn);
    const angle = atan2(hypot(east, north), sin(start) * sin(end) + cos(start) * cos(end) * cos(turn));
    return FRACTIONS.map((fraction) => travel(from, atan2(east, north), fraction * angle));
  },
  circle: (center, radius) => FRACTIONS.map((fraction) => travel(center, 2 * PI * fraction, radius / EARTH_RADIUS)),
  formatDistance: (metres) => (metres < 1000 ? `${formatNumber(metres)} m` : `${formatNumber(metres / 1000)} km`),
};

const plane: Surface = {
  period: 0,
  project: ([x, y]) => [x, -y],
  unproject: ([x, y]) => [x, -y],
  line: (from, to) => [from, to],
  circle: ([x, y], radius) =>
    FRACTIONS.map((fraction) => [x + radius * cos(2 * PI * fraction), y + radius * sin(2 * PI * fraction)]),
  formatDistance: formatNumber,
};

export const SURFACES = { geo: globe, planar: plane };
