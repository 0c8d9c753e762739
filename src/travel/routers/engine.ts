// What a routing engine's protocol must provide for `streetRouter` to make a router of it.
import { checkChoice } from '../../checks/values.js';
import { GEO } from '../../geometry/sphere/metric.js';
import type { Position } from '../../geometry/vector.js';
import { readPositions, type PositionList } from '../../geometry/positions.js';
import type { Block } from '../blocks.js';
import { malformed, type Matrix } from '../router.js';

/** How one travels. */
export type TravelMode = 'foot' | 'bike' | 'car';

/** An engine's times between the points on its roads to which it snapped the positions. */
export interface RoadTimes {
  times: Matrix;
  /** The metres from each source to its road, and from each target to its. */
  sourceWalks: number[];
  targetWalks: number[];
}

/** Why an engine turned down a whole request. Unless there is `'no way'` at all, a part of it may still be answered. */
export class Refusal {
  constructor(
    readonly reason: 'too large' | 'bad position' | 'no way',
    /** What to throw if the request cannot be made smaller. */
    readonly error: Error,
  ) {}
}

/** Each method makes one request, and rejects with `ROUTER_FAILED` or the signal's reason. */
export interface Engine {
  /** How many requests it may have at once. */
  concurrency: number;
  /** Cuts a block into those that one request can hold. */
  split<T>(block: Block<T>, maxCells: number): Block<T>[];
  times(block: Block<Position>, signal: AbortSignal): Promise<RoadTimes | Refusal>;
  /** The line along the roads from one position to another. */
  way(from: Position, to: Position, signal: AbortSignal): Promise<Position[] | Refusal>;
}

/** Metres a second. */
export function fromKmPerHour(speed: number): number {
  return speed / 3.6;
}

/** Between a door and its road. */
export const WALKING_SPEED = fromKmPerHour(5.1);

export function checkMode(mode: unknown): TravelMode {
  return checkChoice(mode, 'mode', ['foot', 'bike', 'car']);
}

export function readPositionList(list: PositionList, name: string): Position[] {
  const { coordinates } = readPositions(list, name, GEO);
  return Array.from({ length: coordinates.length / 2 }, (_, at) => [coordinates[2 * at], coordinates[2 * at + 1]]);
}

/** The fields of any part of a reply. What is no object has none. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return Object(value);
}

/** A position in a reply. */
export function checkPosition(longitude: unknown, latitude: unknown, name: string): Position {
  const areNumbers = typeof longitude === 'number' && typeof latitude === 'number';
  if (areNumbers && GEO.isInRange(longitude, latitude)) return [longitude, latitude];
  throw malformed(`${name} has no valid longitude and latitude`);
}

export function metresBetween(a: Position, b: Position): number {
  return GEO.distance(GEO.embed(...a), GEO.embed(...b));
}
