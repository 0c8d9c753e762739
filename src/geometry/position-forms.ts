// The forms that one position may take.
import { show } from '../checks/errors.js';
import { isTypedArray } from '../checks/values.js';
import type { Metric } from './metric.js';

/** Google Maps' `LatLng` has methods where others have numbers. */
type Degrees = number | (() => number);
type Longitude = { lon: number } | { lng: Degrees } | { longitude: number };
type Latitude = { lat: Degrees } | { latitude: number };

/** A GeoJSON Point. */
export interface PointGeometry {
  type: string;
  coordinates: readonly number[];
}

/** A position in any accepted form. A third coordinate is ignored. */
export type PositionLike =
  | ArrayLike<number>
  | { x: number; y: number }
  | (Longitude & Latitude)
  | PointGeometry
  | { type: string; geometry: PointGeometry };

export type Fields = Record<string, unknown>;

/** The unchecked coordinates of one position, and whether its form says that they are degrees. */
export interface Found {
  x: unknown;
  y: unknown;
  inDegrees: boolean;
}

/** The coordinates of a position, or `undefined` if it has no known form. */
export function findCoordinates(input: unknown, metric: Metric | undefined): Found | undefined {
  if (Array.isArray(input) || isTypedArray(input)) {
    return input.length < 2 ? undefined : { x: input[0], y: input[1], inDegrees: false };
  }
  return typeof input === 'object' && input !== null ? findInObject(input as Fields, metric) : undefined;
}

function findInObject(input: Fields, metric: Metric | undefined): Found | undefined {
  const geometry = (input.type === 'Feature' ? input.geometry : input) as Fields | null | undefined;
  if (geometry?.type === 'Point' && (Array.isArray(geometry.coordinates) || isTypedArray(geometry.coordinates))) {
    return { x: geometry.coordinates[0], y: geometry.coordinates[1], inDegrees: true };
  }
  const longitude = input.lon !== undefined ? input.lon : input.lng !== undefined ? input.lng : input.longitude;
  const latitude = input.lat !== undefined ? input.lat : input.latitude;
  const hasDegrees = longitude !== undefined && latitude !== undefined;
  // An object with both kinds gives the kind that suits the metric.
  if (input.x !== undefined && input.y !== undefined && (!hasDegrees || metric?.name === 'planar')) {
    return { x: input.x, y: input.y, inDegrees: false };
  }
  if (typeof longitude === 'function' && typeof latitude === 'function') {
    return { x: longitude.call(input), y: latitude.call(input), inDegrees: true };
  }
  return hasDegrees ? { x: longitude, y: latitude, inDegrees: true } : undefined;
}

export function notAPosition(input: unknown, name: string): TypeError {
  const { type, geometry } = Object(input) as { type?: unknown; geometry?: Fields };
  const got = type === 'Feature' ? `a Feature whose geometry is ${show(geometry?.type ?? geometry)}` : show(input);
  return new TypeError(`${name} must be a position: [x, y], {x, y}, {lon, lat} or a GeoJSON Point, got ${got}.`);
}
