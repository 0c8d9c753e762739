/** `[x, y]`, which is `[longitude, latitude]` in degrees under `geo`. */
export type Position = [x: number, y: number];

/** A position embedded in space: (x, y, 0) on the plane, a unit vector on the sphere. */
export interface Vector {
  x: number;
  y: number;
  z: number;
}

/** The squared straight line between two vectors: through the globe, under `geo`. */
export function chordSquared(a: Vector, b: Vector): number {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  const dz = a.z - b.z;
  return dx * dx + dy * dy + dz * dz;
}

/** The square of anything shorter has lost digits to underflow. */
export const LEAST_LENGTH = 1e-150;
