// Distance as a function of the straight line between embedded vectors. It is convex and rising under both metrics.
import { arcLengthAtLeast, EARTH_RADIUS } from './arc.js';
import { GEO, type Metric } from './metric.js';

export interface ChordScale {
  /** At most the distance between any two positions whose squared chord is this or more. */
  distanceAtLeast(chordSquared: number): number;
  /** Times the chord's vector, this is the gradient of the distance. It is 0 where there is no usable gradient. */
  slope(chordSquared: number): number;
}

/** Nearer to the antipode than this, the slope is too steep to compute well. */
const LAST_SMOOTH_CHORD_SQUARED = 3.9;

const FLAT: ChordScale = {
  distanceAtLeast: (chordSquared) => Math.sqrt(chordSquared),
  slope: (chordSquared) => (chordSquared > 0 ? 1 / Math.sqrt(chordSquared) : 0),
};

const ROUND: ChordScale = {
  distanceAtLeast: arcLengthAtLeast,
  slope: (chordSquared) =>
    chordSquared > 0 && chordSquared < LAST_SMOOTH_CHORD_SQUARED
      ? EARTH_RADIUS / Math.sqrt(chordSquared * (1 - chordSquared / 4))
      : 0,
};

export function chordScaleOf(metric: Metric): ChordScale {
  return metric === GEO ? ROUND : FLAT;
}
