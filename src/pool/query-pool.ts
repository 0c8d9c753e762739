import { availableParallelism } from 'node:os';
import { HereaboutsError, show } from '../checks/errors.js';
import { checkOptions, checkSignal } from '../checks/options.js';
import { checkChoice, checkCount } from '../checks/values.js';
import { PLANAR } from '../geometry/plane/metric.js';
import type { Metric } from '../geometry/metric.js';
import { readPosition, readPositions, type PositionList } from '../geometry/positions.js';
import type * as library from '../index.js';
import { emptyBatch, type NearestBatch } from '../tree/search/batch.js';
import { readExclude } from '../tree/ids.js';
import { PointIndex, shareAll, treeOf, type NearestBatchOptions } from '../tree/point-index.js';
import { packBlocks, packGroups } from './inputs.js';
import { countOf, QUERY_NAMES, type QueryName } from './protocol.js';
import { Threads } from './threads.js';

/** The options of `QueryPool.create`. */
export interface PoolOptions {
  /** How many threads to start. The default is one for each core. */
  workers?: number;
}

/** What a call on a pool takes besides the query's own options. */
export interface CallOptions<On> {
  /** In a pool over a map: the key of the index to ask, or for `'shortestRoute'` a list of keys. */
  on?: On;
  /** Rejects the call with the signal's reason, and stops its work. */
  signal?: AbortSignal;
}

type Query<Name extends QueryName> = (typeof library)[Name];
type PooledOptions<Options, On> = Omit<NonNullable<Options>, 'filter' | 'stats'> & CallOptions<On>;

/** A call's options, checked as far as the caller's thread can. */
interface Prepared {
  on: number[];
  metric: Metric;
  signal: AbortSignal | undefined;
  options: Record<string, unknown>;
}

const MAX_WORKERS = 1024;
/** A block of a batch is large, so that its rows lie close together, but ends soon after an abort. */
const RESULTS_IN_BLOCK = 2 ** 19;
/** The key of the index in a pool that is not over a map. */
const ONLY = Symbol();

/** Answers many queries at once on worker threads, which all read one frozen copy of the index. Node only. */
export class QueryPool<Key = never> {
  readonly #indexes: Map<unknown, { position: number; metric: Metric }>;
  readonly #threads: Threads;
  #closing: Promise<void> | undefined;

  private constructor(indexes: ReadonlyMap<unknown, PointIndex>, workers: number) {
    if (!(indexes instanceof Map) || workers === undefined)
      throw new TypeError('Make a pool with await QueryPool.create(index), not with new.');
    const entries = [...indexes].map(([key, index], position) => {
      const { metric } = treeOf(index, key === ONLY ? 'index' : `The value for the key ${show(key)}`);
      return [key, { position, metric }] as const;
    });
    this.#indexes = new Map(entries);
    this.#threads = new Threads(shareAll([...indexes.values()]), workers);
  }

  /** Copies an index, or a map from `groupBy`, into shared memory, in O(n), and starts the workers. */
  static async create<Key = never>(
    index: PointIndex | ReadonlyMap<Key, PointIndex>,
    options?: PoolOptions,
  ): Promise<QueryPool<Key>> {
    const { workers = availableParallelism() } = checkOptions(options, ['workers']);
    const indexes = index instanceof Map ? index : new Map([[ONLY, index]]);
    const pool = new QueryPool<Key>(indexes, checkCount(workers, 'workers', 1, MAX_WORKERS));
    await pool.#threads.start();
    return pool;
  }

