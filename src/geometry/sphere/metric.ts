import { arcLengthAtLeast, cosDegrees, EARTH_RADIUS, RADIANS_PER_DEGREE } from '../arc.js';
import type { Metric } from '../metric.js';
import { LEAST_LENGTH } from '../vector.js';
import { SPHERE_CIRCLES } from './circles.js';
import { checkBox, checkCoordinates } from './degrees.js';
import { arcBetween, unitVector } from './unit-vectors.js';
import { SphereWindows } from './windows.js';

/** Nearer to the antipode than this, the slope is too steep to compute well. */
const LAST_SMOOTH_CHORD_SQUARED = 3.9;

export const GEO: Metric = {
  name: 'geo',
  curvature: 1,
  scale: EARTH_RADIUS,
  extraAxes: 3,
  isInRange: (longitude, latitude) => Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90,
  checkCoordinates,
  checkBox,
  embed: unitVector,
  position: ({ x, y, z }) => [
    Math.atan2(y, x) / RADIANS_PER_DEGREE,
    Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
  ],
  project(x, y, z) {
    const length = Math.sqrt(x * x + y * y + z * z);
    return length > LEAST_LENGTH ? { x: x / length, y: y / length, z: z / length } : { x: 1, y: 0, z: 0 };
  },
  aspect: cosDegrees,
  distance: arcBetween,
  distanceAtLeast: arcLengthAtLeast,
  slope: (squared) =>
    squared > 0 && squared < LAST_SMOOTH_CHORD_SQUARED ? EARTH_RADIUS / Math.sqrt(squared * (1 - squared / 4)) : 0,
  circles: SPHERE_CIRCLES,
  windows: (query, width, height) => new SphereWindows(query, width, height),
};
