import { IdMap } from './id-map.js';
import type { Tree } from './tree.js';

function mapIds(tree: Tree): IdMap {
  const map = new IdMap();
  map.reserve(tree.size);
  tree.forEachLeaf((leaf) => {
    for (let slot = 0; slot < tree.count(leaf); slot++) map.set(tree.id(leaf, slot), leaf);
  });
  return map;
}

/** The leaf that holds an id, or `NO_NODE`. The first call on a tree builds its map, in O(n). */
export function findLeaf(tree: Tree, id: number): number {
  return (tree.leafOfId ??= mapIds(tree)).get(id);
}
