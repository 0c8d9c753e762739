// Checks a call's options as far as the caller's thread can, and finds the indexes that it asks.
import { show } from '../checks/errors.js';
import { checkSignal } from '../checks/options.js';
import { UNDECIDED } from '../geometry/default-metrics.js';
import type { Metric } from '../geometry/metric.js';
import { treeOf, type PointIndex } from '../tree/point-index.js';

/** The key of the index in a pool that is not over a map. */
export const ONLY = Symbol();

/** By key, each index's position in the pool's list, and the metric to read a call's inputs in. */
export type Catalog = Map<unknown, { position: number; metric: Metric }>;

export interface Prepared {
  on: number[];
  metric: Metric;
  signal: AbortSignal | undefined;
  /** The query's own. */
  options: Record<string, unknown>;
}

export function catalogOf(indexes: ReadonlyMap<unknown, PointIndex>): Catalog {
  return new Map(
    Array.from(indexes, ([key, index], position) => {
      const { metric } = treeOf(index, key === ONLY ? 'index' : `The value for the key ${show(key)}`);
      return [key, { position, metric }];
    }),
  );
}

export function prepareCall(catalog: Catalog, given: unknown = {}, takesList: boolean): Prepared {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new TypeError(`options must be an object such as { signal: … }, got ${show(given)}.`);
  }
  const { on, signal, filter, stats, ...options } = given as Record<string, unknown>;
  if (filter !== undefined || stats !== undefined) {
    const [name, cure] =
      filter === undefined ? ['stats', 'count on the index itself'] : ['filter', 'use groupBy and on'];
    throw new TypeError(`A pool takes no ${name} option, since it cannot cross threads; ${cure}.`);
  }
  const chosen = keysOf(catalog, on, takesList).map((key) => catalog.get(key)!);
  // A route's empty type may have no metric yet.
  const metric = chosen.find(({ metric }) => metric !== UNDECIDED)?.metric ?? UNDECIDED;
  return { on: chosen.map(({ position }) => position), metric, signal: checkSignal(signal), options };
}

function keysOf(catalog: Catalog, on: unknown, takesList: boolean): unknown[] {
  if (catalog.has(ONLY)) {
    if (on === undefined) return [ONLY];
    throw new TypeError(
      `on is for a pool over a groupBy map, and this one holds a single index; leave out ${show(on)}.`,
    );
  }
  if (takesList && !Array.isArray(on)) {
    throw new TypeError(`on must be a list of keys, one for each type to visit, got ${show(on)}.`);
  }
  const keys = takesList ? Array.from(on as unknown[]) : [on];
  for (const [i, key] of keys.entries()) {
    if (catalog.has(key)) continue;
    const Failure = key === undefined ? TypeError : RangeError;
    const name = takesList ? `on[${i}]` : 'on';
    throw new Failure(`${name} must be one of the map's keys, ${show([...catalog.keys()])}, got ${show(key)}.`);
  }
  return keys;
}

/** `structuredClone` refuses a Proxy, such as an array in Vue's state, so arrays are copied by hand. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, copyOf);
  return typeof value === 'number' ? value : structuredClone(value);
}

/** A copy that the caller can no longer change, and that is sure to reach the workers. */
export function copyOptions(options: Record<string, unknown>): object {
  const entries = Object.entries(options).map(([name, value]) => {
    try {
      return [name, copyOf(value)];
    } catch (cause) {
      throw new TypeError(`The option ${show(name)} must be plain data to cross threads, got ${show(value)}.`, {
        cause,
      });
    }
  });
  return Object.fromEntries(entries);
}
