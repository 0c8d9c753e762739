// Ways to work through many starts. Each gives the answers in order and a block at a time, so that few are held at
// once.
import { availableParallelism } from 'node:os';
import type { QueryPool } from '../../pool/index.js';
import type { PointIndex } from '../../index.js';
import type { Answer } from '../answer.js';
import type { Start, Starts } from './starts.js';

/** A block ends after this long, so that progress shows and a closed pipe is noticed. */
const BLOCK_MILLISECONDS = 100;
/** Answers that outlive a few collections of young objects cost far more to free. */
export const BLOCK_ROWS = 256;
/** Threads take some tenths of a second to start and warm up, which less work than this would not repay. */
const WORTH_THREADS_MILLISECONDS = 1500;
const POOLED_BLOCK_MILLISECONDS = 500;
const REQUESTS_AT_ONCE = 4;

/** A query of the library that can run on this thread or on a pool, whose keys are the positions in `indexes`. */
export interface PooledQuery<Result> {
  indexes: PointIndex[];
  /** Work can be counted only on this thread. */
  countsWork: boolean;
  here(start: Start): Result;
  there(pool: QueryPool<number>, coordinates: Float64Array): Promise<Result[]>;
  toAnswer(result: Result, start: Start): Answer;
}

export function* oneByOne(starts: Starts, answer: (start: Start) => Answer): Iterable<Answer[]> {
  for (let next = 0; next < starts.count;) {
    const block: Answer[] = [];
    const end = performance.now() + BLOCK_MILLISECONDS;
    try {
      do block.push(answer(starts.get(next++)));
      while (next < starts.count && block.length < BLOCK_ROWS && performance.now() < end);
    } catch (error) {
      throw starts.blame(next - 1, error);
    }
    yield block;
  }
}

/** For questions that wait for a router. */
export async function* concurrently(
  starts: Starts,
  answer: (start: Start) => Promise<Answer>,
): AsyncIterable<Answer[]> {
  const pending: Promise<Answer>[] = [];
  for (let next = 0; next < starts.count || pending.length > 0;) {
    while (next < starts.count && pending.length < REQUESTS_AT_ONCE) {
      const start = starts.get(next++);
      pending.push(awaitedLater(answer(start).catch((error) => Promise.reject(starts.blame(start.number, error)))));
    }
    yield [await pending.shift()!];
  }
}

/** Begins on this thread, and moves to a pool once the rows left promise to take long. */
export async function* onEveryCore<Result>(starts: Starts, query: PooledQuery<Result>): AsyncIterable<Answer[]> {
  const mayMove = !query.countsWork && availableParallelism() > 1;
  let [done, spent] = [0, 0];
  const timed = (start: Start): Answer => {
    const before = performance.now();
    const result = query.here(start);
    spent += performance.now() - before;
    return query.toAnswer(result, start);
  };
  for (const block of oneByOne(starts, timed)) {
    yield block;
    done += block.length;
    const left = starts.count - done;
    if (mayMove && left > 1 && spent > BLOCK_MILLISECONDS && (spent / done) * left > WORTH_THREADS_MILLISECONDS) {
      const rowsPerCore = Math.min(Math.ceil((POOLED_BLOCK_MILLISECONDS * done) / spent), BLOCK_ROWS);
      return yield* onPool(starts, query, done, rowsPerCore * availableParallelism());
    }
  }
}

async function* onPool<Result>(
  starts: Starts,
  query: PooledQuery<Result>,
  from: number,
  blockRows: number,
): AsyncIterable<Answer[]> {
  // Loaded late, since it slows the start of every quick run.
  const { QueryPool } = await import('../../pool/index.js');
  const pool = await QueryPool.create(new Map(query.indexes.entries()));
  const begin = (first: number): Promise<Result[]> =>
    awaitedLater(query.there(pool, starts.coordinates(first, first + blockRows)));
  try {
    // The workers go on with the next block while this one is written.
    for (let first = from, next = begin(first); first < starts.count; first += blockRows) {
      const current = next;
      next = begin(first + blockRows);
      const results = await current.catch((error) => Promise.reject(blameInput(starts, first, error)));
      yield results.map((result, i) => query.toAnswer(result, starts.get(first + i)));
    }
  } finally {
    await pool.close();
  }
}

/** The pool names the failed input by its number in the block, which means nothing to the user. */
function blameInput(starts: Starts, first: number, error: Error): unknown {
  const match = / This came up at inputs\[(\d+)\]\./.exec(error.message);
  if (!match) return error;
  error.message = error.message.replace(match[0], '');
  return starts.blame(first + Number(match[1]), error);
}

/** A promise that fails before its turn comes must not end the process as unhandled. */
function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
