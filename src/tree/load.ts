// Turns the arguments of `PointIndex.from` and `PointIndex.groupBy` into trees.
import { checkAnswer, checkCallback } from '../checks/callbacks.js';
import { checkOptions } from '../checks/options.js';
import { checkCount } from '../checks/values.js';
import { checkMetric } from '../geometry/check-metric.js';
import type { MetricName } from '../geometry/metric.js';
import { isFlat, isParsed, listItems, metricOfList, readPositions, type PositionLike } from '../geometry/positions.js';
import { checkBackend, type BackendChoice } from '../memory/heap.js';
import { MAX_NODE_SIZE } from '../kernels/tree/layout.js';
import { bulkLoad } from './bulk-load.js';
import { idAbove, readOwnIds } from './ids.js';
import { MIN_NODE_SIZE, treeShape } from './shape.js';
import type { Tree } from './tree.js';

/** How to build an index. */
export interface IndexOptions<Item = never> {
  /**
   * The default is `'geo'` for GeoJSON and lon/lat objects, a parsed file's own metric, and else `'planar'`. With no
   * points, the first `insert` decides.
   */
  metric?: MetricName;
  /** The default, `'auto'`, is WebAssembly wherever it can run. */
  backend?: BackendChoice;
  /** For experiments: the entries in a node, from 4 to 256. */
  nodeSize?: number;
  /** Your own id for each point: distinct whole numbers from 0 to 2³¹ − 1. The default is its place in the input. */
  ids?: ArrayLike<number>;
  /** Finds the position of an item that is not itself a position. */
  position?: (item: Item) => PositionLike;
}

const OPTION_NAMES = ['metric', 'backend', 'nodeSize', 'position', 'ids'] as const;

/** What `key` and `position` are called with. A parsed file gives its properties, and a flat array gives pairs. */
function itemsOf(list: unknown, name: string): readonly unknown[] {
  if (!isFlat(list)) return listItems(list, name);
  if (isParsed(list) && list.properties !== undefined) return list.properties;
  const { coordinates } = readPositions(list, name);
  return Array.from({ length: coordinates.length / 2 }, (_, id) => [coordinates[2 * id], coordinates[2 * id + 1]]);
}

/** Checked arguments. */
interface Loader {
  ownIds: Int32Array | undefined;
  /** Builds a tree over some rows of the input, or all. */
  build(rows?: number[]): Tree;
}

function prepare(list: unknown, name: string, options: IndexOptions | undefined): Loader {
  const { metric, backend, nodeSize, position, ids } = checkOptions(options, OPTION_NAMES);
  if (nodeSize !== undefined) checkCount(nodeSize, 'nodeSize', MIN_NODE_SIZE, MAX_NODE_SIZE);
  if (position !== undefined) checkCallback(position, 'position');
  const choice = checkBackend(backend);
  const chosenMetric = checkMetric(metric) ?? metricOfList(list);
  const positions =
    position === undefined ? list : itemsOf(list, name).map((item) => checkAnswer(position(item as never), 'position'));
  const read = readPositions(positions, name, chosenMetric, 'stored');
  const shape = treeShape(read.metric, nodeSize);
  const count = read.coordinates.length / 2;
  const ownIds = readOwnIds(ids, count);
  const given = { coordinates: read.coordinates, ids: ownIds, nextId: ownIds === undefined ? count : idAbove(ownIds) };
  return { ownIds, build: (rows) => bulkLoad(shape, choice, given, rows) };
}

export function loadTree(points: unknown, options: IndexOptions | undefined): Tree {
  return prepare(points, 'points', options).build();
}

export function loadGroups<Key>(
  list: unknown,
  key: (item: never, id: number) => Key,
  options: IndexOptions | undefined,
): [Key, Tree][] {
  checkCallback(key, 'key');
  const items = itemsOf(list, 'items');
  const groups = new Map<Key, number[]>();
  // An iterator can be read only once.
  const isIterator = typeof (list as Iterator<unknown>).next === 'function';
  const { ownIds, build } = prepare(isIterator ? items : list, 'items', options);
  for (let row = 0; row < items.length; row++) {
    const group = checkAnswer(key(items[row] as never, ownIds?.[row] ?? row), 'key');
    const rows = groups.get(group);
    if (rows === undefined) groups.set(group, [row]);
    else rows.push(row);
  }
  return Array.from(groups, ([group, rows]) => [group, build(rows)]);
}
