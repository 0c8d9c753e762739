// What crosses between the caller's thread and the workers.
import { HereaboutsError, type ErrorCode } from '../checks/errors.js';

export const QUERY_NAMES = ['groupNearest', 'shortestRoute', 'nearestNeighborhood', 'nearestWindows'] as const;

export type QueryName = (typeof QUERY_NAMES)[number];

/** A call's inputs in shared memory. Input i is the flat positions from `starts[i]` up to `starts[i + 1]`. */
export interface Inputs {
  coordinates: Float64Array;
  starts: Uint32Array;
}

/** One call. Every worker gets the same task, again and again, and takes inputs from it one at a time. */
export interface Task extends Inputs {
  /** For `nearestBatch`, an input is a block of rows. */
  query: QueryName | 'nearestBatch';
  /** Positions in the pool's list of indexes. */
  on: number[];
  options: object;
  /** One shared number: the first input that no worker has taken. */
  next: Uint32Array;
}

/** An error as plain data. Cloning the error itself would lose its class and its code. */
export interface Failure {
  name: string;
  message: string;
  code?: ErrorCode;
}

/** What a worker did in one turn: `answers[i]` belongs to the input `taken[i]`. */
export interface Turn {
  taken: number[];
  answers: unknown[];
  failure?: Failure;
}

export function countOf({ starts }: Inputs): number {
  return starts.length - 1;
}

export function toError({ name, message, code }: Failure): Error {
  if (name === 'HereaboutsError') return new HereaboutsError(code!, message);
  return name === 'TypeError'
    ? new TypeError(message)
    : name === 'RangeError'
      ? new RangeError(message)
      : new Error(message);
}
