// The points of a tree, lazily, in the order of a bound that grows with their distances from some anchors.
import TinyQueue from 'tinyqueue';
import { checkCap, MAX_NEIGHBORS } from '../checks/caps.js';
import type { Position, Vector } from '../geometry/vector.js';
import type { TreeView } from '../tree/view.js';

export interface Candidate {
  id: number;
  position: Position;
  bound: number;
}

export interface Ranking {
  anchors: Vector[];
  /** From the metres to each anchor. It must not fall as one of them grows, so that it also bounds a whole node. */
  boundOf(metres: Float64Array): number;
  /** Called before each node is opened, so that a long walk can be stopped. */
  checkTime(): void;
}

/** An entry of a node, which is a point if the node is a leaf. */
interface Entry {
  node: number;
  slot: number;
  bound: number;
  /** To the first anchor. Where bounds tie, as they do at 0, the nearer entry is the better guess. */
  metres: number;
}

/** Leaves out what has the bound `Infinity`. The caller must not go on once the tree has changed. */
export function* browseByBound(tree: TreeView, ranking: Ranking): Generator<Candidate, undefined> {
  const queue = new TinyQueue<Entry>([], (a, b) => a.bound - b.bound || a.metres - b.metres);
  const open = (node: number): void => {
    ranking.checkTime();
    checkCap(queue.length, MAX_NEIGHBORS, 'places', 'their bounds are about equal, so narrow the index');
    metresBySlot(tree, node, ranking.anchors).forEach((metres, slot) => {
      const bound = ranking.boundOf(metres);
      if (bound < Infinity) queue.push({ node, slot, bound, metres: metres[0] });
    });
  };
  if (tree.size > 0) open(tree.root);
  for (let entry = queue.pop(); entry !== undefined; entry = queue.pop()) {
    const { node, slot, bound } = entry;
    if (tree.isLeaf(node)) yield { id: tree.id(node, slot), position: [tree.x(node, slot), tree.y(node, slot)], bound };
    else open(tree.child(node, slot));
  }
}

function metresBySlot(tree: TreeView, node: number, anchors: Vector[]): Float64Array[] {
  const [count, width] = [tree.count(node), anchors.length];
  const metres = new Float64Array(count * width);
  anchors.forEach((anchor, at) => {
    const scanned = tree.scan(node, anchor);
    for (let slot = 0; slot < count; slot++) metres[slot * width + at] = scanned[slot];
  });
  return Array.from({ length: count }, (_, slot) => metres.subarray(slot * width, (slot + 1) * width));
}
