import { show } from '../checks/errors.js';
import { hide } from '../checks/hidden.js';
import { checkOptions, checkStats, type QueryOptions } from '../checks/options.js';
import { checkCount, checkLength, checkLimit } from '../checks/values.js';
import {
  metricOfPosition,
  readPosition,
  readPositions,
  readVector,
  type ItemList,
  type ParsedPositions,
  type PositionLike,
  type PositionList,
} from '../geometry/positions.js';
import type { Box } from '../geometry/box.js';
import { UNDECIDED } from '../geometry/default-metrics.js';
import { readBox, type BoxLike } from '../geometry/read-box.js';
import type { Metric, MetricName } from '../geometry/metric.js';
import type { Position, Vector } from '../geometry/vector.js';
import { checkBackend, type Backend, type BackendChoice } from '../memory/heap.js';
import { NO_NODE } from '../kernels/tree/layout.js';
import { nearestBatch, type NearestBatch } from './search/batch.js';
import { browse, type SearchOptions } from './search/browse.js';
import { findLeaf } from './find-leaf.js';
import { checkNewId, readExclude } from './ids.js';
import { loadGroups, loadTree, type IndexOptions } from './load.js';
import { nearest } from './search/nearest.js';
import { idsInBoxes, idsInCircle } from './search/range.js';
import type { Neighbor } from './search/neighbor.js';
import { attachTree, shareTrees, type SharedIndex } from './share.js';
import { openTree, saveTree } from './snapshot/snapshot.js';
import { Tree } from './tree.js';
import { insertPoint, movePoint, removePoint } from './update/update.js';
import { checkFilter, type TreeView } from './view.js';

/** The options of `browse`. */
export interface BrowseOptions extends QueryOptions {
  /** The farthest that a result may be, inclusive: metres under `geo`. */
  maxDistance?: number;
}

/** The options of `nearest`. */
export interface NearestOptions extends BrowseOptions {
  /** How many points to find. The default is 1. `nearest` also takes `Infinity`, for all of them. */
  k?: number;
}

/** The options of `nearestBatch`. */
export interface NearestBatchOptions extends NearestOptions {
  /** One id for each point, which its row leaves out, as for each shop's nearest other shop. −1 leaves out none. */
  exclude?: ArrayLike<number>;
}

const RANGE_OPTIONS = ['filter', 'stats'] as const;
const BROWSE_OPTIONS = ['maxDistance', ...RANGE_OPTIONS] as const;
const NEAREST_OPTIONS = ['k', ...BROWSE_OPTIONS] as const;
const BATCH_OPTIONS = [...NEAREST_OPTIONS, 'exclude'] as const;
const INSERT_OPTIONS = ['id'] as const;

function checkSearch(tree: Tree, { maxDistance, filter, stats }: BrowseOptions): SearchOptions {
  return {
    maxDistance: checkLimit(maxDistance, 'maxDistance'),
    filter: checkFilter(filter, tree),
    stats: checkStats(stats),
  };
}

function checkK({ k }: NearestOptions): number {
  return k === undefined ? 1 : checkCount(k, 'k');
}

/** The k that stands for `Infinity`. A search takes memory for k points, so it pays to count those within `maxDistance` first. */
function countWithin(tree: Tree, from: Vector, { maxDistance = Infinity }: SearchOptions): number {
  return maxDistance === Infinity ? tree.size : idsInCircle(tree, from, maxDistance, {}).length;
}

function checkId(id: number): number {
  return checkCount(id, 'id', -Infinity);
}

/** The metric that a position is read in: the tree's own, once it has one. */
function metricFor({ metric }: Tree, position: PositionLike): Metric {
  return metric === UNDECIDED ? metricOfPosition(position) : metric;
}

const TREE = Symbol('tree');

/**
 * Points in an R*-tree, on the plane or on the globe. A point's id is its place in the input, or your own. Distances
 * are in the data's units under `planar`, and great-circle metres under `geo`. Costs are typical ones, for n points.
 */
export class PointIndex {
  declare private readonly [TREE]: () => Tree;

