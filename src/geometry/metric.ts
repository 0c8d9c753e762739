import { checkChoice } from '../checks/values.js';
import { arcLength, cosDegrees, RADIANS_PER_DEGREE, sinDegrees } from './arc.js';

/** `'planar'` is Euclidean, in the data's units. `'geo'` is great-circle metres between `[longitude, latitude]`s. */
export type MetricName = 'planar' | 'geo';

/** `[x, y]`, which is `[longitude, latitude]` in degrees under `geo`. */
export type Position = [x: number, y: number];

/** A position embedded in space: (x, y, 0) on the plane, a unit vector on the sphere. */
export interface Vector {
  x: number;
  y: number;
  z: number;
}

/** How positions are measured. The kernels' distances equal `distance` bit for bit. */
export interface Metric {
  readonly name: MetricName;
  embed(x: number, y: number): Vector;
  /** The inverse of `embed`. On the sphere the vector may have any length but 0. */
  position(vector: Vector): Position;
  distance(a: Vector, b: Vector): number;
  /** How long a step in x is against the same step in y, at this y. */
  aspect(y: number): number;
}

/** The squared straight line between two vectors: through the globe, under `geo`. */
export function chordSquared(a: Vector, b: Vector): number {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  const dz = a.z - b.z;
  return dx * dx + dy * dy + dz * dz;
}

function antichordSquared(a: Vector, b: Vector): number {
  const x = a.x + b.x;
  const y = a.y + b.y;
  const z = a.z + b.z;
  return x * x + y * y + z * z;
}

export const PLANAR: Metric = {
  name: 'planar',
  embed: (x, y) => ({ x, y, z: 0 }),
  position: ({ x, y }) => [x, y],
  distance: (a, b) => Math.sqrt(chordSquared(a, b)),
  aspect: () => 1,
};

export const GEO: Metric = {
  name: 'geo',
  embed(longitude, latitude) {
    const ring = cosDegrees(latitude);
    return { x: ring * cosDegrees(longitude), y: ring * sinDegrees(longitude), z: sinDegrees(latitude) };
  },
  position: ({ x, y, z }) => [
    Math.atan2(y, x) / RADIANS_PER_DEGREE,
    Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
  ],
  distance: (a, b) => arcLength(chordSquared(a, b), antichordSquared(a, b)),
  aspect: cosDegrees,
};

/** The metric that a `metric` option names, if it is given. */
export function checkMetric(name: unknown): Metric | undefined {
  if (name === undefined) return undefined;
  return checkChoice(name, 'metric', ['planar', 'geo']) === 'geo' ? GEO : PLANAR;
}
