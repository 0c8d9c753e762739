// The plane, where nobody asked for it. These measure as `PLANAR` does, so compare metrics by `name`.
import type { Metric } from './metric.js';
import { PLANAR } from './plane/metric.js';

/** The metric of bare numbers that came with no `metric`. They may well be degrees. */
export const ASSUMED_PLANAR: Metric = { ...PLANAR };

/** The metric of no points and no `metric`. The first point replaces it. */
export const UNDECIDED: Metric = { ...PLANAR };

let hasWarned = false;

/** Notes that the argument `name` is in degrees. It warns only once, since a program may rebuild its index all day. */
export function warnIfAssumedPlanar(metric: Metric, name: string): void {
  if (metric !== ASSUMED_PLANAR || hasWarned) return;
  hasWarned = true;
  console.warn(
    `hereabouts: ${name} is in longitude and latitude, but the points came with no metric and count as planar, so ` +
      "distances are in degrees. Pass metric: 'geo' with the points for metres, or metric: 'planar' to keep this.",
  );
}
