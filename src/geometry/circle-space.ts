// What circles need to know about a metric: its chords, its rounding, and how to tile it with cells.
import { EARTH_RADIUS, RADIANS_PER_DEGREE, sinDegrees } from './arc.js';
import type { Box } from './box.js';
import { GEO, type Metric, type Vector } from './metric.js';

/**
 * The places within `blur` of a square that reaches `extent` in x and y from its centre (x, y, z). On the plane a cell
 * is such a square, and on the sphere it lies in such a disc.
 */
export interface Area extends Vector {
  readonly extent: number;
  readonly blur: number;
}

/** A square on the plane, or on a face of the cube around the sphere. Its numbers are dyadic, so halving is exact. */
export class Cell implements Area {
  face = 0;
  u = NaN;
  v = NaN;
  halfSide = NaN;
  x = NaN;
  y = NaN;
  z = NaN;
  extent = NaN;
  blur = NaN;
  /** No place in the cell is farther than this from its centre. */
  spread = NaN;
  /** No place in the cell is nearer than this to the query. */
  bound = NaN;

  /** Moves the cell, so that a hot loop need not make a new one. */
  place(space: CircleSpace, query: Vector, face: number, u: number, v: number, halfSide: number): Cell {
    this.face = face;
    this.u = u;
    this.v = v;
    this.halfSide = halfSide;
    space.measure(this, query);
    return this;
  }

  /** Makes this cell one of another's quarters, which are numbered 0 to 3. */
  placeInside(space: CircleSpace, query: Vector, { face, u, v, halfSide }: Cell, quarter: number): Cell {
    const step = halfSide / 2;
    return this.place(space, query, face, quarter & 1 ? u + step : u - step, quarter & 2 ? v + step : v - step, step);
  }
}

export interface CircleSpace {
  /** Circles of a smaller radius are convex: a quarter of the way round the globe. */
  readonly convexRadius: number;
  /** The squared chord between places this far apart: −1 below 0, and ∞ once every place is nearer. */
  chordSquared(distance: number): number;
  /** How far rounding may move a place, or the rim of a circle around it. */
  rounding(place: Vector, radius: number): number;
  /** Cells that cover every place within `margin` of the box. */
  cover(box: Box, margin: number, query: Vector): Cell[];
  /** Works out the rest of a cell from its square. */
  measure(cell: Cell, query: Vector): void;
}

/** The squared chord from an area's square to a place at this offset from its centre. */
export function gapSquared(dx: number, dy: number, dz: number, extent: number): number {
  const x = Math.abs(dx) - extent;
  const y = Math.abs(dy) - extent;
  // v + |v| is twice max(v, 0), without a branch.
  return 0.25 * ((x + Math.abs(x)) ** 2 + (y + Math.abs(y)) ** 2) + dz * dz;
}

/** Widens a cell by far more than any error in measuring from its centre. */
const PADDING = 1 + 2 ** -20;
/** Below this, squares underflow. */
const LEAST_LENGTH = 1e-150;

const PLANE: CircleSpace = {
  convexRadius: Infinity,
  chordSquared: (distance) => (distance < 0 ? -1 : distance * distance),
  rounding: ({ x, y }) => Number.EPSILON * (Math.abs(x) + Math.abs(y)) + LEAST_LENGTH,
  cover([minX, minY, maxX, maxY], margin, query) {
    const side = Math.max(maxX - minX, maxY - minY) + 2 * margin + 1024 * this.rounding({ x: minX, y: minY, z: 0 }, 0);
    // Twice as wide as needed, since its centre moves to a multiple of its half side.
    const halfSide = 2 ** Math.ceil(Math.log2(side));
    const snap = (low: number, high: number): number => Math.round((low + high) / 2 / halfSide) * halfSide;
    return [new Cell().place(this, query, 0, snap(minX, maxX), snap(minY, maxY), halfSide)];
  },
  measure(cell, query) {
    cell.x = cell.u;
    cell.y = cell.v;
    cell.z = 0;
    cell.extent = PADDING * cell.halfSide;
    cell.blur = 0;
    cell.spread = Math.SQRT2 * cell.extent;
    cell.bound = Math.sqrt(gapSquared(query.x - cell.x, query.y - cell.y, 0, cell.extent));
  },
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
  cover: (_box, _margin, query) => FACES.map((face) => new Cell().place(SPHERE, query, face, 0, 0, 1)),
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
    cell.bound = GEO.distance(query, cell) - cell.spread;
  },
};

export function circleSpaceOf(metric: Metric): CircleSpace {
  return metric === GEO ? SPHERE : PLANE;
}

/** How far beyond the rim of a circle a point may lie and still count as inside. */
export function rimTolerance(space: CircleSpace, center: Vector, radius: number): number {
  return 1e-9 * radius + 2 * space.rounding(center, radius);
}

/** The radius that holds every point which counted, after the centre has been rounded to a position. */
export function listingRadius(space: CircleSpace, center: Vector, radius: number): number {
  return radius + rimTolerance(space, center, radius) + 2 * space.rounding(center, radius);
}
