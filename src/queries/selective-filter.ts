// Under a selective filter, a tree's boxes and totals stand mostly for rejected points, so they prune little. Once a
// search has met enough of those to pay for a scan, it starts again on a new tree of the accepted points.
import type { Deadline } from '../checks/deadline.js';
import type { Filter } from '../checks/options.js';
import type { TreeView } from '../tree/view.js';
import { loadAccepted, MAX_TIMED_LOAD } from './accepted-points.js';

/** A rejected point costs a search about this many times what it costs a scan. */
const SCAN_SPEEDUP = 32;
/** Loading an accepted point costs about as much as this many rejections. */
const LOAD_COST = 2;
/** A new tree costs about as much as this many rejections, however small it is. */
const LEAST_PATIENCE = 64;

/** How many rejections among this many points a search should bear before it scans them all. */
export function patienceFor(size: number): number {
  return LEAST_PATIENCE + size / SCAN_SPEEDUP;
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
  const most = deadline.hasTimeLimit ? MAX_TIMED_LOAD : Infinity;
  const accepted = loadAccepted(tree, filter, most, () => deadline.tick());
  if (accepted === undefined) return search(tree, filter);
  try {
    return search(accepted);
  } finally {
    accepted.block.release?.();
  }
}
