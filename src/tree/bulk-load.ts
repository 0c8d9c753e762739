// Builds a tree from all its points at once. `arrange` orders them top down, and `pack` fills the nodes bottom up.
// Both deal each level's nodes out evenly among the level above, so every node but the root is nearly full.
import type { Metric } from '../geometry/metric.js';
import { aligned, allocating, type BackendChoice, type Heap } from '../memory/heap.js';
import { RESULT_CAPACITY } from '../kernels/tree/layout.js';
import { withWorkspace } from '../memory/workspace.js';
import { truncate, writeChild } from './entries.js';
import { treeShape, type TreeShape } from './shape.js';
import { allocateNode, createTree } from './storage.js';
import type { Tree } from './tree.js';

/** Points as flat (x, y) pairs, and their ids. */
export interface PointColumns {
  coordinates: Float64Array;
  ids: Int32Array;
}

/** How many points, leaves, parents of leaves and so on there are, down to the one root. */
function tierSizes(size: number, { leaf, branch }: TreeShape): number[] {
  const sizes = [size, Math.max(1, Math.ceil(size / leaf.capacity))];
  for (let nodes = sizes[1]; nodes > 1; sizes.push(nodes)) nodes = Math.ceil(nodes / branch.capacity);
  return sizes;
}

/** Where, in the tier below, the share of the i-th node of a tier starts. */
function firstBelow(sizes: number[], tier: number, i: number): number {
  return Math.floor((i * sizes[tier - 1]) / sizes[tier]);
}

function firstPoint(sizes: number[], tier: number, i: number): number {
  for (; tier > 0; tier--) i = firstBelow(sizes, tier, i);
  return i;
}

function arrange(heap: Heap, { coordinates, ids }: PointColumns, shape: TreeShape): void {
  const { kernels, distances: box } = heap;
  const sizes = tierSizes(ids.length, shape);
  const pairsAddress = coordinates.byteOffset;
  const idsAddress = ids.byteOffset;

  /** Halves the points of some sibling nodes across their longer side, until each leaf has its own. */
  function divide(tier: number, first: number, end: number, from: number, to: number): void {
    if (end - first === 1) {
      if (tier > 1) divide(tier - 1, firstBelow(sizes, tier, first), firstBelow(sizes, tier, end), from, to);
      return;
    }
    const middle = (first + end) >>> 1;
    const nth = firstPoint(sizes, tier, middle);
    kernels.measurePoints(pairsAddress, from, to);
    const width = (box[2] - box[0]) * shape.metric.aspect((box[1] + box[3]) / 2);
    kernels.splitPoints(pairsAddress, idsAddress, width >= box[3] - box[1] ? 0 : 1, from, to, nth);
    divide(tier, first, middle, from, nth);
    divide(tier, middle, end, nth, to);
  }
  divide(sizes.length - 1, 0, 1, 0, ids.length);
}

/** Has `fill` write a tree's points to borrowed columns, puts them in packing order, and copies them to `result`. */
export function arrangeInto(result: PointColumns, tree: Tree, fill: (points: PointColumns) => void): void {
  const size = result.ids.length;
  withWorkspace(tree.choice, 16 * size + aligned(4 * size), (workspace) => {
    const points = { coordinates: workspace.floats(2 * size), ids: workspace.ints(size) };
    fill(points);
    arrange(workspace.heap, points, tree.shape);
    result.coordinates.set(points.coordinates);
    result.ids.set(points.ids);
  });
}

/** Returns a function that makes a leaf of each next range of the points. */
function leafPacker(tree: Tree, { coordinates, ids }: PointColumns): (from: number, to: number) => number {
  // The points may live outside the tree's heap, so they pass through its scratch space, many leaves at a time.
  const { heap } = tree;
  let stagedFrom = 0;
  let stagedTo = 0;
  return (from, to) => {
    if (to > stagedTo) {
      stagedFrom = from;
      stagedTo = from + RESULT_CAPACITY / 2;
      heap.distances.set(coordinates.subarray(2 * stagedFrom, 2 * stagedTo));
      heap.ids.set(ids.subarray(stagedFrom, stagedTo));
    }
    const leaf = allocateNode(tree, 0);
    heap.kernels.fillLeaf(tree.address, leaf, from - stagedFrom, to - from);
    truncate(tree, leaf, to - from);
    return leaf;
  };
}

