// Under a selective filter, a tree's boxes and totals stand mostly for rejected points, so they prune little. Once a
// search has met enough of those to pay for a scan, it starts again on a new tree of the accepted points.
import type { Deadline } from '../checks/deadline.js';
import type { Filter } from '../checks/options.js';
import { loadColumns } from '../tree/bulk-load.js';
import { treeShape } from '../tree/shape.js';
import type { Tree } from '../tree/tree.js';
import type { TreeView } from '../tree/view.js';

/** A rejected point costs a search about this many times what it costs a scan. */
const SCAN_SPEEDUP = 16;
/** Loading an accepted point costs about as much as this many rejections. */
const LOAD_COST = 2;
/** A new tree costs about as much as this many rejections, however small it is. */
const LEAST_PATIENCE = 64;
/** A load cannot be interrupted, so under a `timeLimit` no more points than this are loaded. */
const MAX_TIMED_LOAD = 100_000;

/** How many rejections among this many points a search should bear before it scans them all. */
export function patienceFor(size: number): number {
  return LEAST_PATIENCE + size / SCAN_SPEEDUP;
}

/**
 * Lends `work` a tree of the points that pass `filter`, under their own ids. If loading them could overrun the
 * deadline, it lends the whole tree and the filter instead. It asks the filter once about each point.
 */
export function withAcceptedPoints<T>(
  tree: TreeView,
  filter: Filter,
  deadline: Deadline,
  work: (tree: TreeView, filter?: Filter) => T,
): T {
  const most = deadline.hasTimeLimit ? MAX_TIMED_LOAD : Infinity;
  const ids: number[] = [];
  const coordinates: number[] = [];
  const scan = (node: number): void => {
    deadline.tick();
    const isLeaf = tree.isLeaf(node);
    for (let slot = 0, count = tree.count(node); slot < count && ids.length <= most; slot++) {
      if (!isLeaf) scan(tree.child(node, slot));
      else if (filter(tree.id(node, slot))) {
        ids.push(tree.id(node, slot));
        coordinates.push(tree.x(node, slot), tree.y(node, slot));
      }
    }
  };
  scan(tree.root);
  if (ids.length > most) return work(tree, filter);

  const choice = tree.backend === 'js' ? 'js' : 'auto';
  const accepted: Tree = loadColumns(treeShape(tree.metric, undefined), choice, ids.length, 0, (points) => {
    points.ids.set(ids);
    points.coordinates.set(coordinates);
  });
  try {
    return work(accepted);
  } finally {
    accepted.block.release?.();
  }
}

/** Runs `search`, and if the filter turns out to be selective, runs it again on the accepted points alone. */
export function searchFiltered<T>(
  tree: TreeView,
  filter: Filter | undefined,
  deadline: Deadline,
  search: (tree: TreeView, filter?: Filter) => T,
): T {
  if (filter === undefined) return search(tree);
  const patience = patienceFor(tree.size);
  let asked = 0;
  let rejected = 0;
  // Each search has its own, since a filter may run other searches.
  const outOfPatience = Symbol('out of patience');
  try {
    return search(tree, (id) => {
      asked++;
      if (filter(id)) return true;
      const acceptedShare = 1 - ++rejected / asked;
      if (rejected > patience + LOAD_COST * acceptedShare * tree.size) throw outOfPatience;
      return false;
    });
  } catch (thrown) {
    if (thrown !== outOfPatience) throw thrown;
  }
  return withAcceptedPoints(tree, filter, deadline, search);
}
