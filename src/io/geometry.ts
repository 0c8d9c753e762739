// A whole position in one value: GeoJSON, WKT, WKB, or a pair of coordinates.
import { centerOf, type Path, type Shapes } from './center.js';
import { quote } from './messages.js';
import { type Axis, LONGEST_COORDINATE, tidy } from './numbers.js';
import type { Located, ParseOptions } from './types.js';
import { parseWkb, parseWkt } from './well-known.js';

const WKT = /^(?:SRID=\d+; ?)?(?:MULTI)?POINT ?(?:ZM|Z|M)? ?\((.*)\)$/is;
const OTHER_WKT = /^(?:SRID=\d+; ?)?(((?:MULTI)?(?:LINESTRING|POLYGON)|GEOMETRYCOLLECTION)[ ZM]*\(.*)/is;
const NOT_A_POINT = ', not a Point or MultiPoint';
const GEOMETRY_TYPE = /^(?:Multi)?(?:Point|LineString|Polygon)$/;
const DEEPEST_COLLECTION = 16;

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

/** Whether it is the `type` of a GeoJSON geometry that has coordinates. */
export function isGeometryType(type: unknown): boolean {
  return typeof type === 'string' && GEOMETRY_TYPE.test(type);
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

/** Reads a value that states which coordinate is which. Gives undefined for any other value. */
export function readGeometry(value: unknown, options: ParseOptions = {}): Located | undefined {
  if (isRecord(value)) return typeof value.type === 'string' ? readGeoJson(value, options) : undefined;
  if (typeof value !== 'string') return undefined;
  if (value.startsWith('{') && value.includes('"coordinates"')) {
    try {
      return readGeometry(JSON.parse(value), options);
    } catch {
      return undefined;
    }
  }
  const wkt = readWkt(value, options);
  const wkb = wkt === undefined ? parseWkb(value) : undefined;
  return wkb ? readGeoJson(wkb, options) : wkt;
}

export function readGeoJson(geometry: unknown, options: ParseOptions): Located {
  if (!isRecord(geometry)) return 'it has no geometry';
  const { type, coordinates } = geometry;
  if (type !== 'Point' && type !== 'MultiPoint') return readParts(partsOf(geometry, 0), options);
  if (!Array.isArray(coordinates) || coordinates.length === 0) return `its ${type} has no coordinates`;
  return flatten(type === 'Point' ? [coordinates] : coordinates, type);
}

/** Whether a row was skipped for a line or a polygon, which the `shapes` option would keep. */
export function isSkippedShape(reason: string): boolean {
  return reason.endsWith(NOT_A_POINT);
}

function skippedShape(type: unknown): string {
  return `its geometry is ${quote(type)}${NOT_A_POINT}`;
}

/** The geometry itself, or all that a collection holds. */
function partsOf(geometry: unknown, depth: number): Record<string, unknown>[] {
  if (!isRecord(geometry)) return [];
  const { type, geometries } = geometry;
  const isCollection = type === 'GeometryCollection' && Array.isArray(geometries) && depth < DEEPEST_COLLECTION;
  return isCollection ? geometries.flatMap((part) => partsOf(part, depth + 1)) : [geometry];
}

/** A point beside a shape is its label or its entrance, and so stands for it better than the center would. */
function readParts(parts: Record<string, unknown>[], options: ParseOptions): Located {
  if (parts.length === 0) return 'it has no geometry';
  const unknown = parts.find(({ type }) => !isGeometryType(type));
  if (unknown) return `its geometry has the type ${quote(unknown.type)}, which is not read`;
  const points = parts
    .filter(({ type }) => type === 'Point' || type === 'MultiPoint')
    .map((part) => readGeoJson(part, options));
  if (points.length > 0) return points.find((located) => typeof located === 'string') ?? (points as Path[]).flat();
  if (options.shapes !== 'center') return skippedShape(parts[0].type);

  const shapes: Shapes = { lines: [], polygons: [] };
  for (const { type, coordinates } of parts) {
    const objection = addShape(shapes, type as string, coordinates);
    if (objection) return objection;
  }
  const isEmpty = shapes.lines.length + shapes.polygons.length === 0;
  return isEmpty ? `its ${parts[0].type} has no coordinates` : centerOf(shapes, options.metric ?? 'geo');
}

/** Gives the reason why it cannot be added, if there is one. */
function addShape({ lines, polygons }: Shapes, type: string, coordinates: unknown): string | undefined {
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : isBlank(value) ? [] : [value]);
  const isPolygon = type.endsWith('Polygon');
  for (const shape of type.startsWith('Multi') ? listOf(coordinates) : [coordinates]) {
    const paths: Path[] = [];
    for (const positions of isPolygon ? listOf(shape) : [shape]) {
      const path = flatten(listOf(positions), type);
      if (typeof path === 'string') return path;
      if (path.length > 0) paths.push(path);
    }
    if (paths.length > 0 && isPolygon) polygons.push(paths);
    else if (paths.length > 0) lines.push(paths[0]);
  }
  return undefined;
}

function readWkt(text: string, options: ParseOptions): Located | undefined {
  const body = WKT.exec(text)?.[1];
  if (body === undefined) {
    const [, wkt, type] = OTHER_WKT.exec(text) ?? [];
    if (!type) return undefined;
    if (options.shapes !== 'center' && !/POINT/i.test(wkt)) return skippedShape(type);
    const geometry = parseWkt(wkt);
    return geometry ? readGeoJson(geometry, options) : `${quote(text)} is not valid WKT`;
  }
  const positions = body.replace(/[()]/g, '').split(',');
  // POINT (2,35 48,85) is one position with decimal commas, not three.
  if (positions.length > 1 && !/MULTI/i.test(text)) return `${quote(text)} is not valid WKT`;
  return flatten(
    positions.map((position) => position.trim().split(/\s+/, 2)),
    'WKT',
  );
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
  const text = tidy(bracketed).replace(/^geo:/, '');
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
