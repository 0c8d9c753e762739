// A whole position in one value: GeoJSON, WKT, WKB, or a pair of coordinates.
import { quote } from './messages.js';
import { type Axis, LONGEST_COORDINATE, tidy } from './numbers.js';
import type { Located } from './types.js';

const WKT = /^(?:SRID=\d+; ?)?(?:MULTI)?POINT ?(?:ZM|Z|M)? ?\((.*)\)$/is;
const OTHER_WKT = /^(?:SRID=\d+; ?)?((?:MULTI)?(?:LINESTRING|POLYGON)|GEOMETRYCOLLECTION)[ ZM]*\(/i;
/** A byte order, the type 1 with PostGIS's flags, perhaps an SRID, and two to four doubles. */
const WKB = /^(?:\\x)?(?:01010000([02468ace])0|00([02468ace])0000001)([\da-f]{32,72})$/i;
const HAS_SRID = 2;

/** The ways to write two coordinates, the least ambiguous first. */
const PAIRS = [
  /^([NS][^NSEW]+?)[ ,;/]*([EW].+)$/,
  /^([EW][^NSEW]+?)[ ,;/]*([NS].+)$/,
  /^([-+\d][^NSEW]*[NSEW])[ ,;/]*(.+[NSEW])$/,
  /^([^;/|]+)[;/|]([^;/|]+)$/,
  /^([^ ]*[^ ,]) ?,? ([^ ,][^ ]*)$/,
  /^([^,]+),([^,]+)$/,
  /^(-?\d+\.\d+), ?(-?\d+\.\d+), ?-?[\d.]+$/,
];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

/** Reads a value that states which coordinate is which. Gives undefined for any other value. */
export function readGeometry(value: unknown): Located | undefined {
  if (isRecord(value)) return typeof value.type === 'string' ? readGeoJson(value) : undefined;
  if (typeof value !== 'string') return undefined;
  if (value.startsWith('{') && value.includes('"coordinates"')) {
    try {
      return readGeometry(JSON.parse(value));
    } catch {
      return undefined;
    }
  }
  return readWkt(value) ?? readWkb(value);
}

export function readGeoJson(geometry: unknown): Located {
  if (!isRecord(geometry)) return 'it has no geometry';
  const { type, coordinates } = geometry;
  if (type !== 'Point' && type !== 'MultiPoint') return notAPoint(type);
  if (!Array.isArray(coordinates) || coordinates.length === 0) return `its ${type} has no coordinates`;
  return flatten(type === 'Point' ? [coordinates] : coordinates, type);
}

function notAPoint(type: unknown): string {
  return `its geometry is ${quote(type)}, not a Point or MultiPoint`;
}

function readWkt(text: string): Located | undefined {
  const body = WKT.exec(text)?.[1];
  if (body === undefined) {
    const type = OTHER_WKT.exec(text)?.[1];
    return type && notAPoint(type);
  }
  const positions = body.replace(/[()]/g, '').split(',');
  // POINT (2,35 48,85) is one position with decimal commas, not three.
  if (positions.length > 1 && !/MULTI/i.test(text)) return `${quote(text)} is not valid WKT`;
  return flatten(
    positions.map((position) => position.trim().split(/\s+/, 2)),
    'WKT',
  );
}

function readWkb(text: string): Located | undefined {
  const match = WKB.exec(text);
  if (!match) return undefined;
  const [, littleFlags, bigFlags, body] = match;
  const digits = parseInt(littleFlags ?? bigFlags, 16) & HAS_SRID ? body.slice(8) : body;
  if (digits.length < 32) return undefined;
  const bytes = Uint8Array.from({ length: 16 }, (_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
  const view = new DataView(bytes.buffer);
  return [0, 8].map((offset) => view.getFloat64(offset, littleFlags !== undefined));
}

function flatten(positions: unknown[], kind: string): Located {
  const flat: number[] = [];
  for (const position of positions) {
    if (!Array.isArray(position)) return `its ${kind} holds ${quote(position)} in place of a position`;
    for (let i = 0; i < 2; i++) {
      const value: unknown = position[i];
      const number = typeof value === 'string' && /^[-+]?[\d.][\d.e+-]*$/i.test(value) ? Number(value) : value;
      if (typeof number !== 'number' || Number.isNaN(number)) {
        return `its ${kind} has ${isBlank(value) ? 'a missing coordinate' : `the coordinate ${quote(value)}`}`;
      }
      flat.push(number);
    }
  }
  return flat;
}

/** The two coordinates of "48.85, 2.35", "(48.85 2.35)" or [48.85, 2.35], as they are written. */
export function splitPair(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value.length === 2 || value.length === 3 ? value : undefined;
  if (typeof value !== 'string') return undefined;
  // Some portals put an address before the brackets.
  const bracketed = /^[^()[\]]*[([]([^()[\]]*)[)\]]$/.exec(value)?.[1] ?? value;
  if (bracketed.length > 2 * LONGEST_COORDINATE) return undefined;
  const text = tidy(bracketed);
  for (const pattern of PAIRS) {
    const match = pattern.exec(text);
    if (match) return [match[1].trim(), match[2].trim()];
  }
  return undefined;
}

/** The axis that a coordinate's hemisphere letter gives away. */
export function axisOfHemisphere(coordinate: unknown): Axis | undefined {
  if (typeof coordinate !== 'string') return undefined;
  if (/^[NS]|[NS]$/.test(coordinate)) return 'y';
  return /^[EW]|[EW]$/.test(coordinate) ? 'x' : undefined;
}
