// Reads and checks positions in every form that the API takes.
import { show } from '../checks/errors.js';
import { isTypedArray, isUsableNumber } from '../checks/values.js';
import { ASSUMED_PLANAR, UNDECIDED, warnIfAssumedPlanar } from './default-metrics.js';
import type { Metric, MetricName } from './metric.js';
import { PLANAR } from './plane/metric.js';
import { findCoordinates, notAPosition, type Fields, type PositionLike } from './position-forms.js';
import { checkStoredLongitude } from './sphere/degrees.js';
import { GEO } from './sphere/metric.js';
import type { Position, Vector } from './vector.js';

export type { PositionLike };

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

/** Whether two values are coordinates that need neither an error nor wrapping. */
function isInRange(x: unknown, y: unknown, metric: Metric): boolean {
  return typeof x === 'number' && typeof y === 'number' && metric.isInRange(x, y);
}

/** A query's longitude may be any number of turns off, as a panned web map gives it. A stored point's may not. */
export type Purpose = 'query' | 'stored';

function checkCoordinates(x: unknown, y: unknown, name: string, metric: Metric, purpose: Purpose): Position {
  if (purpose === 'stored' && metric.name === 'geo') checkStoredLongitude(x, name);
  return metric.checkCoordinates(x, y, name);
}

/** The metric that the form of one position implies. */
export function metricOfPosition(input: unknown): Metric {
  return findCoordinates(input, undefined)?.inDegrees ? GEO : ASSUMED_PLANAR;
}

/** One checked position. `name` is what an error calls it. */
export function readPosition(input: unknown, name: string, metric: Metric, purpose: Purpose = 'query'): Position {
  const found = findCoordinates(input, metric);
  if (found === undefined) throw notAPosition(input, name);
  const { x, y, inDegrees } = found;
  if (inDegrees) warnIfAssumedPlanar(metric, name);
  return isInRange(x, y, metric) ? [x as number, y as number] : checkCoordinates(x, y, name, metric, purpose);
}

/** One checked position, embedded. */
export function readVector(input: unknown, name: string, metric: Metric): Vector {
  if (Array.isArray(input) && isInRange(input[0], input[1], metric)) return metric.embed(input[0], input[1]);
  const position = readPosition(input, name, metric);
  return metric.embed(position[0], position[1]);
}

/** Whether a list is a `parsePoints` result. */
export function isParsed(list: unknown): list is ParsedPositions {
  return isTypedArray((list as Fields | null | undefined)?.points);
}

/** Whether a list holds bare coordinates rather than items. */
export function isFlat(list: unknown): list is Float64Array | ParsedPositions {
  return isTypedArray(list) || isParsed(list);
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
export function readPositions(list: unknown, name: string, metric?: Metric, purpose: Purpose = 'query'): Positions {
  metric ??= metricOfList(list);
  const { coordinates, inDegrees } = isFlat(list)
    ? readFlat(list, name)
    : readItems(listItems(list, name), name, metric);
  metric ??= inDegrees ? GEO : coordinates.length > 0 ? ASSUMED_PLANAR : UNDECIDED;
  if (inDegrees) warnIfAssumedPlanar(metric, name);
  return { coordinates: checkAll(coordinates, name, metric, purpose), metric };
}

/** Flat coordinates whose range is not yet checked, and whether their form says that they are degrees. */
interface FoundList {
  coordinates: Float64Array;
  inDegrees: boolean;
}

function readFlat(list: Float64Array | ParsedPositions, name: string): FoundList {
  const numbers: ArrayLike<number> = isParsed(list) ? list.points : list;
  if (numbers.length % 2 !== 0) {
    throw new TypeError(`${name} is flat (x, y, x, y, …), so its length must be even, got ${numbers.length}.`);
  }
  const coordinates = numbers instanceof Float64Array ? numbers : new Float64Array(numbers);
  return { coordinates, inDegrees: isParsed(list) && list.metric === 'geo' };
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

function readItems(items: readonly unknown[], name: string, metric: Metric | undefined): FoundList {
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
  return { coordinates, inDegrees };
}

/** Checks every position, and copies the array only if a longitude needs wrapping. */
function checkAll(coordinates: Float64Array, name: string, metric: Metric, purpose: Purpose): Float64Array {
  let checked = coordinates;
  for (let at = 0; at < coordinates.length; at += 2) {
    const x = coordinates[at];
    const y = coordinates[at + 1];
    if (metric.isInRange(x, y)) continue;
    if (checked === coordinates) checked = coordinates.slice();
    checked[at] = checkCoordinates(x, y, `${name}[${at / 2}]`, metric, purpose)[0];
  }
  return checked;
}
