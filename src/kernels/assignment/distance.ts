// Distances between nodes, with the same bits as `Metric` gives.
import { arcLength, arcLengthAtLeast, EARTH_RADIUS } from '../../geometry/arc.js';
import type { Int, Network } from '../twin/assignment/network.js';

/** Beyond this squared chord, 120°, an arc is measured from the antipode. */
const LONG_CHORD_SQUARED: number = 3.0;
/** Towards the antipode an arc's slope grows without bound, so a longer chord takes the tangent of this one, 174°. */
const STEEP_CHORD_SQUARED: number = 3.99;
/** A square this small may have lost digits to underflow. */
const TINY_CHORD_SQUARED: number = 1e-300;

export function squared(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

export function distanceBetween(network: Network, a: Int, b: Int): number {
  const x = network.x;
  const y = network.y;
  const z = network.z;
  const chordSquared = squared(x[a] - x[b], y[a] - y[b], z[a] - z[b]);
  if (network.curvature === 0) return Math.sqrt(chordSquared);
  if (chordSquared <= LONG_CHORD_SQUARED) return arcLength(chordSquared, 0.0);
  return arcLength(chordSquared, squared(x[a] + x[b], y[a] + y[b], z[a] + z[b]));
}

/** With `slopeAt`, this gives a plane that lies under the distance everywhere. */
export function distanceAtLeast(network: Network, chordSquared: number): number {
  if (network.curvature === 0) return Math.sqrt(chordSquared);
  return arcLengthAtLeast(chordSquared < STEEP_CHORD_SQUARED ? chordSquared : STEEP_CHORD_SQUARED);
}

/** Times the chord's vector, this is the gradient of `distanceAtLeast`. */
export function slopeAt(network: Network, chordSquared: number): number {
  if (chordSquared < TINY_CHORD_SQUARED) return 0.0;
  if (network.curvature === 0) return 1.0 / Math.sqrt(chordSquared);
  const tangentAt = chordSquared < STEEP_CHORD_SQUARED ? chordSquared : STEEP_CHORD_SQUARED;
  return EARTH_RADIUS / Math.sqrt(chordSquared * (1.0 - 0.25 * tangentAt));
}
