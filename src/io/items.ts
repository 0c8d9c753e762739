// The items of a JSON file: GeoJSON features, plain objects or lists.
import { Collector } from './collector.js';
import { isGeometryType, isRecord, readGeoJson } from './geometry.js';
import { type JsonContent, NOT_JSON } from './json.js';
import { chooseLayout } from './layout.js';
import { badFile, quote } from './messages.js';
import { isOverpassReply, overpassReader } from './overpass.js';
import { checkSystem, type System, systemNotes, systemOfObject, systemOfValue } from './systems.js';
import { columnNames, setProperty, Table } from './table.js';
import type { Item, ItemReader, ParsedPoints, Reading } from './types.js';

type Path = string[];

const SAMPLE_ITEMS = 300;
const MOST_PATHS = 1000;
const DEEPEST_PATH = 4;
const GEOMETRY_KEYS = ['type', 'coordinates', 'geometries', 'bbox', 'crs'];

export function readItems(content: JsonContent, reading: Reading): ParsedPoints {
  const { items } = content;
  const sample = spreadSample(items.filter((item) => typeof item === 'object' && item !== null));
  if (sample.length === 0 && items.some((item) => item !== undefined && item !== null)) {
    throw badFile('The JSON holds no objects or positions. It should be a list of places, or GeoJSON.');
  }
  const objects = sample.filter(isRecord);
  if (2 * objects.length < sample.length) return readLists(items, sample.filter(Array.isArray), reading);

  const reader = readerFor(objects, content, reading);
  const collector = new Collector(reader.metric, reading);
  items.forEach((item, index) => {
    if (isRecord(item)) collector.add(index + 1, reader.locate(item), reader.properties(item));
    else if (item !== undefined) collector.skip(index + 1, misfit(item, 'an object'));
  });
  return collector.finish();
}

/** Taken from all over, as keys may be missing from the first items. */
function spreadSample(items: unknown[]): unknown[] {
  const step = Math.ceil(items.length / SAMPLE_ITEMS);
  return items.filter((_, index) => index < SAMPLE_ITEMS / 10 || index % step === 0);
}

function misfit(item: unknown, expected: string): string {
  return item === NOT_JSON ? 'it is not valid JSON' : `it is ${quote(item)}, not ${expected}`;
}

function readerFor(sample: Item[], { items, system }: JsonContent, reading: Reading): ItemReader {
  const { options } = reading;
  const isMostly = (test: (item: Item) => boolean): boolean => 2 * sample.filter(test).length >= sample.length;
  if (sample.length === 0 || (options.x === undefined && options.y === undefined)) {
    if (isMostly((item) => isFeature(item) || isGeometry(item))) return geoJsonReader(sample, system, reading);
    if (isOverpassReply(items)) return overpassReader(items, options);
    // Esri's features have their x and y under "geometry".
    const keys = keyReader(sample, reading);
    const check = keys.metric === 'geo' && sample.some((item) => isRecord(item.geometry));
    return check ? { ...keys, locate: (item) => checkSystem(keys.locate(item), system, options) } : keys;
  }
  if (!isMostly(isFeature)) return keyReader(sample, reading);
  const keys = keyReader(sample.filter(isFeature).map(propertiesOf), reading);
  return { metric: keys.metric, properties: propertiesOf, locate: (item) => keys.locate(propertiesOf(item)) };
}

function geoJsonReader(sample: Item[], declared: System | undefined, { options, notes }: Reading): ItemReader {
  const geometryOf = (item: Item): unknown =>
    isFeature(item) || !('coordinates' in item || 'geometries' in item) ? item.geometry : item;
  const systemOf = (item: Item): System | undefined => systemOfValue(item.geometry) ?? systemOfObject(item) ?? declared;
  notes.push(...systemNotes(sample.map(systemOf).find(Boolean), options));
  return {
    metric: options.metric ?? 'geo',
    properties: propertiesOf,
    locate: (item) => checkSystem(readGeoJson(geometryOf(item), options), systemOf(item), options),
  };
}

