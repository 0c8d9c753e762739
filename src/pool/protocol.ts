// What crosses between the caller's thread and the workers.
import type { ErrorCode } from '../checks/errors.js';

export const QUERY_NAMES = ['groupNearest', 'shortestRoute', 'nearestNeighborhood', 'nearestWindows'] as const;

export type QueryName = (typeof QUERY_NAMES)[number];

/** What to ask, for every input of a call. */
export interface Question {
  /** For `nearestBatch`, an input is a block of rows. */
  query: QueryName | 'nearestBatch';
  /** Positions in the pool's list of indexes. */
  on: number[];
  options: object;
}

/** Input i is the flat positions from `starts[i]` up to `starts[i + 1]`. */
export interface Inputs {
  coordinates: Float64Array<ArrayBuffer>;
  starts: Uint32Array<ArrayBuffer>;
  /** For `nearestBatch`, the id that each position's row leaves out. */
  exclude?: Int32Array<ArrayBuffer>;
}

/** Some consecutive inputs of a call. */
export type Task = Question & Inputs;

/** A task as a worker gets it. The caller's thread raises `stopFlag` once it no longer wants the answers. */
export type StoppableTask = Task & { stopFlag: Int32Array };

/** An error as plain data. Cloning the error itself would lose its class and its code. */
export interface Failure {
  name: string;
  message: string;
  code?: ErrorCode;
}

/** What a worker did in one turn: it answered the task's first few inputs, and perhaps failed at the next. */
export interface Turn {
  answers: unknown[];
  failure?: Failure;
}

export function countOf({ starts }: Inputs): number {
  return starts.length - 1;
}
