import type { Metric } from '../geometry/metric.js';
import type { Position } from '../geometry/vector.js';

/** A duration is in seconds, a clock in seconds from the midnight before departure, and a flag is 0 or 1. */
export type Unit = 'length' | 'duration' | 'clock' | 'count' | 'coordinate' | 'flag';

export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A figure as people read it. NaN stands for none. */
export function formatFigure(metric: Metric, unit: Unit, value: number): string {
  if (Number.isNaN(value)) return '';
  if (unit === 'length') return formatLength(metric, value);
  if (unit === 'duration') return formatDuration(value);
  if (unit === 'coordinate') return String(roundCoordinate(metric, value));
  return unit === 'count' && value === Infinity ? 'any' : String(plainFigure(unit, value));
}

/** A figure as programs read it: unrounded, and without a unit. */
export function plainFigure(unit: Unit, value: number): number | string | boolean | null {
  if (!Number.isFinite(value)) return null;
  if (unit === 'clock') return formatClock(value);
  return unit === 'flag' ? value !== 0 : value;
}

/** "85 m", "1.25 km", or a bare number on the plane. */
export function formatLength(metric: Metric, length: number): string {
  if (metric.name !== 'geo') {
    return String(length >= 1e6 && length < 1e15 ? Math.round(length) : Number(length.toPrecision(6)));
  }
  if (length < 999.5) return `${length < 10 ? Number(length.toFixed(1)) : Math.round(length)} m`;
  return `${(length / 1000).toFixed(length % 1000 === 0 ? 0 : length < 1e5 ? 2 : 1)} km`;
}

/** "4.5 min", "135 min". */
export function formatDuration(seconds: number): string {
  if (seconds === Infinity) return 'no way';
  return `${(seconds / MINUTE).toFixed(seconds < 99.95 * MINUTE ? 1 : 0)} min`;
}

/** "09:05", or "00:20 +1" on the next day. */
export function formatClock(seconds: number): string {
  const rounded = Math.round(seconds / MINUTE) * MINUTE;
  const digits = [Math.floor((rounded % DAY) / HOUR), (rounded % HOUR) / MINUTE];
  const days = Math.floor(rounded / DAY);
  return digits.map((part) => String(part).padStart(2, '0')).join(':') + (days > 0 ? ` +${days}` : '');
}

/** In the form that --at takes. */
export function formatPosition(metric: Metric, [x, y]: Position): string {
  return `${roundCoordinate(metric, x)},${roundCoordinate(metric, y)}`;
}

/** Degrees to about a centimetre, and planar numbers without the noise of rounding. */
function roundCoordinate(metric: Metric, value: number): number {
  return metric.name === 'geo' ? Math.round(value * 1e7) / 1e7 : Number(value.toPrecision(12));
}
