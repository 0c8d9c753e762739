// What circles need to know about a metric: its chords, its rounding, and how to tile it with cells.
import type { Box } from './box.js';
import type { Vector } from './vector.js';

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
export const PADDING = 1 + 2 ** -20;

/** How far beyond the rim of a circle a point may lie and still count as inside. */
export function rimTolerance(space: CircleSpace, center: Vector, radius: number): number {
  return 1e-9 * radius + 2 * space.rounding(center, radius);
}

/** The radius that holds every point which counted, after the centre has been rounded to a position. */
export function listingRadius(space: CircleSpace, center: Vector, radius: number): number {
  return radius + rimTolerance(space, center, radius) + 2 * space.rounding(center, radius);
}