  private constructor(tree: unknown) {
    if (!(tree instanceof Tree)) throw new TypeError('Build an index with PointIndex.from(points), not with new.');
    hide(this, TREE, tree);
  }

  /** Indexes a copy of the points, in O(n log n). Bare `[longitude, latitude]` pairs need `metric: 'geo'`. */
  static from(points: PositionList, options?: Omit<IndexOptions, 'position'>): PointIndex;
  /** Indexes the positions of any items, in O(n log n). */
  static from<Item>(items: ItemList<Item> | ParsedPositions<Item>, options?: IndexOptions<Item>): PointIndex;
  static from(points: unknown, options?: IndexOptions): PointIndex {
    return new PointIndex(loadTree(points, options));
  }

  /** One index for each key, in O(n log n). For a flat array, `key` gets `[x, y]`. */
  static groupBy<Key>(
    items: Float64Array,
    key: (item: Position, id: number) => Key,
    options?: IndexOptions<Position>,
  ): Map<Key, PointIndex>;
  /** One index for each key, in O(n log n). Ids are as in `from`. For a parsed file, `key` gets a row's properties. */
  static groupBy<Item, Key>(
    items: ItemList<Item> | ParsedPositions<Item>,
    key: (item: Item, id: number) => Key,
    options?: IndexOptions<Item>,
  ): Map<Key, PointIndex>;
  static groupBy<Key>(
    items: unknown,
    key: (item: never, id: number) => Key,
    options?: IndexOptions,
  ): Map<Key, PointIndex> {
    return new Map(loadGroups(items, key, options).map(([group, tree]) => [group, new PointIndex(tree)]));
  }

  /** Opens what `toBytes` saved, in O(n). Throws `BAD_SNAPSHOT` if it is cut, damaged or of a newer format. */
  static fromBytes(bytes: Uint8Array | ArrayBuffer, options?: { backend?: BackendChoice }): PointIndex {
    return new PointIndex(openTree(bytes, checkBackend(checkOptions(options, ['backend']).backend)));
  }

  /** A read-only index over what `share` returned, in O(1). It copies nothing. */
  static attach(handle: SharedIndex): PointIndex {
    return new PointIndex(attachTree(handle));
  }

  /** How many points it holds. */
  get size(): number {
    return this[TREE]().size;
  }

  /** How it measures distance. */
  get metric(): MetricName {
    return this[TREE]().metric.name;
  }

  /** What runs its kernels. */
  get backend(): Backend {
    return this[TREE]().backend;
  }

  /** The least and greatest x and y, or `null` if it is empty. O(1). */
  get bounds(): Box | null {
    const tree = this[TREE]();
    return tree.size === 0 ? null : tree.box(tree.root);
  }

  /** The bytes that it holds, room for growth included. */
  get byteLength(): number {
    const { block, leafOfId } = this[TREE]();
    return block.byteLength + (leafOfId?.byteLength ?? 0);
  }

  /** A point's position, in O(1). The first call of `point`, `remove` or `move` builds a table of ids, in O(n). */
  point(id: number): Position | undefined {
    const tree = this[TREE]();
    const leaf = findLeaf(tree, checkId(id));
    if (leaf === NO_NODE) return undefined;
    const slot = tree.slotOf(leaf, id);
    return [tree.x(leaf, slot), tree.y(leaf, slot)];
  }

  /** The distance between two positions, exactly as the queries measure it. O(1). */
  distance(a: PositionLike, b: PositionLike): number {
    const metric = metricFor(this[TREE](), a);
    return metric.distance(readVector(a, 'a', metric), readVector(b, 'b', metric));
  }

  /** Adds a point and returns its id, which is above every id so far unless you give a free one. O(log n). */
  insert(point: PositionLike, options?: { id?: number }): number {
    // `points.forEach(index.insert, index)` passes a third argument, and a second that is no option.
    const { id } = checkOptions(arguments.length > 2 ? undefined : options, INSERT_OPTIONS);
    const tree = this[TREE]();
    const metric = metricFor(tree, point);
    const position = readPosition(point, 'point', metric, 'stored');
    return insertPoint(tree, position, metric, id === undefined ? undefined : checkNewId(id, 'id'));
  }

