// The k nearest points for a filter or a large k: nodes are opened nearest first, and points are sorted in batches.
import { addStats, type Filter } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import { allocating } from '../../memory/heap.js';
import type { SearchOptions } from './browse.js';
import { NodeQueue } from './node-queue.js';
import { sortNeighbors, type FoundNeighbors, type NeighborColumns, type SortSpace } from './sort-neighbors.js';
import type { TreeView } from '../view.js';

/** Columns up to this length are kept for the next search. */
const REUSED_LENGTH = 4096;

interface Shortlist extends NeighborColumns {
  readonly space: SortSpace;
}

/** A search takes this away while it runs, so one that a filter starts makes its own. */
let idle: Shortlist | undefined;

function createShortlist(length: number): Shortlist {
  const columns = (): NeighborColumns => ({ distances: new Float64Array(length), ids: new Int32Array(length) });
  return allocating(8 * length, () => ({ ...columns(), space: { ...columns(), buckets: new Int32Array(length) } }));
}

function search(tree: TreeView, from: Vector, k: number, options: SearchOptions, list: Shortlist): number {
  const { filter, stats } = options;
  const { distances, ids } = list;
  let limit = options.maxDistance ?? Infinity;
  let length = 0;
  // Sort when there are first k points, which sets a limit, and again whenever half as many more have come.
  let sortAt = k;
  const queue = new NodeQueue();
  queue.push(tree.root, 0);
  while (queue.length > 0 && queue.least <= limit) {
    const node = queue.pop();
    const count = tree.count(node);
    const scanned = tree.scan(node, from);
    if (!tree.isLeaf(node)) {
      addStats(stats, 1, 0);
      for (let slot = 0; slot < count; slot++)
        if (scanned[slot] <= limit) queue.push(tree.child(node, slot), scanned[slot]);
      continue;
    }
    addStats(stats, 1, count);
    const start = length;
    for (let slot = 0; slot < count; slot++) {
      distances[length] = scanned[slot];
      ids[length] = tree.id(node, slot);
      length += +(scanned[slot] <= limit);
    }
    if (filter !== undefined) length = keepPassing(list, start, length, filter);
    if (length < sortAt) continue;
    sortNeighbors(list, list.space, length);
    length = k;
    limit = distances[k - 1];
    sortAt = k + 1 + (k >> 1);
  }
  sortNeighbors(list, list.space, length);
  return Math.min(length, k);
}

function keepPassing({ distances, ids }: NeighborColumns, from: number, to: number, filter: Filter): number {
  let end = from;
  for (let i = from; i < to; i++) {
    if (!filter(ids[i])) continue;
    distances[end] = distances[i];
    ids[end++] = ids[i];
  }
  return end;
}

/** The answer as columns, which the next search overwrites. */
export function nearestBestFirst(tree: TreeView, from: Vector, k: number, options: SearchOptions): FoundNeighbors {
  const wanted = Math.min(k, tree.size);
  const length = wanted + (wanted >> 1) + tree.maxEntries;
  const list = length > REUSED_LENGTH ? createShortlist(length) : (idle ?? createShortlist(REUSED_LENGTH));
  if (list === idle) idle = undefined;
  const found = wanted === 0 ? 0 : search(tree, from, wanted, options, list);
  if (length <= REUSED_LENGTH) idle = list;
  return { distances: list.distances, ids: list.ids, length: found };
}
