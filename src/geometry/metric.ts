import type { Box } from './box.js';
import type { CircleSpace } from './circle-space.js';
import type { Position, Vector } from './vector.js';
import type { WindowSpace } from './window-space.js';

/** `'planar'` is Euclidean, in the data's units. `'geo'` is great-circle metres between `[longitude, latitude]`s. */
export type MetricName = 'planar' | 'geo';

/** All that differs between the plane and the sphere. plane/ and sphere/ each implement it. */
export interface Metric {
  readonly name: MetricName;
  /** 0 on the plane and 1 on the unit sphere, so `curvature` × a vector is the normal there. Kernels take it as a flag. */
  readonly curvature: number;
  /** The distance that a short step of length 1 along the surface measures. */
  readonly scale: number;
  /** How many numbers a tree stores beside x and y, to have each point's vector. */
  readonly extraAxes: number;

  /** Whether two numbers are coordinates that need neither an error nor wrapping. */
  isInRange(x: number, y: number): boolean;
  /** Two valid coordinates, with a longitude wrapped. `name` is what an error calls the position. */
  checkCoordinates(x: unknown, y: unknown, name: string): Position;
  /** The disjoint boxes, each with minX ≤ maxX, that cover a caller's box. */
  checkBox(box: Box, name: string): Box[];

  embed(x: number, y: number): Vector;
  /** The inverse of `embed`. On the sphere the vector may have any length but 0. */
  position(vector: Vector): Position;
  /** A nearest vector on the surface. */
  project(x: number, y: number, z: number): Vector;
  /** How long a step in x is against the same step in y, at this y. */
  aspect(y: number): number;

  /** The kernels' distances equal this bit for bit. It is a convex and rising function of the chord. */
  distance(a: Vector, b: Vector): number;
  /** At most the distance between any two positions whose squared chord is this or more. */
  distanceAtLeast(chordSquared: number): number;
  /** Times the chord's vector, this is the gradient of the distance. It is 0 where there is no usable gradient. */
  slope(chordSquared: number): number;

  readonly circles: CircleSpace;
  /** The windows of `width` × `height`, in the metric's units, as seen from `query`. */
  windows(query: Position, width: number, height: number): WindowSpace;
}
