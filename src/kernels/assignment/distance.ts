// Distances between nodes, with the same bits as `Metric` gives.
import { arcLength, arcLengthAtLeast, EARTH_RADIUS } from '../../geometry/arc.js';
import type { Int, Network } from '../twin/assignment/network.js';

/** Beyond this squared chord, 120°, an arc is measured from the antipode, and its slope grows without bound. */
const LONG_CHORD_SQUARED: number = 3.0;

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

export function distanceAtLeast(network: Network, chordSquared: number): number {
  return network.curvature === 0 ? Math.sqrt(chordSquared) : arcLengthAtLeast(chordSquared);
}

/** Times the chord's vector, this is the gradient of the distance. It is 0 where there is no usable gradient. */
export function slopeAt(network: Network, chordSquared: number): number {
  if (chordSquared < 1e-290) return 0.0;
  if (network.curvature === 0) return 1.0 / Math.sqrt(chordSquared);
  if (chordSquared > 3.99) return 0.0;
  return EARTH_RADIUS / Math.sqrt(chordSquared * (1.0 - 0.25 * chordSquared));
}