  /** The same as `index.nearestBatch`, shared out among the workers. */
  async nearestBatch(points: PositionList, options?: PooledOptions<NearestBatchOptions, Key>): Promise<NearestBatch> {
    const { on, metric, signal, options: given } = this.#prepare(options, false);
    const { exclude, ...own } = given as NearestBatchOptions;
    // An empty search checks the options just as the workers will.
    PointIndex.from([], { backend: 'js' }).nearestBatch([], own);
    const { k = 1 } = own;
    const { coordinates } = readPositions(points, 'points', metric);
    const rows = coordinates.length / 2;
    const batch = emptyBatch(rows * k);
    const blocks = this.#threads.count * Math.ceil((rows * k) / RESULTS_IN_BLOCK / this.#threads.count);
    const blockRows = blocks === 0 ? rows + 1 : Math.ceil(rows / blocks);
    const inputs = { ...packBlocks(coordinates, blockRows), exclude: readExclude(exclude, rows) };
    const task = { query: 'nearestBatch', on, options: own, ...inputs } as const;
    await this.#threads.run(task, signal, (block, answer) => {
      batch.ids.set((answer as NearestBatch).ids, block * blockRows * k);
      batch.distances.set((answer as NearestBatch).distances, block * blockRows * k);
    });
    return batch;
  }

  /** Runs a query once for each input, which is its second argument. The answers come in the order of the inputs. */
  async map<Name extends QueryName>(
    query: Name,
    inputs: Name extends 'groupNearest' ? Iterable<PositionList> : PositionList,
    options?: PooledOptions<Parameters<Query<Name>>[2], Name extends 'shortestRoute' ? readonly Key[] : Key>,
  ): Promise<ReturnType<Query<Name>>[]> {
    checkChoice(query, 'query', QUERY_NAMES);
    const { on, metric, signal, options: own } = this.#prepare(options, query === 'shortestRoute');
    if (query === 'shortestRoute' && own.end !== undefined) own.end = readPosition(own.end, 'end', metric);
    const packed =
      query === 'groupNearest'
        ? packGroups(inputs, metric)
        : packBlocks(readPositions(inputs, 'inputs', metric).coordinates, 1);
    const answers = new Array(countOf(packed));
    await this.#threads.run({ query, on, options: copyOptions(own), ...packed }, signal, (input, answer) => {
      answers[input] = answer;
    });
    return answers;
  }

  /** Lets the calls in progress finish, then ends the workers. An idle pool does not keep the process alive. */
  close(): Promise<void> {
    return (this.#closing ??= this.#threads.stop());
  }

  #prepare(given: unknown = {}, takesList: boolean): Prepared {
    if (this.#closing) throw new HereaboutsError('UNSUPPORTED', 'This pool is closed; create another.');
    if (typeof given !== 'object' || given === null || Array.isArray(given)) {
      throw new TypeError(`options must be an object such as { signal: … }, got ${show(given)}.`);
    }
    const { on, signal, filter, stats, ...options } = given as Record<string, unknown>;
    if (filter !== undefined || stats !== undefined) {
      const [name, cure] =
        filter === undefined ? ['stats', 'count on the index itself'] : ['filter', 'use groupBy and on'];
      throw new TypeError(`A pool takes no ${name} option, since it cannot cross threads; ${cure}.`);
    }
    const chosen = this.#keysOf(on, takesList).map((key) => this.#indexes.get(key)!);
    const metric = chosen[0]?.metric ?? PLANAR;
    return { on: chosen.map(({ position }) => position), metric, signal: checkSignal(signal), options };
  }

  #keysOf(on: unknown, takesList: boolean): unknown[] {
    if (this.#indexes.has(ONLY)) {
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
      if (this.#indexes.has(key)) continue;
      const Failure = key === undefined ? TypeError : RangeError;
      const name = takesList ? `on[${i}]` : 'on';
      throw new Failure(`${name} must be one of the map's keys, ${show([...this.#indexes.keys()])}, got ${show(key)}.`);
    }
    return keys;
  }
}

/** A copy that the caller can no longer change, and that is sure to reach the workers. */
function copyOptions(options: Record<string, unknown>): object {
  const entries = Object.entries(options).map(([name, value]) => {
    try {
      return [name, structuredClone(value)];
    } catch (cause) {
      throw new TypeError(`The option ${show(name)} must be plain data to cross threads, got ${show(value)}.`, {
        cause,
      });
    }
  });
  return Object.fromEntries(entries);
}
