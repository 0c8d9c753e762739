// The coordinate system that a file declares. Nothing is reprojected, so one that is not in degrees is refused.
import { reprojectWithGdal } from './conversions.js';
import { isRecord } from './geometry.js';
import { badFile, quote } from './messages.js';
import type { Located, ParseOptions } from './types.js';
import { parseWkb } from './well-known.js';

export interface System {
  /** Such as EPSG:3857. */
  name: string;
  /** `'unknown'` is judged by the file's numbers. */
  kind: 'wgs84' | 'projected' | 'unknown';
}

/** WGS 84, and the datums of Europe, the Americas, Asia and Oceania that lie within some metres of it. */
const LIKE_WGS84 = [4326, 4979, 4258, 4171, 4269, 6318, 4617, 4674, 4490, 4612, 6668, 4283, 7844, 4167];
/** Ranges of EPSG's codes, and Esri's and Google's, that hold no system in degrees. */
const PROJECTED = [
  [2000, 3818],
  [3825, 3888],
  [20_100, 32_766],
  [53_000, 54_999],
  [102_000, 103_999],
  [900_913, 900_913],
];
const WKB_WITH_SRID = /^(?:\\x|0x)?(?:01[\da-f]{6}[26ae]0|00[26ae]0)/i;

/** The system of a `crs` member of GeoJSON, or a `spatialReference` of Esri's JSON. */
export function systemOfObject({ crs, spatialReference }: Record<string, unknown>): System | undefined {
  if (isRecord(spatialReference)) return systemNamed(spatialReference.latestWkid ?? spatialReference.wkid);
  if (!isRecord(crs)) return systemNamed(crs);
  return isRecord(crs.properties) ? systemNamed(crs.properties.name ?? crs.properties.code) : undefined;
}

/** The system that one cell declares, as EWKT, EWKB or GeoJSON. */
export function systemOfValue(value: unknown): System | undefined {
  if (typeof value !== 'string') return isRecord(value) ? systemOfObject(value) : undefined;
  if (value.startsWith('{')) return systemNamed(/"crs"\s*:[^}]{0,80}?"name"\s*:\s*"([^"]*)"/.exec(value)?.[1]);
  return systemNamed(WKB_WITH_SRID.test(value) ? parseWkb(value)?.srid : /^SRID=(\d+);/i.exec(value)?.[1]);
}

function systemNamed(name: unknown): System | undefined {
  if (typeof name !== 'string' && typeof name !== 'number') return undefined;
  const text = String(name).slice(0, 200);
  if (/CRS:?8[34]|^WGS ?84$/i.test(text)) return { name: 'EPSG:4326', kind: 'wgs84' };
  const digits = /(?:^|(?:EPSG|ESRI)(?:.*[:/#])?)(\d+)$/i.exec(text)?.[1];
  if (digits === undefined) return text ? { name: quote(text), kind: 'unknown' } : undefined;
  const code = Number(digits);
  // PostGIS writes 0 where it was not told.
  if (code === 0) return undefined;
  const isProjected = PROJECTED.some(([first, last]) => code >= first && code <= last);
  return { name: `EPSG:${code}`, kind: LIKE_WGS84.includes(code) ? 'wgs84' : isProjected ? 'projected' : 'unknown' };
}

/**
 * Passes a row's positions on, unless their system is not in degrees. A caller who sets the metric knows better.
 * `column` is where they stand in a table.
 */
export function checkSystem(
  located: Located,
  system: System | undefined,
  { metric }: ParseOptions,
  column?: string,
): Located {
  if (!system || system.kind === 'wgs84' || metric !== undefined || typeof located === 'string') return located;
  if (system.kind === 'unknown' && located.every((value) => Math.abs(value) <= 360)) return located;
  throw badFile(
    `The file declares the coordinate system ${system.name}, which is not longitude and latitude. ` +
      'Set the `metric` option to planar to measure in its own unit. Or ' +
      (column === undefined ? '' : 'delete any "SRID=…;" from its cells, and ') +
      reprojectWithGdal(column === undefined ? [] : [column], system.name.startsWith('EPSG') ? system.name : undefined),
  );
}

/** What to tell the user about a system that `checkSystem` lets through. */
export function systemNotes(system: System | undefined, { metric }: ParseOptions): string[] {
  if (system?.kind !== 'unknown' || metric !== undefined) return [];
  return [
    `The file declares the coordinate system ${system.name}, and was read as longitude and latitude, unconverted. ` +
      'If it is projected, set the `metric` option to planar.',
  ];
}
