// The augmented R-tree of section V-C. Half the distance from a point to its (i − 1)-th neighbor is at most the radius of
// any circle that holds it among i points (Lemma 8). Each entry of a branch keeps the least such radius under it.
import { HereaboutsError } from '../../checks/errors.js';
import type { Search } from '../../queries/neighborhood/search.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { TreeView } from '../../tree/view.js';

/** The cap on `kappa` × points. Each takes a little over 8 bytes. */
const MAX_RADII = 2 ** 27;

interface Augmentation {
  version: number;
  kappa: number;
  /** By node, `kappa` radii for each slot. */
  radii: Map<number, Float64Array>;
}

const augmentations = new WeakMap<TreeView, Augmentation>();

function augment(index: PointIndex, tree: TreeView, kappa: number, search: Search): Augmentation {
  if (kappa * tree.size > MAX_RADII) {
    throw new HereaboutsError('TOO_LARGE', `${tree.size} points with kappa ${kappa} need over 1 GiB; lower kappa.`);
  }
  const radii = new Map<number, Float64Array>();
  // Equal points lie side by side in the leaves, and share one search.
  let last = { x: NaN, y: NaN, neighbors: [] as Neighbor[] };

  function neighborsOf(x: number, y: number): Neighbor[] {
    if (x !== last.x || y !== last.y) last = { x, y, neighbors: index.nearest([x, y], { k: kappa }) };
    search.spend(50 * kappa);
    return last.neighbors;
  }

  function fill(node: number): Float64Array {
    const rows = new Float64Array(kappa * tree.count(node)).fill(Infinity);
    for (let slot = 0; slot < tree.count(node); slot++) {
      const row = kappa * slot;
      if (tree.isLeaf(node)) {
        neighborsOf(tree.x(node, slot), tree.y(node, slot)).forEach(
          ({ distance }, i) => (rows[row + i] = distance / 2),
        );
        continue;
      }
      const below = fill(tree.child(node, slot));
      for (let at = 0; at < below.length; at++)
        rows[row + (at % kappa)] = Math.min(rows[row + (at % kappa)], below[at]);
    }
    radii.set(node, rows);
    return rows;
  }

  fill(tree.root);
  return { version: tree.version, kappa, radii };
}

/**
 * Says of an entry whether none of its points can be in the search's circle. The radii are built on first use, and again
 * after the index or `kappa` changes. They also serve a larger count or a filter, both of which only widen the circle.
 */
export function tooSparse(
  index: PointIndex,
  tree: TreeView,
  kappa: number,
  search: Search,
): (node: number, slot: number) => boolean {
  kappa = Math.min(kappa, tree.size);
  let augmentation = augmentations.get(tree);
  if (augmentation?.version !== tree.version || augmentation.kappa !== kappa) {
    augmentation = augment(index, tree, kappa, search);
    augmentations.set(tree, augmentation);
  }
  const { radii } = augmentation;
  const column = Math.min(search.count, kappa) - 1;
  const [minX, minY, maxX, maxY] = tree.box(tree.root);
  const radius = search.radius + search.tolerance({ x: Math.max(-minX, maxX), y: Math.max(-minY, maxY), z: 0 });
  return (node, slot) => radii.get(node)![kappa * slot + column] > radius;
}
