// A new tree of the points that a filter accepts, under their own ids.
import type { Filter } from '../checks/options.js';
import { loadColumns } from '../tree/bulk-load.js';
import { treeShape } from '../tree/shape.js';
import type { Tree } from '../tree/tree.js';
import type { TreeView } from '../tree/view.js';

/** A load cannot be interrupted, so a search that must stop in time loads no more points than this. */
export const MAX_TIMED_LOAD = 100_000;
const IDS_PER_PAUSE = 64;

/**
 * Asks `filter` once about each point, and gives up if it accepts more than `most`. It must throw if the tree changes,
 * and `pause` may throw to stop the work. Release the new tree's block after use.
 */
export function loadAccepted(tree: TreeView, filter: Filter, most: number, pause: () => void): Tree | undefined {
  // Most filters look the id up in an array, which is several times faster in the ids' order than in the tree's.
  const answers = tree.nextId === tree.size ? askInOrder(tree.size, filter, most, pause) : undefined;
  if (answers === null) return undefined;
  const ids: number[] = [];
  const coordinates: number[] = [];
  tree.forEachLeaf((leaf) => {
    pause();
    for (let slot = 0, count = ids.length > most ? 0 : tree.count(leaf); slot < count; slot++) {
      const id = tree.id(leaf, slot);
      if (answers === undefined ? !filter(id) : answers[id] === 0) continue;
      ids.push(id);
      coordinates.push(tree.x(leaf, slot), tree.y(leaf, slot));
    }
  });
  if (ids.length > most) return undefined;
  const choice = tree.backend === 'js' ? 'js' : 'auto';
  return loadColumns(treeShape(tree.metric, undefined), choice, ids.length, tree.nextId, (points) => {
    points.ids.set(ids);
    points.coordinates.set(coordinates);
  });
}

/** By id, 1 where the filter accepts it, or `null` once it has accepted more than `most`. */
function askInOrder(count: number, filter: Filter, most: number, pause: () => void): Uint8Array | null {
  const answers = new Uint8Array(count);
  for (let id = 0, accepted = 0; id < count; id++) {
    if (id % IDS_PER_PAUSE === 0) pause();
    if (!filter(id)) continue;
    if (++accepted > most) return null;
    answers[id] = 1;
  }
  return answers;
}