  /** Removes a point, and says whether it was there. O(log n). */
  remove(id: number): boolean {
    return removePoint(this[TREE](), checkId(id));
  }

  /** Moves a point, which keeps its id. O(log n). */
  move(id: number, point: PositionLike): void {
    const tree = this[TREE]();
    movePoint(tree, checkId(id), readPosition(point, 'point', tree.metric, 'stored'));
  }

  /** The ids in a box, edges included, in any order. Under `geo`, west > east crosses 180°. O(log n + results). */
  range(box: BoxLike, options?: QueryOptions): number[] {
    const tree = this[TREE]();
    return idsInBoxes(tree, readBox(box, 'box', tree.metric), checkSearch(tree, checkOptions(options, RANGE_OPTIONS)));
  }

  /** The ids within `radius` of `center`, rim included, in any order. O(log n + results). */
  within(center: PositionLike, radius: number, options?: QueryOptions): number[] {
    const tree = this[TREE]();
    const search = checkSearch(tree, checkOptions(options, RANGE_OPTIONS));
    return idsInCircle(tree, readVector(center, 'center', tree.metric), checkLength(radius, 'radius'), search);
  }

  /** The `k` nearest points, nearest first and then by lower id. O(log n + k log k). */
  nearest(point: PositionLike, options?: NearestOptions): Neighbor[] {
    const tree = this[TREE]();
    const given = checkOptions(options, NEAREST_OPTIONS);
    const from = readVector(point, 'point', tree.metric);
    const search = checkSearch(tree, given);
    return nearest(tree, from, given.k === Infinity ? countWithin(tree, from, search) : checkK(given), search);
  }

  /** All points, lazily, in the order of `nearest`. O(log n) a step. Throws `INDEX_CHANGED` once the index changes. */
  browse(point: PositionLike, options?: BrowseOptions): IterableIterator<Neighbor> {
    const tree = this[TREE]();
    const search = checkSearch(tree, checkOptions(options, BROWSE_OPTIONS));
    return browse(tree, readVector(point, 'point', tree.metric), search);
  }

  /** `nearest` for each of many points, faster than a loop and without result objects. */
  nearestBatch(points: PositionList, options?: NearestBatchOptions): NearestBatch {
    const tree = this[TREE]();
    const given = checkOptions(options, BATCH_OPTIONS);
    const { coordinates } = readPositions(points, 'points', tree.metric);
    const exclude = readExclude(given.exclude, coordinates.length / 2);
    return nearestBatch(tree, coordinates, checkK(given), checkSearch(tree, given), exclude);
  }

  /** A snapshot of 20 bytes a point, which every later release can open. O(n), or O(n log n) after updates. */
  toBytes(): Uint8Array {
    return saveTree(this[TREE]());
  }

  /** A frozen copy in shared memory, to post to workers. O(n). A browser page must be cross-origin isolated. */
  share(): SharedIndex {
    return shareTrees([this[TREE]()])[0];
  }

  /** What Node's `console.log` shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `PointIndex { size: ${this.size}, metric: '${this.metric}', backend: '${this.backend}' }`;
  }
}

function unwrap(index: unknown, name: string): Tree {
  const tree = (index as { [TREE]?: () => Tree } | null | undefined)?.[TREE]?.();
  if (tree !== undefined) return tree;
  throw new TypeError(`${name} must be a PointIndex, such as PointIndex.from(points) gives, got ${show(index)}.`);
}

/** The read-only view of an index's tree. `name` is what an error calls the argument. */
export function treeOf(index: PointIndex, name: string = 'index'): TreeView {
  return unwrap(index, name);
}

/** `share` for several indexes, in one shared memory. */
export function shareAll(indexes: readonly PointIndex[]): SharedIndex[] {
  return shareTrees(indexes.map((index) => unwrap(index, 'index')));
}
