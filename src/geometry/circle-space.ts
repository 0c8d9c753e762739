// What circles need to know about a metric: its chords, its rounding, and how to tile it with cells.
import { EARTH_RADIUS, RADIANS_PER_DEGREE, sinDegrees } from './arc.js';
import type { Box } from './box.js';
import { GEO, type Metric, type Vector } from './metric.js';

/** A square on the plane, or on a face of the cube around the sphere. Its numbers are dyadic, so halving is exact. */
export interface Cell {
  readonly face: number;
  readonly u: number;
  readonly v: number;
  readonly halfSide: number;
  readonly center: Vector;
  /** No place in the cell is farther than this from `center`. */
  readonly spread: number;
}

export interface CircleSpace {
  /** Circles of a smaller radius are convex: a quarter of the way round the globe. */
  readonly convexRadius: number;
  /** The squared chord between places this far apart: −1 below 0, and ∞ once every place is nearer. */
  chordSquared(distance: number): number;
  /** How far rounding may move a place, or the rim of a circle around it. */
  rounding(place: Vector, radius: number): number;
  /** Cells that cover every place within `margin` of the box. */
  cover(box: Box, margin: number): Cell[];
  cell(face: number, u: number, v: number, halfSide: number): Cell;
}

/** √2, rounded up by far more than any error in a cell's centre. */
const DIAGONAL = 1.4143;
/** Below this, squares underflow. */
const LEAST_LENGTH = 1e-150;

const PLANE: CircleSpace = {
  convexRadius: Infinity,
  chordSquared: (distance) => (distance < 0 ? -1 : distance * distance),
  rounding: ({ x, y }) => Number.EPSILON * (Math.abs(x) + Math.abs(y)) + LEAST_LENGTH,
  cover([minX, minY, maxX, maxY], margin) {
    const side = Math.max(maxX - minX, maxY - minY) + 2 * margin + 1024 * this.rounding({ x: minX, y: minY, z: 0 }, 0);
    // Twice as wide as needed, since its centre moves to a multiple of its half side.
    const halfSide = 2 ** Math.ceil(Math.log2(side));
    const snap = (low: number, high: number): number => Math.round((low + high) / 2 / halfSide) * halfSide;
    return [this.cell(0, snap(minX, maxX), snap(minY, maxY), halfSide)];
  },
  cell: (face, u, v, halfSide) => ({ face, u, v, halfSide, center: { x: u, y: v, z: 0 }, spread: DIAGONAL * halfSide }),
};

const HALF_TURN = Math.PI * EARTH_RADIUS;
/** A face is the signed number of the axis that pierces it. */
const FACES = [1, 2, 3, -1, -2, -3];

const SPHERE: CircleSpace = {
  convexRadius: HALF_TURN / 2,
  chordSquared(distance) {
    if (distance < 0) return -1;
    return distance >= HALF_TURN ? Infinity : (2 * sinDegrees(distance / (2 * EARTH_RADIUS * RADIANS_PER_DEGREE))) ** 2;
  },
  // A chord hardly grows near the antipode, so there its last bit stands for more: up to √ε.
  rounding: (_, radius) => (3 * Number.EPSILON * EARTH_RADIUS) / Math.max(1 - radius / HALF_TURN, 1e-8),
  cover: () => FACES.map((face) => SPHERE.cell(face, 0, 0, 1)),
  cell(face, u, v, halfSide) {
    const scale = 1 / Math.sqrt(1 + u * u + v * v);
    const axis = Math.abs(face);
    const out = face > 0 ? scale : -scale;
    const x = axis === 1 ? out : u * scale;
    const y = axis === 2 ? out : (axis === 1 ? u : v) * scale;
    const z = axis === 3 ? out : v * scale;
    // Projecting onto the sphere shrinks lengths by at least the cell's distance from the sphere's centre.
    const nearU = Math.max(Math.abs(u) - halfSide, 0);
    const nearV = Math.max(Math.abs(v) - halfSide, 0);
    const spread = (EARTH_RADIUS * DIAGONAL * halfSide) / Math.sqrt(1 + nearU * nearU + nearV * nearV);
    return { face, u, v, halfSide, center: { x, y, z }, spread };
  },
};

export function circleSpaceOf(metric: Metric): CircleSpace {
  return metric === GEO ? SPHERE : PLANE;
}

/** One of a cell's quarters, numbered 0 to 3. */
export function quarterOf(space: CircleSpace, { face, u, v, halfSide }: Cell, quarter: number): Cell {
  const step = halfSide / 2;
  return space.cell(face, quarter & 1 ? u + step : u - step, quarter & 2 ? v + step : v - step, step);
}

/** How far beyond the rim of a circle a point may lie and still count as inside. */
export function rimTolerance(space: CircleSpace, center: Vector, radius: number): number {
  return 1e-9 * radius + 2 * space.rounding(center, radius);
}
