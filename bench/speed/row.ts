// What a row of the benchmark is made of.
import type { Stats } from '../papers/trial.js';

/** The timed work of one contender: `run`, once for each query. */
export interface Job<Query = unknown, Result = unknown> {
  queries: Query[];
  run(query: Query): Result | Promise<Result>;
  /** What contenders must agree on. */
  answer(result: Result, query: Query): unknown;
  /** Times each query by itself, for a worst case. Too coarse for queries of a few microseconds. */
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

/** One contender in one round: milliseconds for a `pass`, and for its `mean` and `worst` operation; and facts. */
export type Sample = Record<string, number>;

/** A sample for each contender. */
export type Round = Record<string, Sample>;

/** Prepares a job, untimed, in the contender's own process. */
export type Contender = () => Job | Promise<Job>;

export interface Row {
  name: string;
  /** `ours` is the library as it comes, `twin` is its TypeScript backend, and the rest are peers. */
  contenders: Record<string, Contender>;
  /** Which time of a round counts. The default is the mean; the worst needs a job that is timed `separately`. */
  statistic?: 'mean' | 'worst';
  /** The names of the jobs' facts to report. */
  facts?: string[];
  /** The terminal shows every row, the performance page these, and the README a few of those. */
  shownIn?: 'page' | 'readme';
}

export type Backend = 'wasm' | 'js';

export function onBothBackends(prepare: (backend: Backend) => Job): Record<string, Contender> {
  return { ours: () => prepare('wasm'), twin: () => prepare('js') };
}

/** The facts of a query that takes `stats`. */
export function meanNodes<Query>(queries: Query[], run: (query: Query, stats: Stats) => unknown): Sample {
  const stats = { nodes: 0, points: 0 };
  for (const query of queries) run(query, stats);
  return { nodes: stats.nodes / queries.length };
}
