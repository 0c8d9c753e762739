// From JSON or JSON Lines text to a list of items.
import { convertWithGdal } from './conversions.js';
import { isGeometryType, isRecord } from './geometry.js';
import { tableItems } from './json-tables.js';
import { checkLines, checkMarks } from './limits.js';
import { badFile, escapeControls, lineAt, quoteAll } from './messages.js';
import { type System, systemOfObject } from './systems.js';
import type { ParseOptions } from './types.js';

/** Stands for a line that is not JSON. A blank line is undefined. */
export const NOT_JSON = Symbol();

export interface JsonContent {
  items: unknown[];
  /** The coordinate system that the file declares for all of them. */
  system?: System;
}

const DEEPEST_WRAPPER = 3;
/** GeoJSON sequences put this before each line. */
const RECORD_SEPARATOR = '\x1e';

/** A CSV file may start with a bracket too, as in "[Report]" or "[name],[lat],[lon]". */
export function looksLikeJson(text: string): boolean {
  const start = text.trimStart().slice(0, 1000).replace(RECORD_SEPARATOR, '');
  return /^(?:\/[/*].*\s+)?(?:\{\s*(?:["'}/]|\w+\s*:|$)|\[\s*(?:[[\]{"'/]|null\b|-?[\d.]+\s*[,\]]|$))/.test(start);
}

export function jsonContent(text: string, format: ParseOptions['format']): JsonContent {
  checkMarks(text, [',', '[', '{', '\n']);
  if (format === 'jsonl') return { items: parseLines(text) };
  let root: unknown;
  try {
    root = JSON.parse(text);
  } catch (error) {
    if (hasJsonLines(text)) return { items: parseLines(text) };
    throw syntaxError(text, (error as Error).message);
  }
  return { items: itemsOf(root), system: isRecord(root) ? systemOfObject(root) : undefined };
}

function parseLine(line: string): unknown {
  const json = (line.startsWith(RECORD_SEPARATOR) ? line.slice(1) : line).trim();
  if (json === '') return undefined;
  // Throwing is slow, so lines that cannot be an item are not tried.
  if (!/^[{[]/.test(json) || !/[}\]]$/.test(json)) return NOT_JSON;
  try {
    return JSON.parse(json);
  } catch {
    return NOT_JSON;
  }
}

function parseLines(text: string): unknown[] {
  checkLines(text);
  return text.split('\n').map((line) => parseLine(line.endsWith(',') ? line.slice(0, -1) : line));
}

function hasJsonLines(text: string): boolean {
  const [first, second = ''] = text.trimStart().split('\n', 2);
  // A damaged first line must not be the opening of one large value.
  return (
    typeof parseLine(/^\{.*[^[:\s]\s*$/.test(first) && parseLine(first) === NOT_JSON ? second : first) === 'object'
  );
}

function syntaxError(text: string, message: string): Error {
  const position = /position (\d+)/.exec(message)?.[1];
  const where = position ? ` on line ${lineAt(text, Number(position))}` : '';
  const cause = escapeControls(message.replace(/ in JSON at .*| is not valid JSON$/, '').replace(/\s+/g, ' '));
  return badFile(
    `The file is not valid JSON${where}: ${cause}. It may be cut short, or hold a comment, a trailing comma or NaN.`,
  );
}

/** The list in a file: the file itself, its features, the one list of places that it wraps, or its values. */
function itemsOf(root: unknown): unknown[] {
  if (Array.isArray(root)) return root;
  if (!isRecord(root)) throw badFile('The JSON is a single value. It should be a list of places, or GeoJSON.');
  if (root.type === 'Topology') throw badFile(`The file is TopoJSON. ${convertWithGdal('places.topojson')}`);
  // Such an object may have foreign members of any name.
  if (root.type === 'Feature' || (isGeometryType(root.type) && 'coordinates' in root)) return [root];
  if (Array.isArray(root.features)) return root.features;
  if (root.type === 'FeatureCollection') throw badFile('The FeatureCollection has no list of "features".');
  if (Array.isArray(root.geometries)) return root.geometries;
  if (typeof root.type === 'string' && 'coordinates' in root) return [root];
  const { columns, data } = root;
  if (Array.isArray(columns) && Array.isArray(data) && !columns.some(isRecord)) return [columns, ...data];

  const lists = listsIn(root, DEEPEST_WRAPPER);
  // A service's reply may have the position that was asked about beside its list of places.
  const placeLists = lists.filter(([, list]) => list.some(hasPositionKey));
  const table = placeLists.length === 0 ? tableIn(root) : undefined;
  if (table) return table;
  if (placeLists.length === 0 && hasPositionKey(root)) return [root];
  const filled = placeLists.length > 0 ? placeLists : lists.filter(([, list]) => list.length > 0);
  if (filled.length > 1) {
    throw badFile(`The JSON holds several lists: ${quoteAll(filled.map(([key]) => key))}. Save one of them by itself.`);
  }
  if (filled.length === 0 && Object.values(root).some(hasPositionKey) && Object.values(root).every(isRecord)) {
    return Object.entries(root).map(([key, place]) => ({ key, ...(place as object) }));
  }
  return (filled[0] ?? lists[0])?.[1] ?? [root];
}

/** A table may be wrapped once, as in `{ "result": … }`. */
function tableIn(root: Record<string, unknown>): unknown[] | undefined {
  const wrapped = Object.values(root).filter(isRecord);
  const table = tableItems(root);
  return table || hasPositionKey(root) || wrapped.length !== 1 ? table : tableItems(wrapped[0]);
}

function hasPositionKey(item: unknown): boolean {
  return (
    isRecord(item) &&
    Object.keys(item).some((key) => /^(?:geometry|coordinates|lat|latitude|lat(?:itude)?_?e[5-7]|y)$/i.test(key))
  );
}

function listsIn(object: Record<string, unknown>, depth: number): [key: string, list: unknown[]][] {
  return Object.entries(object).flatMap(([key, value]): [string, unknown[]][] => {
    if (Array.isArray(value)) return value.every((item) => typeof item === 'object') ? [[key, value]] : [];
    return isRecord(value) && depth > 1 ? listsIn(value, depth - 1) : [];
  });
}
