// Reads and checks a box in every form that the API takes.
import { show } from '../checks/errors.js';
import { isTypedArray } from '../checks/values.js';
import type { Box } from './box.js';
import { UNDECIDED, warnIfAssumedPlanar } from './default-metrics.js';
import type { Metric } from './metric.js';
import { findCoordinates, type Fields, type PositionLike } from './position-forms.js';
import { GEO } from './sphere/metric.js';

/** `[minX, minY, maxX, maxY]`, its two corners, or the bounds of Leaflet, MapLibre or Google Maps. */
export type BoxLike =
  | ArrayLike<number>
  | readonly PositionLike[]
  | { west: number; south: number; east: number; north: number }
  | { getSouthWest(): PositionLike; getNorthEast(): PositionLike };

function findCorners(input: unknown): unknown[] {
  if (Array.isArray(input)) return input.length === 2 ? input : [];
  const bounds = Object(input) as Fields;
  if (typeof bounds.getSouthWest === 'function' && typeof bounds.getNorthEast === 'function') {
    return [bounds.getSouthWest(), bounds.getNorthEast()];
  }
  return [
    { lon: bounds.west, lat: bounds.south },
    { lon: bounds.east, lat: bounds.north },
  ];
}

/** Padded bounds can reach past a pole. A latitude that is named as one cannot be a swapped longitude. */
function clampLatitude(latitude: unknown): unknown {
  return Number.isFinite(latitude) ? Math.min(Math.max(latitude as number, -90), 90) : latitude;
}

/** Checks a box, and returns the disjoint plain boxes that cover it: two if it meets 180°, else one. */
export function readBox(input: unknown, name: string, metric: Metric): Box[] {
  if ((Array.isArray(input) || isTypedArray(input)) && input.length === 4) {
    return metric.checkBox([input[0], input[1], input[2], input[3]], name);
  }
  const [low, high] = findCorners(input).map((corner) => findCoordinates(corner, metric));
  if (low === undefined || high === undefined) {
    throw new TypeError(`${name} must be [minX, minY, maxX, maxY], two corners or a map's bounds, got ${show(input)}.`);
  }
  if (low.inDegrees) warnIfAssumedPlanar(metric, name);
  return low.inDegrees && (metric.name === 'geo' || metric === UNDECIDED)
    ? GEO.checkBox([low.x, clampLatitude(low.y), high.x, clampLatitude(high.y)] as Box, name)
    : metric.checkBox([low.x, low.y, high.x, high.y] as Box, name);
}
