// What a row of the benchmark is made of.
import type { Stats } from '../papers/trial.js';

/** The timed work of one contender: `run`, once for each query. */
export interface Job<Query = unknown, Result = unknown> {
  queries: Query[];
  run(query: Query): Result | Promise<Result>;
  /** What contenders must agree on. A yardstick, which does other work than the row's, has none. */
  answer?(result: Result, query: Query): unknown;
  /** Times each query by itself, for a median and a worst case. Too coarse for queries of a few microseconds. */
  separately?: boolean;
  /** How many operations one query stands for, as in a batch. */
  operations?: number;
  /** Figures other than time, read once, after the first round. */
  facts?(first: Result): Record<string, number>;
}

/** Infers a job's types. */
export function job<Query, Result>(parts: Job<Query, Result>): Job {
  return parts;
}

/** One contender in one round: milliseconds for a `pass`, and for its `mean`, `median` and `worst` operation; and facts. */
export type Sample = Record<string, number>;

/** A sample for each contender. */
export type Round = Record<string, Sample>;

/** A number worked out from each round, perhaps with a target. */
export interface Figure {
  /** Follows the number. */
  unit: string;
  of(round: Round): number;
  atLeast?: number;
  atMost?: number;
}

/** Prepares a job, untimed, in the contender's own process. */
export type Contender = () => Job | Promise<Job>;

export interface Row {
  name: string;
  /** `ours` is the library as it comes, `twin` is its TypeScript backend, and the rest are peers. */
  contenders: Record<string, Contender>;
  /** Timed with the contenders, but only for the figures. */
  yardsticks?: Record<string, Contender>;
  figures: Figure[];
}

export type Backend = 'wasm' | 'js';

export function onBothBackends(prepare: (backend: Backend) => Job): Record<string, Contender> {
  return { ours: () => prepare('wasm'), twin: () => prepare('js') };
}

/** How many times as fast as `other` we are. */
export function speedUp(other: string, atLeast?: number, ours = 'ours'): Figure {
  const unit = `× ${other}${ours === 'ours' ? '' : ` on the ${ours}`}`;
  return { unit, atLeast, of: (round) => round[other].mean / round[ours].mean };
}

/** Our time in units of a yardstick. */
export function cost(yardstick: string, atMost?: number, statistic?: 'mean' | 'median' | 'worst'): Figure {
  const unit = ` ${yardstick}${statistic ? `, ${statistic}` : ''}`;
  return { unit, atMost, of: (round) => round.ours[statistic ?? 'mean'] / round[yardstick].mean };
}

/** One of a contender's facts. */
export function fact(name: string, atMost?: number, contender = 'ours'): Figure {
  return {
    unit: ` ${name}${contender === 'ours' ? '' : ` (${contender})`}`,
    atMost,
    of: (round) => round[contender][name],
  };
}

/** The facts of a query that takes `stats`. */
export function meanNodes<Query>(queries: Query[], run: (query: Query, stats: Stats) => unknown): Sample {
  const stats = { nodes: 0, points: 0 };
  for (const query of queries) run(query, stats);
  return { nodes: stats.nodes / queries.length };
}
