import { cosDegrees, EARTH_RADIUS, RADIANS_PER_DEGREE, sinDegrees } from '../arc.js';
import type { CircleSpace } from '../circle-space.js';

const HALF_TURN = Math.PI * EARTH_RADIUS;
/** The query stays a third of the way across its cell at every depth, so it is never near the cells beside that one. */
const HEMISPHERES = [1, -1].map((chart) => ({ chart, u: 0.5, v: 0.5, halfSide: 1.5 }));

export const SPHERE_CIRCLES: CircleSpace = {
  convexRadius: HALF_TURN / 2,
  roundingGrowth: 0,
  chordSquared(distance) {
    if (distance < 0) return -1;
    return distance >= HALF_TURN ? Infinity : (2 * sinDegrees(distance / (2 * EARTH_RADIUS * RADIANS_PER_DEGREE))) ** 2;
  },
  chordSlope: (distance) => cosDegrees((90 * distance) / HALF_TURN),
  // A chord hardly grows near the antipode, so there its last bit stands for more: up to √ε.
  rounding: (_, radius) => (3 * Number.EPSILON * EARTH_RADIUS) / Math.max(1 - radius / HALF_TURN, 1e-8),
  axes({ x, y, z }) {
    // East and north, or near a pole the same about the x axis.
    const [a, b, c] = Math.abs(z) < 0.8 ? [-y, x, 0] : [0, -z, y];
    const length = Math.sqrt(a * a + b * b + c * c);
    const u = { x: a / length, y: b / length, z: c / length };
    return [u, { x: y * u.z - z * u.y, y: z * u.x - x * u.z, z: x * u.y - y * u.x }];
  },
  cover: () => HEMISPHERES,
};
