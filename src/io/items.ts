// The items of a JSON file: GeoJSON features, plain objects or lists.
import { Collector } from './collector.js';
import { isRecord, readGeoJson } from './geometry.js';
import { NOT_JSON } from './json.js';
import { chooseLayout } from './layout.js';
import { badFile, quote } from './messages.js';
import { columnNames, setProperty, Table } from './table.js';
import type { Layout, Located, ParsedPoints, Reading } from './types.js';

type Item = Record<string, unknown>;
type Path = string[];

/** How to get the position and the properties of one kind of item. */
interface ItemReader {
  metric: Layout['metric'];
  locate(item: Item): Located;
  properties(item: Item): Item;
}

const SAMPLE_ITEMS = 300;
const MOST_PATHS = 1000;
const DEEPEST_PATH = 4;
const GEOJSON_TYPE = /^(?:Feature|(?:Multi)?(?:Point|LineString|Polygon)|GeometryCollection)$/;

export function readItems(items: unknown[], reading: Reading): ParsedPoints {
  const sample = spreadSample(items.filter((item) => typeof item === 'object' && item !== null));
  if (sample.length === 0 && items.some((item) => item !== undefined && item !== null)) {
    throw badFile('The JSON holds no objects or positions. It should be a list of places, or GeoJSON.');
  }
  const objects = sample.filter(isRecord);
  if (2 * objects.length < sample.length) return readLists(items, sample.filter(Array.isArray), reading);

  const reader = readerFor(objects, reading);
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

function readerFor(sample: Item[], reading: Reading): ItemReader {
  const { x, y, metric = 'geo' } = reading.options;
  const geoJson = sample.filter(isGeoJson);
  if (2 * geoJson.length < sample.length) return keyReader(sample, reading);

  const properties = (item: Item): Item => (isRecord(item.properties) ? item.properties : {});
  if (sample.length === 0 || (x === undefined && y === undefined)) {
    return { metric, properties, locate: (item) => readGeoJson('coordinates' in item ? item : item.geometry) };
  }
  const keys = keyReader(geoJson.map(properties), reading);
  return { metric: keys.metric, properties, locate: (item) => keys.locate(properties(item)) };
}

/** A plain object may have the type "Point" too, but then it has no coordinates or it has other keys. */
function isGeoJson(item: Item): boolean {
  if (item.type === 'Feature' || ('geometry' in item && isRecord(item.properties))) return 'geometry' in item;
  const isGeometry = typeof item.type === 'string' && GEOJSON_TYPE.test(item.type) && 'coordinates' in item;
  return isGeometry && Object.keys(item).every((key) => ['type', 'coordinates', 'bbox', 'crs'].includes(key));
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
