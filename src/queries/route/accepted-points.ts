// New trees of the points that a route's filter accepts. Its types often share an index, so one scan serves them all.
import { checkAnswer } from '../../checks/callbacks.js';
import { loadColumns } from '../../tree/bulk-load.js';
import { treeShape } from '../../tree/shape.js';
import type { Tree } from '../../tree/tree.js';
import { checkUnchanged, type TreeView } from '../../tree/view.js';
import { watchTrees, type RouteFilter } from './request.js';

export interface Accepted {
  type: number;
  ids: number[];
  coordinates: number[];
}

/** The accepted points of each type. It stops asking about a type once that has more than `most`. */
export function findAccepted(trees: TreeView[], filter: RouteFilter, most: number, pause: () => void): Accepted[] {
  const checkTrees = watchTrees(trees);
  const found = trees.map((_, type): Accepted => ({ type, ids: [], coordinates: [] }));
  const scan = (tree: TreeView, node: number, lists: Accepted[]): void => {
    const { version } = tree;
    const count = tree.count(node);
    pause();
    if (!tree.isLeaf(node)) {
      for (let slot = 0; slot < count; slot++) scan(tree, tree.child(node, slot), lists);
      return;
    }
    for (const { type, ids, coordinates } of lists) {
      for (let slot = 0; slot < count && ids.length <= most; slot++) {
        const id = tree.id(node, slot);
        const isAccepted = checkAnswer(filter(id, type), 'filter');
        checkUnchanged(tree, version);
        if (!isAccepted) continue;
        ids.push(id);
        coordinates.push(tree.x(node, slot), tree.y(node, slot));
      }
    }
  };
  for (const tree of new Set(trees)) {
    scan(
      tree,
      tree.root,
      found.filter(({ type }) => trees[type] === tree),
    );
    checkTrees();
  }
  return found;
}

/** A tree like `whole`, of some of its points under their own ids. Release its block after use. */
export function loadAccepted(whole: TreeView, { ids, coordinates }: Accepted): Tree {
  const choice = whole.backend === 'js' ? 'js' : 'auto';
  return loadColumns(treeShape(whole.metric, undefined), choice, ids.length, 0, (points) => {
    points.ids.set(ids);
    points.coordinates.set(coordinates);
  });
}
