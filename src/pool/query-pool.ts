import { availableParallelism } from 'node:os';
import { HereaboutsError } from '../checks/errors.js';
import { hide } from '../checks/hidden.js';
import { checkOptions } from '../checks/options.js';
import { checkChoice, checkCount, tagOf } from '../checks/values.js';
import { readPosition, readPositions, type PositionList } from '../geometry/positions.js';
import type * as library from '../index.js';
import { emptyBatch, type NearestBatch } from '../tree/search/batch.js';
import { readExclude } from '../tree/ids.js';
import { PointIndex, shareAll, type NearestBatchOptions } from '../tree/point-index.js';
import { packBlocks, packGroups } from './inputs.js';
import { catalogOf, copyOptions, ONLY, prepareCall, type Catalog, type Prepared } from './options.js';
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

const MAX_WORKERS = 1024;
/** A block of a batch is large, so that its rows lie close together, but ends soon after an abort. */
const RESULTS_IN_BLOCK = 2 ** 19;

const PARTS = Symbol('parts');

function isMap(value: unknown): value is ReadonlyMap<unknown, PointIndex> {
  return tagOf(value) === 'Map';
}

/** Answers many queries at once on worker threads, which all read one frozen copy of the index. Node only. */
export class QueryPool<Key = never> {
  declare private readonly [PARTS]: () => { catalog: Catalog; threads: Threads };

  private constructor(indexes: ReadonlyMap<unknown, PointIndex>, workers: number) {
    if (!(indexes instanceof Map) || workers === undefined)
      throw new TypeError('Make a pool with await QueryPool.create(index), not with new.');
    hide(this, PARTS, { catalog: catalogOf(indexes), threads: new Threads(shareAll([...indexes.values()]), workers) });
  }

  /** Copies an index, or a map from `groupBy`, into shared memory, in O(n), and starts the workers. */
  static async create<Key = never>(
    index: PointIndex | ReadonlyMap<Key, PointIndex>,
    options?: PoolOptions,
  ): Promise<QueryPool<Key>> {
    const { workers = availableParallelism() } = checkOptions(options, ['workers']);
    const indexes = new Map<unknown, PointIndex>(isMap(index) ? index : [[ONLY, index]]);
    const pool = new QueryPool<Key>(indexes, checkCount(workers, 'workers', 1, MAX_WORKERS));
    await pool[PARTS]().threads.start();
    return pool;
  }

  /** The same as `index.nearestBatch`, shared out among the workers. */
  async nearestBatch(points: PositionList, options?: PooledOptions<NearestBatchOptions, Key>): Promise<NearestBatch> {
    const { threads, on, metric, signal, options: given } = this.prepare(options, false);
    const { exclude, ...own } = given as NearestBatchOptions;
    // An empty search checks the options just as the workers will.
    PointIndex.from([], { backend: 'js' }).nearestBatch([], own);
    const { k = 1 } = own;
    const { coordinates } = readPositions(points, 'points', metric);
    const rows = coordinates.length / 2;
    const batch = emptyBatch(rows * k);
    const blocks = threads.count * Math.ceil((rows * k) / RESULTS_IN_BLOCK / threads.count);
    const blockRows = blocks === 0 ? rows + 1 : Math.ceil(rows / blocks);
    const inputs = { ...packBlocks(coordinates, blockRows), exclude: readExclude(exclude, rows) };
    const task = { query: 'nearestBatch', on, options: own, ...inputs } as const;
    await threads.run(task, signal, (block, answer) => {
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
    const { threads, on, metric, signal, options: own } = this.prepare(options, query === 'shortestRoute');
    if (query === 'shortestRoute' && own.end !== undefined) own.end = readPosition(own.end, 'end', metric);
    const packed =
      query === 'groupNearest'
        ? packGroups(inputs, metric)
        : packBlocks(readPositions(inputs, 'inputs', metric).coordinates, 1);
    const answers = new Array(countOf(packed));
    await threads.run({ query, on, options: copyOptions(own), ...packed }, signal, (input, answer) => {
      answers[input] = answer;
    });
    return answers;
  }

  /** Lets the calls in progress finish, then ends the workers. An idle pool does not keep the process alive. */
  close(): Promise<void> {
    return this[PARTS]().threads.stop();
  }

  private prepare(options: unknown, takesList: boolean): Prepared & { threads: Threads } {
    const { catalog, threads } = this[PARTS]();
    if (threads.isStopping) throw new HereaboutsError('UNSUPPORTED', 'This pool is closed; create another.');
    return { threads, ...prepareCall(catalog, options, takesList) };
  }
}
