// Builds a tree from all its points at once. `arrange` orders them top down, and `pack` fills the nodes bottom up.
// Both deal each level's nodes out evenly among the level above, so every node but the root is nearly full.
import { aligned, type BackendChoice, type Heap } from '../kernels/heap.js';
import { RESULT_CAPACITY } from '../kernels/layout.js';
import { withWorkspace } from '../kernels/workspace.js';
import { truncate, writeChild } from './entries.js';
import type { TreeShape } from './shape.js';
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

/** Lends columns for `size` points to `fill`, puts them in packing order, and hands them to `use`. */
export function withArranged<T>(
  shape: TreeShape,
  choice: BackendChoice,
  size: number,
  fill: (points: PointColumns) => void,
  use: (points: PointColumns) => T,
): T {
  return withWorkspace(choice, 16 * size + aligned(4 * size), (workspace) => {
    const points = { coordinates: workspace.floats(2 * size), ids: workspace.ints(size) };
    fill(points);
    arrange(workspace.heap, points, shape);
    return use(points);
  });
}

/** Returns a function that makes a leaf of each next range of the points. */
function leafPacker(tree: Tree, { coordinates, ids }: PointColumns): (from: number, to: number) => number {
  // The points live outside the tree's heap, so they pass through its scratch space, many leaves at a time.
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

/** Builds a tree over points in the order given, in O(n). Any order gives right answers; `arrange`'s gives fast ones. */
export function pack(shape: TreeShape, choice: BackendChoice, points: PointColumns, nextId: number): Tree {
  const sizes = tierSizes(points.ids.length, shape);
  const branches = sizes.slice(2).reduce((sum, nodes) => sum + nodes, 0);
  const tree = createTree(shape, choice, sizes[1], branches);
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

/** Builds a tree over the pairs in `all` that `ids` names, or over all of them, in O(n log n). */
export function bulkLoad(shape: TreeShape, choice: BackendChoice, all: Float64Array, ids?: readonly number[]): Tree {
  const fill = (points: PointColumns): void => {
    if (ids === undefined) {
      points.coordinates.set(all);
      for (let i = 0; i < points.ids.length; i++) points.ids[i] = i;
      return;
    }
    points.ids.set(ids);
    ids.forEach((id, i) => {
      points.coordinates[2 * i] = all[2 * id];
      points.coordinates[2 * i + 1] = all[2 * id + 1];
    });
  };
  const nextId = all.length / 2;
  return withArranged(shape, choice, ids?.length ?? nextId, fill, (points) => pack(shape, choice, points, nextId));
}
