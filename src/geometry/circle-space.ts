// What circles need to know about a metric: its chords, its rounding, and how to tile it with squares.
import type { Box } from './box.js';
import type { Vector } from './vector.js';

/**
 * A square on a chart. The plane is its own chart. The sphere has two stereographic ones, which keep squares square:
 * the unit disc of one is the hemisphere around the query, and that of the other is the rest. The numbers are dyadic,
 * so halving is exact.
 */
export interface Square {
  /** 0 on the plane, 1 around the query and −1 around its antipode. */
  readonly chart: number;
  readonly u: number;
  readonly v: number;
  readonly halfSide: number;
}

export interface CircleSpace {
  /** Circles of a smaller radius are convex: a quarter of the way round the globe. */
  readonly convexRadius: number;
  /** How much `rounding` grows with the |x| + |y| of a place. */
  readonly roundingGrowth: number;
  /** The squared chord between places this far apart: −1 below 0, and ∞ once every place is nearer. */
  chordSquared(distance: number): number;
  /** How fast the chord grows with the arc, between places this far apart. */
  chordSlope(distance: number): number;
  /** How far rounding may move a place, or the rim of a circle around it. */
  rounding(place: Vector, radius: number): number;
  /** The directions of u and v on the charts of a query. */
  axes(query: Vector): readonly [Vector, Vector];
  /** Squares that cover every place within `margin` of the box. */
  cover(box: Box, margin: number): readonly Square[];
}

/** How far beyond the rim of a circle a point may lie and still count as inside. */
export function rimTolerance(space: CircleSpace, center: Vector, radius: number): number {
  return 1e-9 * radius + 2 * space.rounding(center, radius);
}

/** How much `rimTolerance` grows with the |x| + |y| of the centre. */
export function toleranceGrowth(space: CircleSpace): number {
  return 2 * space.roundingGrowth;
}

/** The radius that holds every point which counted, after the centre has been rounded to a position. */
export function listingRadius(space: CircleSpace, center: Vector, radius: number): number {
  return radius + rimTolerance(space, center, radius) + 2 * space.rounding(center, radius);
}
