import { treeOf } from '../../src/tree/point-index.js';

function demand(holds, rule) {
  if (!holds) throw new Error(`Tree invariant broken: ${rule}`);
}

/** Returns the ids under a node and their tight box, as a low and a high for each axis. */
function checkNode(tree, node, level, seen) {
  const count = tree.count(node);
  const { capacity, minCount, stride } = tree.shapeOf(node);
  demand(!seen.has(node), 'a node has one parent');
  seen.add(node);
  demand(tree.level(node) === level, 'all leaves are at one depth');
  demand(count <= capacity, 'no node is overfull');
  demand(count >= (node !== tree.root ? minCount : level > 0 ? 2 : 0), 'no node is underfull');

  const axes = Array.from({ length: tree.axes }, (_, axis) => axis);
  const sidesOf = (slot) =>
    axes.map((axis) =>
      level === 0
        ? [tree.coordinate(node, slot, axis), tree.coordinate(node, slot, axis)]
        : [tree.low(node, slot, axis), tree.high(node, slot, axis)],
    );
  for (let slot = count; slot < stride; slot++) {
    demand(
      sidesOf(slot).every(([low]) => low === Infinity),
      'unused slots are out of reach',
    );
  }

  const ids = [];
  const entries = Array.from({ length: count }, (_, slot) => sidesOf(slot));
  entries.forEach((sides, slot) => {
    if (level === 0) {
      const embedded = tree.metric.embed(tree.x(node, slot), tree.y(node, slot));
      demand(tree.metric.distance(embedded, tree.vector(node, slot)) === 0, 'vectors match their positions');
      demand(!tree.leafOfId || tree.leafOfId.get(tree.id(node, slot)) === node, 'the id table is current');
      ids.push(tree.id(node, slot));
      return;
    }
    const child = tree.child(node, slot);
    const below = checkNode(tree, child, level - 1, seen);
    demand(tree.parent(child) === node, 'a child knows its parent');
    demand(tree.total(node, slot) === below.ids.length, 'totals are right');
    demand(String(sides) === String(below.box), 'boxes are tight');
    for (const id of below.ids) ids.push(id);
  });
  const box = axes.map((axis) => [
    Math.min(...entries.map((sides) => sides[axis][0])),
    Math.max(...entries.map((sides) => sides[axis][1])),
  ]);
  return { ids, box };
}

/** Throws unless the index is a well-formed R-tree that has lost no node. */
export function checkInvariants(index) {
  const tree = treeOf(index);
  const seen = new Set();
  const { ids } = checkNode(tree, tree.root, tree.level(tree.root), seen);
  demand(ids.length === index.size && new Set(ids).size === index.size, 'each id is there once');
  demand(tree.usedWords <= tree.f64.length, 'the nodes fit their block');
  let free = 0;
  for (const pool of [tree.leaves, tree.branches])
    for (let node = pool.firstFree; node; node = tree.parent(node)) free++;
  demand(tree.isReadOnly || seen.size + free === tree.leaves.made + tree.branches.made, 'every node is in use or free');
}
