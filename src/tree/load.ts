// Turns the arguments of `PointIndex.from` and `PointIndex.groupBy` into trees.
import { checkOptions } from '../checks/options.js';
import { checkCount, checkFunction } from '../checks/values.js';
import { checkMetric } from '../geometry/check-metric.js';
import type { MetricName } from '../geometry/metric.js';
import { isFlat, isParsed, listItems, metricOfList, readPositions, type PositionLike } from '../geometry/positions.js';
import { checkBackend, type BackendChoice } from '../memory/heap.js';
import { MAX_NODE_SIZE } from '../kernels/tree/layout.js';
import { bulkLoad } from './bulk-load.js';
import { MIN_NODE_SIZE, treeShape } from './shape.js';
import type { Tree } from './tree.js';

/** How to build an index. */
export interface IndexOptions<Item = never> {
  /** The default is `'geo'` for GeoJSON and lon/lat objects, a parsed file's own metric, and else `'planar'`. */
  metric?: MetricName;
  /** The default, `'auto'`, is WebAssembly wherever it can run. */
  backend?: BackendChoice;
  /** For experiments: the entries in a node, from 4 to 256. */
  nodeSize?: number;
  /** Finds the position of an item that is not itself a position. */
  position?: (item: Item) => PositionLike;
}

const OPTION_NAMES = ['metric', 'backend', 'nodeSize', 'position'] as const;

/** What `key` and `position` are called with. A parsed file gives its properties, and a flat array gives pairs. */
function itemsOf(list: unknown, name: string): readonly unknown[] {
  if (!isFlat(list)) return listItems(list, name);
  if (isParsed(list) && list.properties !== undefined) return list.properties;
  const { coordinates } = readPositions(list, name);
  return Array.from({ length: coordinates.length / 2 }, (_, id) => [coordinates[2 * id], coordinates[2 * id + 1]]);
}

/** Checks everything, and returns a function that builds a tree over some of the ids, or all. */
function prepare(list: unknown, name: string, options: IndexOptions | undefined): (ids?: number[]) => Tree {
  const { metric, backend, nodeSize, position } = checkOptions(options, OPTION_NAMES);
  if (nodeSize !== undefined) checkCount(nodeSize, 'nodeSize', MIN_NODE_SIZE, MAX_NODE_SIZE);
  if (position !== undefined) checkFunction(position, 'position');
  const choice = checkBackend(backend);
  const chosenMetric = checkMetric(metric) ?? metricOfList(list);
  const positions = position === undefined ? list : itemsOf(list, name).map((item) => position(item as never));
  const read = readPositions(positions, name, chosenMetric);
  const shape = treeShape(read.metric, nodeSize);
  return (ids) => bulkLoad(shape, choice, read.coordinates, ids);
}

export function loadTree(points: unknown, options: IndexOptions | undefined): Tree {
  return prepare(points, 'points', options)();
}

export function loadGroups<Key>(
  list: unknown,
  key: (item: never, id: number) => Key,
  options: IndexOptions | undefined,
): [Key, Tree][] {
  checkFunction(key, 'key');
  const items = itemsOf(list, 'items');
  const groups = new Map<Key, number[]>();
  // An iterator can be read only once.
  const isIterator = typeof (list as Iterator<unknown>).next === 'function';
  const build = prepare(isIterator ? items : list, 'items', options);
  for (let id = 0; id < items.length; id++) {
    const group = key(items[id] as never, id);
    const ids = groups.get(group);
    if (ids === undefined) groups.set(group, [id]);
    else ids.push(id);
  }
  return Array.from(groups, ([group, ids]) => [group, build(ids)]);
}
