import { show } from './errors.js';
import { checkCount } from './values.js';

/** Counters that a query adds its work to. A missing counter starts at 0. */
export interface Stats {
  /** Tree nodes visited. */
  nodes?: number;
  /** Points examined. */
  points?: number;
}

/** Says whether the point with this id takes part. It may throw or run queries, but not change the index. */
export type Filter = (id: number) => boolean;

/** The options that every query takes. */
export interface QueryOptions {
  /** Leaves out the points for which it returns false. */
  filter?: Filter;
  /** Grows by the nodes visited and the points examined. */
  stats?: Stats;
}

const NO_OPTIONS = Object.freeze({});

/** An options object (or none) that has only the given names. */
export function checkOptions<T extends object>(options: T | undefined, names: readonly (keyof T)[]): Partial<T> {
  if (options === undefined) return NO_OPTIONS;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`options must be an object such as { ${String(names[0])}: … }, got ${show(options)}.`);
  }
  for (const name in options) {
    if (name !== names[0] && !names.includes(name)) {
      throw new TypeError(`Unknown option ${show(name)}; the options here are ${names.join(', ')}.`);
    }
  }
  return options;
}

/** The `stats` option, if given. */
export function checkStats(stats: Stats | undefined): Stats | undefined {
  if (stats === undefined) return undefined;
  if (typeof stats !== 'object' || stats === null) {
    throw new TypeError(`stats must be an object such as {}, got ${show(stats)}.`);
  }
  stats.nodes = checkCount(stats.nodes ?? 0, 'stats.nodes');
  stats.points = checkCount(stats.points ?? 0, 'stats.points');
  return stats;
}

/** The `signal` option, if given. */
export function checkSignal(signal: unknown): AbortSignal | undefined {
  const given = signal as AbortSignal | undefined;
  if (given === undefined || typeof given?.throwIfAborted === 'function') return given;
  throw new TypeError(`signal must be an AbortSignal, such as controller.signal, got ${show(signal)}.`);
}

/** Adds work to `stats`, if the caller asked for it. */
export function addStats(stats: Stats | undefined, nodes: number, points: number): void {
  if (stats === undefined) return;
  stats.nodes = (stats.nodes ?? 0) + nodes;
  stats.points = (stats.points ?? 0) + points;
}
