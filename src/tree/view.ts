import { checkAnswer, checkCallback } from '../checks/callbacks.js';
import type { Deadline } from '../checks/deadline.js';
import { HereaboutsError } from '../checks/errors.js';
import type { Filter } from '../checks/options.js';
import type { Box } from '../geometry/box.js';
import type { Metric } from '../geometry/metric.js';
import type { Vector } from '../geometry/vector.js';
import type { Backend } from '../memory/heap.js';
import type { Workspace } from '../memory/workspace.js';

/**
 * The read-only view of a tree that queries work through. A node is an opaque positive integer, and its entries are in
 * slots 0 to `count(node) − 1`. Axes 0 and 1 are x and y as given; a geo tree also has its unit vectors on axes 2 to 4.
 */
export interface TreeView {
  readonly metric: Metric;
  readonly backend: Backend;
  readonly size: number;
  /** Above every id that the tree has held. */
  readonly nextId: number;
  /** Where the kernels of `withWorkspace` find the tree. */
  readonly address: number;
  /** An empty tree's root is an empty leaf. */
  readonly root: number;
  /** Grows with every change. Nodes of an older version mean nothing. */
  readonly version: number;
  /** The most entries that any node holds. */
  readonly maxEntries: number;
  /** The axes of the embedded vectors are `vectorAxis` to `axes − 1`: 0 and 1 on the plane, 2 to 4 on the sphere. */
  readonly vectorAxis: number;
  readonly axes: number;

  /** 0 for a leaf, and one more for each step up. */
  level(node: number): number;
  isLeaf(node: number): boolean;
  count(node: number): number;
  /** From left to right. */
  forEachLeaf(visit: (leaf: number) => void): void;

  id(leaf: number, slot: number): number;
  x(leaf: number, slot: number): number;
  y(leaf: number, slot: number): number;
  coordinate(leaf: number, slot: number, axis: number): number;
  vector(leaf: number, slot: number): Vector;

  child(branch: number, slot: number): number;
  /** How many points lie under a child. */
  total(branch: number, slot: number): number;
  /** The sides of a child's tight box. */
  low(branch: number, slot: number, axis: number): number;
  high(branch: number, slot: number, axis: number): number;

  /** The box around a whole node, in x and y. */
  box(node: number): Box;

  /**
   * By slot, the distance from `from` to each point of a leaf, or a lower bound of the distance to each child of a
   * branch. The array is scratch space: read it before the next scan or query, and so before calling a filter.
   */
  scan(node: number, from: Vector): Float64Array;

  /** Lends `work` memory whose kernels also read this tree in place. Above `TREE_ROOM_BYTES` those are the twins. */
  withWorkspace<T>(byteLength: number, work: (workspace: Workspace) => T): T;
}

/** Throws `INDEX_CHANGED` if the tree is no longer at `version`. */
export function checkUnchanged(tree: TreeView, version: number): void {
  if (tree.version === version) return;
  throw new HereaboutsError('INDEX_CHANGED', 'The index changed during a search; make changes before or after it.');
}

/** The `filter` option, if given, wrapped so that a change to the tree, or the deadline, stops the query at once. */
export function checkFilter(filter: Filter | undefined, tree: TreeView, deadline?: Deadline): Filter | undefined {
  if (filter === undefined) return undefined;
  checkCallback(filter, 'filter');
  const { version } = tree;
  return (id) => {
    deadline?.throwIfPassed();
    const keep = checkAnswer(filter(id), 'filter');
    checkUnchanged(tree, version);
    return Boolean(keep);
  };
}
