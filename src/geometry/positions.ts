// Reads and checks positions in every form that the API takes.
import { show } from '../checks/errors.js';
import { isUsableNumber } from '../checks/values.js';
import type { Box } from './box.js';
import { GEO } from './sphere/metric.js';
import { PLANAR } from './plane/metric.js';
import type { Metric, MetricName } from './metric.js';
import type { Position, Vector } from './vector.js';

type Longitude = { lon: number } | { lng: number } | { longitude: number };
type Latitude = { lat: number } | { latitude: number };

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

/** What `parsePoints` returns, as far as a list of positions needs it. */
export interface ParsedPositions<Properties = unknown> {
  points: Float64Array;
  properties?: Properties[];
  metric: MetricName;
}

/** Items in a list or in a FeatureCollection. */
export type ItemList<Item> = Iterable<Item> | { type: string; features: readonly Item[] };

/** Positions in any accepted form. A `Float64Array` is flat: x, y, x, y, … */
export type PositionList = ItemList<PositionLike> | Float64Array | ParsedPositions;

/** Checked positions. `coordinates` is flat and may be the caller's own array, so never write to it or keep it. */
export interface Positions {
  coordinates: Float64Array;
  metric: Metric;
}

type Fields = Record<string, unknown>;

/** The unchecked coordinates of one position, and whether its form says that they are degrees. */
interface Found {
  x: unknown;
  y: unknown;
  inDegrees: boolean;
}

