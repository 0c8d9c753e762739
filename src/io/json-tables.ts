// JSON that keeps the names of its columns apart from its rows, or its places under their names.
import { axisName, isPositionName } from './column-names.js';
import { isRecord, splitPair } from './geometry.js';
import { checkCells } from './limits.js';
import { columnNames } from './table.js';
import type { Item } from './types.js';

const NAME_LISTS = ['columns', 'fields', 'header', 'headers'];
const ROW_LISTS = ['data', 'rows', 'records', 'values'];

/** The places as objects, if `object` is one of these forms. */
export function tableItems(object: Item): unknown[] | undefined {
  return socrataRows(object) ?? namedRows(object) ?? columnRows(object) ?? namedPairs(object);
}

/** The rows.json of Socrata's portals. Columns whose field starts with a colon are the portal's own bookkeeping. */
function socrataRows({ meta, data }: Item): unknown[] | undefined {
  const listed = isRecord(meta) && isRecord(meta.view) ? meta.view.columns : undefined;
  if (!Array.isArray(listed) || !listed.every(isRecord) || !Array.isArray(data)) return undefined;
  const kept = [...listed.keys()].filter((column) => !String(listed[column].fieldName).startsWith(':'));
  const names = columnNames(kept.map((column) => nameOf(listed[column])));
  // A location is a list, and its column names the parts: an address, the latitude, the longitude and so on.
  const cellOf = (value: unknown, { subColumnTypes: parts }: Item): unknown =>
    Array.isArray(value) && Array.isArray(parts) ? keyed(parts.slice(0, value.length).map(nameOf), value) : value;
  checkCells(data.length * kept.length, kept.length);
  return data.map((row) =>
    Array.isArray(row)
      ? keyed(
          names,
          kept.map((at) => cellOf(row[at], listed[at])),
        )
      : row,
  );
}

/** `{ fields: […], rows: [[…], …] }`, where a field is a name or an object that has one. */
function namedRows(object: Item): unknown[] | undefined {
  const [listed, rows] = [NAME_LISTS, ROW_LISTS].map((keys) => keys.map((key) => object[key]).find(Array.isArray));
  if (!listed?.every(nameOf) || !rows?.some(Array.isArray)) return undefined;
  const names = columnNames(listed.map(nameOf));
  return rows.map((row) => (Array.isArray(row) ? keyed(names.slice(0, row.length), row) : row));
}

/** `{ lat: […], lon: […] }`, or with each column an object by row label, as pandas writes it. */
function columnRows(object: Item): unknown[] | undefined {
  const names = Object.keys(object);
  const columns = Object.values(object) as Item[];
  const isPlain = (value: unknown): boolean => typeof value !== 'object' || value === null;
  if (columns.some(isPlain)) return undefined;
  const axisColumn = (axis: string): Item | undefined =>
    columns[names.findIndex((name) => axisName(name)?.axis === axis)];
  const [x, y] = [axisColumn('x'), axisColumn('y')];
  if (!x || !y || ![x, y].every((column) => Object.values(column).every(isPlain))) return undefined;
  const labels = Object.keys(x);
  if (!labels.every((label) => Object.hasOwn(y, label))) return undefined;
  checkCells(labels.length * names.length, names.length);
  return labels.map((label) =>
    keyed(
      names,
      columns.map((column) => (Object.hasOwn(column, label) ? column[label] : null)),
    ),
  );
}

/** `{ "Ulm": [9.98, 48.4], … }`. But `{ "location": [9.98, 48.4] }` is one place. */
function namedPairs(object: Item): unknown[] | undefined {
  const entries = Object.entries(object);
  const isNumber = (part: unknown): boolean =>
    typeof part === 'number' || (typeof part === 'string' && /^[-+NSEW ]*\d/.test(part));
  const pairs = entries.filter(([, value]) => splitPair(value)?.every(isNumber));
  const isOnePlace =
    pairs.length <= 2 && entries.some(([key]) => /^\S+$/.test(key) && (isPositionName(key) || axisName(key)));
  if (2 * pairs.length <= entries.length || isOnePlace) return undefined;
  return entries.map(([name, coordinates]) => ({ name, coordinates }));
}

function nameOf(column: unknown): string {
  const name = isRecord(column) ? (column.name ?? column.fieldName ?? column.id ?? column.label) : column;
  return typeof name === 'string' ? name : '';
}

function keyed(names: string[], values: unknown[]): Item {
  return Object.fromEntries(names.map((name, column) => [name, values[column]]));
}