function isFeature(item: Item): boolean {
  return 'geometry' in item && (item.type === 'Feature' || isRecord(item.properties));
}

/** A plain object may have the type "Point" too, but then it has no list of coordinates. */
function isGeometry({ type, coordinates, geometries }: Item): boolean {
  return type === 'GeometryCollection' ? Array.isArray(geometries) : isGeometryType(type) && Array.isArray(coordinates);
}

/** A feature's properties with its id. A bare geometry has none, but may have foreign members such as a title. */
function propertiesOf(item: Item): Item {
  const { properties, id } = item;
  if (!isRecord(properties) && isGeometry(item)) {
    const isBare = Object.keys(item).every((key) => GEOMETRY_KEYS.includes(key));
    return isBare ? {} : Object.fromEntries(Object.entries(item).filter(([key]) => key !== 'coordinates'));
  }
  const own = isRecord(properties) ? properties : {};
  if (id !== undefined && id !== null && !Object.hasOwn(own, 'id')) own.id = id;
  return own;
}

/** Treats keys as columns, and nested keys as columns such as "location.lat". */
function keyReader(sample: Item[], reading: Reading): ItemReader {
  const found = new Map<string, Path>();
  for (const item of sample) addPaths(item, [], found);
  const paths = [...found.values()];
  const rows = sample.map((item) => paths.map((path) => valueAt(item, path)));
  const layout = chooseLayout({ names: [...found.keys()], rows }, reading);
  const used = new Set(layout.columns.flatMap((column) => (paths[column].length === 1 ? paths[column] : [])));
  const row = new Array<unknown>(paths.length);

  return {
    metric: layout.metric,
    locate(item) {
      for (const column of layout.columns) row[column] = valueAt(item, paths[column]);
      return layout.locate(row);
    },
    properties(item) {
      const properties: Item = {};
      for (const key of Object.keys(item)) if (!used.has(key)) setProperty(properties, key, item[key]);
      return properties;
    },
  };
}

function addPaths(object: Item, prefix: Path, found: Map<string, Path>): void {
  for (const [key, value] of Object.entries(object)) {
    if (found.size >= MOST_PATHS) return;
    const path = [...prefix, key];
    const isBranch = isRecord(value) && !(typeof value.type === 'string' && 'coordinates' in value);
    if (isBranch && path.length < DEEPEST_PATH) addPaths(value, path, found);
    else found.set(path.join('.'), path);
  }
}

function valueAt(item: Item, path: Path): unknown {
  let value: unknown = item;
  for (const key of path) value = isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return typeof value === 'string' ? value.trim() : value;
}

/** Lists under a first list of names, or else bare positions. */
function readLists(items: unknown[], sample: unknown[][], reading: Reading): ParsedPoints {
  const [first] = sample;
  const hasHeader = first.length > 0 && first.every((cell) => typeof cell === 'string' && !/^[-+]?[\d.]/.test(cell));
  const names = columnNames(hasHeader ? first : [], first.length);
  let { options } = reading;
  const isPosition = first.length <= 3 && !first.some((cell) => typeof cell === 'string' && Number.isNaN(Number(cell)));
  if (isPosition && options.x === undefined && options.y === undefined) {
    options = { ...options, x: 1, y: 2 };
    if (options.metric !== 'planar') {
      reading.notes.push('The lists were read as longitude, latitude. The `x`, `y` and `metric` options change that.');
    }
  }
  const table = new Table({ names, rows: sample.slice(Number(hasHeader)) }, { ...reading, options });
  items.forEach((item, index) => {
    if (item === undefined || (hasHeader && item === first)) return;
    if (Array.isArray(item)) table.add(index + 1, item);
    else table.skip(index + 1, misfit(item, 'a list'));
  });
  return table.finish();
}