function isNumberArray(value: unknown): value is ArrayLike<number> {
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

function findCoordinates(input: unknown, metric: Metric | undefined): Found | undefined {
  if (Array.isArray(input) || isNumberArray(input)) {
    return input.length < 2 ? undefined : { x: input[0], y: input[1], inDegrees: false };
  }
  return typeof input === 'object' && input !== null ? findInObject(input as Fields, metric) : undefined;
}

function findInObject(input: Fields, metric: Metric | undefined): Found | undefined {
  const geometry = (input.type === 'Feature' ? input.geometry : input) as Fields | null | undefined;
  if (geometry?.type === 'Point' && Array.isArray(geometry.coordinates)) {
    return { x: geometry.coordinates[0], y: geometry.coordinates[1], inDegrees: true };
  }
  const longitude = input.lon !== undefined ? input.lon : input.lng !== undefined ? input.lng : input.longitude;
  const latitude = input.lat !== undefined ? input.lat : input.latitude;
  const hasDegrees = longitude !== undefined && latitude !== undefined;
  // An object with both kinds gives the kind that suits the metric.
  if (input.x !== undefined && input.y !== undefined && (!hasDegrees || metric === PLANAR)) {
    return { x: input.x, y: input.y, inDegrees: false };
  }
  return hasDegrees ? { x: longitude, y: latitude, inDegrees: true } : undefined;
}

function notAPosition(input: unknown, name: string): TypeError {
  const { type, geometry } = Object(input) as { type?: unknown; geometry?: Fields };
  const got = type === 'Feature' ? `a Feature whose geometry is ${show(geometry?.type ?? geometry)}` : show(input);
  return new TypeError(`${name} must be a position: [x, y], {x, y}, {lon, lat} or a GeoJSON Point, got ${got}.`);
}

/** Whether two values are coordinates that need neither an error nor wrapping. */
function isInRange(x: unknown, y: unknown, metric: Metric): boolean {
  return typeof x === 'number' && typeof y === 'number' && metric.isInRange(x, y);
}

/** Checks a box, and returns the disjoint plain boxes that cover it: two if it meets 180°, else one. */
export function readBox(input: unknown, name: string, metric: Metric): Box[] {
  if (!(Array.isArray(input) || input instanceof Float64Array) || input.length !== 4) {
    throw new TypeError(`${name} must be [minX, minY, maxX, maxY], got ${show(input)}.`);
  }
  return metric.checkBox([input[0], input[1], input[2], input[3]], name);
}

/** One checked position. `name` is what an error calls it. */
export function readPosition(input: unknown, name: string, metric: Metric): Position {
  const found = findCoordinates(input, metric);
  if (found === undefined) throw notAPosition(input, name);
  const { x, y } = found;
  return isInRange(x, y, metric) ? [x as number, y as number] : metric.checkCoordinates(x, y, name);
}

/** One checked position, embedded. */
export function readVector(input: unknown, name: string, metric: Metric): Vector {
  if (Array.isArray(input) && isInRange(input[0], input[1], metric)) return metric.embed(input[0], input[1]);
  const position = readPosition(input, name, metric);
  return metric.embed(position[0], position[1]);
}

/** Whether a list is a `parsePoints` result. */
export function isParsed(list: unknown): list is ParsedPositions {
  return isNumberArray((list as Fields | null | undefined)?.points);
}

/** Whether a list holds bare coordinates rather than items. */
export function isFlat(list: unknown): list is Float64Array | ParsedPositions {
  return isNumberArray(list) || isParsed(list);
}

/** The items of an array, any other iterable or a FeatureCollection. */
export function listItems(list: unknown, name: string): readonly unknown[] {
  if (Array.isArray(list)) return list;
  if (typeof list === 'object' && list !== null) {
    if (Array.isArray((list as Fields).features)) return (list as Fields).features as unknown[];
    if (Symbol.iterator in list) return Array.from(list as Iterable<unknown>);
  }
  throw new TypeError(
    `${name} must be an array of positions, a flat Float64Array or a FeatureCollection, got ${show(list)}.`,
  );
}

/** The metric that a list implies before any of its items is read. */
export function metricOfList(list: unknown): Metric | undefined {
  if (isParsed(list)) return list.metric === 'geo' ? GEO : PLANAR;
  return (list as Fields | null | undefined)?.type === 'FeatureCollection' ? GEO : undefined;
}

/** A checked list of positions. Without a `metric`, the form of the list decides it. */
export function readPositions(list: unknown, name: string, metric?: Metric): Positions {
  metric ??= metricOfList(list);
  const read = isFlat(list)
    ? { coordinates: readFlat(isParsed(list) ? list.points : list, name), metric: metric ?? PLANAR }
    : readItems(listItems(list, name), name, metric);
  return { coordinates: checkAll(read.coordinates, name, read.metric), metric: read.metric };
}

function readFlat(numbers: ArrayLike<number>, name: string): Float64Array {
  if (numbers.length % 2 !== 0) {
    throw new TypeError(`${name} is flat (x, y, x, y, …), so its length must be even, got ${numbers.length}.`);
  }
  return numbers instanceof Float64Array ? numbers : Float64Array.from(numbers);
}

const SLAB_LENGTH = 4096;
let slab = new Float64Array(0);
let slabUsed = 0;

/** A new buffer costs a tenth of a group query, so short lists are cut from a larger one. No part is used twice. */
function newCoordinates(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (slabUsed + length > slab.length) [slab, slabUsed] = [new Float64Array(SLAB_LENGTH), 0];
  return slab.subarray(slabUsed, (slabUsed += length));
}

function readItems(items: readonly unknown[], name: string, metric: Metric | undefined): Positions {
  if (typeof items[0] === 'number') {
    throw new TypeError(
      `${name}[0] must be a position, got ${items[0]}; pass [[x, y], …], or flat coordinates in a Float64Array.`,
    );
  }
  const coordinates = newCoordinates(2 * items.length);
  let inDegrees = false;
  for (let i = 0; i < items.length; i++) {
    const found = findCoordinates(items[i], metric);
    if (found === undefined) throw notAPosition(items[i], `${name}[${i}]`);
    const { x, y } = found;
    inDegrees ||= found.inDegrees;
    if (!isUsableNumber(x) || !isUsableNumber(y)) {
      (metric ?? (inDegrees ? GEO : PLANAR)).checkCoordinates(x, y, `${name}[${i}]`);
    }
    coordinates[2 * i] = x as number;
    coordinates[2 * i + 1] = y as number;
  }
  return { coordinates, metric: metric ?? (inDegrees ? GEO : PLANAR) };
}

/** Checks every position, and copies the array only if a longitude needs wrapping. */
function checkAll(coordinates: Float64Array, name: string, metric: Metric): Float64Array {
  let checked = coordinates;
  for (let at = 0; at < coordinates.length; at += 2) {
    const x = coordinates[at];
    const y = coordinates[at + 1];
    if (metric.isInRange(x, y)) continue;
    if (checked === coordinates) checked = coordinates.slice();
    checked[at] = metric.checkCoordinates(x, y, `${name}[${at / 2}]`)[0];
  }
  return checked;
}
