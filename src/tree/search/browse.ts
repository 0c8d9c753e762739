// Points in order of distance, one at a time (Hjaltason and Samet, "Distance browsing in spatial databases", 1999).
import TinyQueue from 'tinyqueue';
import { checkCap, MAX_NEIGHBORS } from '../../checks/caps.js';
import { addStats, type QueryOptions } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import { compareNeighbors, type Neighbor } from './neighbor.js';
import { checkUnchanged, type TreeView } from '../view.js';

/** Checked options. */
export interface SearchOptions extends QueryOptions {
  maxDistance?: number;
  /** Says whether `browse` may leave out an entry of a node, with all that is under it. */
  prune?: (node: number, slot: number) => boolean;
}

/** Yields the points lazily, nearest first. Throws `INDEX_CHANGED` at the first step after a change to the tree. */
export function browse(tree: TreeView, from: Vector, options: SearchOptions): IterableIterator<Neighbor> {
  return browseVersion(tree, tree.version, from, options);
}

function* browseVersion(tree: TreeView, version: number, from: Vector, options: SearchOptions): Generator<Neighbor> {
  const { maxDistance = Infinity, filter, stats, prune } = options;
  checkUnchanged(tree, version);
  // A node waits under its negated number, so it is opened before any point at the same distance leaves.
  const queue = new TinyQueue<Neighbor>([{ id: -tree.root, distance: 0 }], compareNeighbors);
  for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
    if (next.id >= 0) {
      if (filter !== undefined && !filter(next.id)) continue;
      yield next;
      checkUnchanged(tree, version);
      continue;
    }
    const node = -next.id;
    const isLeaf = tree.isLeaf(node);
    const count = tree.count(node);
    const distances = tree.scan(node, from);
    checkCap(queue.length, MAX_NEIGHBORS, 'points', 'they are about equally far, so use nearest');
    addStats(stats, 1, isLeaf ? count : 0);
    for (let slot = 0; slot < count; slot++) {
      const distance = distances[slot];
      if (distance > maxDistance || prune?.(node, slot)) continue;
      queue.push({ id: isLeaf ? tree.id(node, slot) : -tree.child(node, slot), distance });
    }
  }
}
