import { GEO } from '../geometry/sphere/metric.js';
import type { Metric } from '../geometry/metric.js';
import type { Position } from '../geometry/vector.js';

/** "85 m", "1.25 km", or a bare number on the plane. */
export function formatLength(metric: Metric, length: number): string {
  if (metric !== GEO)
    return String(length >= 1e6 && length < 1e15 ? Math.round(length) : Number(length.toPrecision(6)));
  if (length < 999.5) return `${Number(length.toFixed(length < 10 ? 1 : 0))} m`;
  return `${(length / 1000).toFixed(length % 1000 === 0 ? 0 : length < 1e5 ? 2 : 1)} km`;
}

/** In the form that --at takes: degrees to about a centimetre, planar numbers without the noise of rounding. */
export function formatPosition(metric: Metric, position: Position): string {
  return position.map((value) => Number(metric === GEO ? value.toFixed(7) : value.toPrecision(12))).join(',');
}