/** A tree with no nodes yet, and just the room that `pack` needs for `size` points. */
export function treeWithRoom(shape: TreeShape, choice: BackendChoice, size: number): Tree {
  const [, leaves, ...branches] = tierSizes(size, shape);
  return createTree(
    shape,
    choice,
    leaves,
    branches.reduce((sum, nodes) => sum + nodes, 0),
  );
}

/** Fills a tree with points in the order given, in O(n). Any order gives right answers; `arrange`'s gives fast ones. */
export function pack(tree: Tree, points: PointColumns, nextId: number): Tree {
  const sizes = tierSizes(points.ids.length, tree.shape);
  const packLeaf = leafPacker(tree, points);

  function packNode(tier: number, i: number): number {
    const first = firstBelow(sizes, tier, i);
    const end = firstBelow(sizes, tier, i + 1);
    if (tier === 1) return packLeaf(first, end);
    const branch = allocateNode(tree, tier - 1);
    for (let child = first; child < end; child++) writeChild(tree, branch, child - first, packNode(tier - 1, child));
    truncate(tree, branch, end - first);
    return branch;
  }
  tree.root = packNode(sizes.length - 1, 0);
  tree.size = points.ids.length;
  tree.nextId = nextId;
  return tree;
}

/**
 * Columns at the end of a tree's own block, so that a load needs little more memory than its result. Nodes fill the
 * block from its start, and a point's slot is larger than its pair, so they never reach a pair that is not yet packed.
 */
function columnsAtEnd({ heap, block }: Tree, size: number): PointColumns {
  const pairsAddress = block.address + block.byteLength - 16 * size;
  return {
    coordinates: new Float64Array(heap.buffer, pairsAddress, 2 * size),
    ids: new Int32Array(heap.buffer, pairsAddress - 4 * size, size),
  };
}

/** Builds a tree over the `size` points that `fill` writes, in O(n log n). `nextId` is above all their ids. */
export function loadColumns(
  shape: TreeShape,
  choice: BackendChoice,
  size: number,
  nextId: number,
  fill: (points: PointColumns) => void,
): Tree {
  const tree = treeWithRoom(shape, choice, size);
  const { coordinates, ids } = columnsAtEnd(tree, size);
  fill({ coordinates, ids });
  arrange(tree.heap, { coordinates, ids }, shape);
  // The nodes do reach the ids, so those move out of the way.
  return pack(tree, { coordinates, ids: allocating(4 * size, () => ids.slice()) }, nextId);
}

/** Points as a caller gave them. Without `ids`, a point's id is its row. */
export interface GivenPoints {
  coordinates: Float64Array;
  ids: Int32Array | undefined;
  /** Above all their ids. */
  nextId: number;
}

/** Builds a tree over some `rows` of the points, or over all of them, in O(n log n). */
export function bulkLoad(shape: TreeShape, choice: BackendChoice, given: GivenPoints, rows?: readonly number[]): Tree {
  const { coordinates: all, ids: ownIds } = given;
  const size = rows?.length ?? all.length / 2;
  return loadColumns(shape, choice, size, given.nextId, ({ coordinates, ids }) => {
    if (rows === undefined) {
      coordinates.set(all);
      if (ownIds !== undefined) ids.set(ownIds);
      else for (let row = 0; row < size; row++) ids[row] = row;
      return;
    }
    rows.forEach((row, i) => {
      coordinates[2 * i] = all[2 * row];
      coordinates[2 * i + 1] = all[2 * row + 1];
      ids[i] = ownIds?.[row] ?? row;
    });
  });
}

/** Gives an empty tree the nodes of another metric. */
export function changeMetric(tree: Tree, metric: Metric): void {
  const { shape, choice, nextId, version, block } = tree;
  const empty = loadColumns(treeShape(metric, shape.nodeSize), choice, 0, nextId, () => {});
  Object.assign(tree, empty, { version });
  block.release?.();
}
