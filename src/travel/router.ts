// What the queries need of a routing engine, and the checks of what it gives.
import { HereaboutsError, show } from '../checks/errors.js';
import { checkCount, checkNumber } from '../checks/values.js';
import type { Position } from '../geometry/vector.js';

/** Seconds from each source, by row, to each target, and `null` where there is no way. */
export type Matrix = (number | null)[][];

/** A source of travel times between `[longitude, latitude]`s. They need be neither symmetric nor metric. */
export interface Router {
  /** Metres a second. No trip is quicker than the straight line at this speed, less one second for rounding. */
  readonly topSpeed: number;
  /** The most sources × targets in one request. */
  readonly maxCells?: number;
  /** Door-to-door seconds, a row for each source, and null where there is no way. */
  matrix(sources: Position[], targets: Position[], options: { signal?: AbortSignal }): Promise<Matrix>;
  /** The way through these stops, to draw it, or null if there is none. */
  path?(stops: Position[], options: { signal?: AbortSignal }): Promise<Position[] | null>;
}

/** Metres a second, above 0. `Infinity` promises nothing, so every place is asked about. */
export function checkSpeed(value: unknown, name: string): number {
  const speed = value === Infinity ? value : checkNumber(value, name);
  if (speed <= 0) throw new RangeError(`${name} must be above 0 metres a second, got ${speed}.`);
  return speed;
}

export function checkMaxCells(value: unknown, name: string): number {
  return value === undefined || value === Infinity ? Infinity : checkCount(value, name, 1);
}

export function checkRouter(router: Router, name: string): Router {
  if (typeof router?.matrix !== 'function') {
    // Text in this place is likely a URL, which may hold a key.
    const got = typeof router === 'string' ? 'text' : router instanceof Promise ? 'a promise; await it' : show(router);
    throw new TypeError(`${name} must be a router, such as osrm(url, { mode }) gives, got ${got}.`);
  }
  checkSpeed(router.topSpeed, `${name}.topSpeed`);
  checkMaxCells(router.maxCells, `${name}.maxCells`);
  return router;
}

/** The error for a reply that breaks its protocol. */
export function malformed(problem: string): HereaboutsError {
  const cause = new TypeError(problem);
  return new HereaboutsError('ROUTER_FAILED', `The router's reply is malformed: ${problem}.`, { cause });
}

/** A list in a reply, which must have an entry for each thing that was asked. */
export function checkList(list: unknown, length: number, name: string): unknown[] {
  if (Array.isArray(list) && list.length === length) return list;
  throw malformed(`${name} should list ${length}, but ${Array.isArray(list) ? `lists ${list.length}` : 'is no list'}`);
}

/** A reply's matrix of times, with `timeOf` to take the time out of a cell. No text of the reply is quoted. */
export function checkMatrix(
  reply: unknown,
  rows: number,
  columns: number,
  timeOf: (cell: unknown) => unknown = (cell) => cell,
): Matrix {
  return Array.from(checkList(reply, rows, 'the matrix'), (cells, row) =>
    Array.from(checkList(cells, columns, `row ${row}`), (cell, column) => {
      const time = timeOf(cell);
      if (time === null || (typeof time === 'number' && time >= 0 && time < Infinity)) return time;
      const got = typeof time === 'number' ? time : `of type ${typeof time}`;
      throw malformed(`the time in row ${row}, column ${column} should be seconds or null, but is ${got}`);
    }),
  );
}
