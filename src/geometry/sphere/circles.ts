import { EARTH_RADIUS, RADIANS_PER_DEGREE, sinDegrees } from '../arc.js';
import { Cell, gapSquared, PADDING, type CircleSpace } from '../circle-space.js';
import { arcBetween } from './unit-vectors.js';

const HALF_TURN = Math.PI * EARTH_RADIUS;
/** A face is the signed number of the axis that pierces it. */
const FACES = [1, 2, 3, -1, -2, -3];

export const SPHERE_CIRCLES: CircleSpace = {
  convexRadius: HALF_TURN / 2,
  chordSquared(distance) {
    if (distance < 0) return -1;
    return distance >= HALF_TURN ? Infinity : (2 * sinDegrees(distance / (2 * EARTH_RADIUS * RADIANS_PER_DEGREE))) ** 2;
  },
  // A chord hardly grows near the antipode, so there its last bit stands for more: up to √ε.
  rounding: (_, radius) => (3 * Number.EPSILON * EARTH_RADIUS) / Math.max(1 - radius / HALF_TURN, 1e-8),
  cover: (_box, _margin, query) => FACES.map((face) => new Cell().place(SPHERE_CIRCLES, query, face, 0, 0, 1)),
  measure(cell, query) {
    const { face, u, v, halfSide } = cell;
    const scale = 1 / Math.sqrt(1 + u * u + v * v);
    const axis = Math.abs(face);
    const out = face > 0 ? scale : -scale;
    cell.x = axis === 1 ? out : u * scale;
    cell.y = axis === 2 ? out : (axis === 1 ? u : v) * scale;
    cell.z = axis === 3 ? out : v * scale;
    // Projecting onto the sphere shrinks lengths by at least the cell's distance from the sphere's centre.
    const shrinking = Math.sqrt(1 + gapSquared(u, v, 0, halfSide));
    cell.extent = 0;
    cell.spread = cell.blur = (PADDING * Math.SQRT2 * EARTH_RADIUS * halfSide) / shrinking;
    cell.bound = arcBetween(query, cell) - cell.spread;
  },
};
