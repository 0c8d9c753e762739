// The two traversals of Papadias et al., section 2. A method supplies its heuristics, and takes the leaves that pass.
import TinyQueue from 'tinyqueue';
import { addStats } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import type { GroupQuery } from '../../queries/group/arguments.js';
import { lowestBoundFirst, type BoundedNode } from '../../queries/group/frontier.js';
import type { GnnQuery, MemorySearch } from './arguments.js';
import type { Best } from './best.js';
import { pointBox } from './boxes.js';
import { addDistances, type Candidate } from './sums.js';

export interface Child {
  node: number;
  box: Box;
}

export interface LeafPoint extends Candidate {
  box: Box;
}

/** Gives a lower bound of the sum to each child that it keeps, in the order for a depth-first visit. */
export type Heuristics = (children: Child[]) => BoundedNode[];

/** Visits a branch. */
export function readChildren({ tree, stats }: GroupQuery, branch: number): Child[] {
  addStats(stats, 1, 0);
  const children: Child[] = [];
  for (let slot = 0; slot < tree.count(branch); slot++) {
    children.push({
      node: tree.child(branch, slot),
      box: [
        tree.low(branch, slot, 0),
        tree.low(branch, slot, 1),
        tree.high(branch, slot, 0),
        tree.high(branch, slot, 1),
      ],
    });
  }
  return children;
}

/** Visits a leaf, for the points that pass the filter. */
export function readPoints({ tree, filter, stats }: GroupQuery, leaf: number): LeafPoint[] {
  addStats(stats, 1, tree.count(leaf));
  const points: LeafPoint[] = [];
  for (let slot = 0; slot < tree.count(leaf); slot++) {
    const id = tree.id(leaf, slot);
    const x = tree.x(leaf, slot);
    const y = tree.y(leaf, slot);
    if (filter === undefined || filter(id)) points.push({ id, distance: 0, x, y, box: pointBox(x, y) });
  }
  return points;
}

/** Yields each leaf whose bound is within `best.limit` when its turn comes. */
export function* traverse(query: GnnQuery, best: Best, heuristics: Heuristics): Generator<number> {
  const { tree } = query;
  const isDepthFirst = query.traversal === 'depth-first';
  const waiting = isDepthFirst ? new Array<BoundedNode>() : new TinyQueue<BoundedNode>([], lowestBoundFirst);
  waiting.push({ node: tree.root, bound: 0 });
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    if (next.bound > best.limit) {
      if (isDepthFirst) continue;
      return;
    }
    if (tree.isLeaf(next.node)) yield next.node;
    // Reversed, so that a stack gives them back in order.
    else for (const child of heuristics(readChildren(query, next.node)).reverse()) waiting.push(child);
  }
}

/** Offers a leaf's points in the order of a cheap lower bound, until the bound is beyond `best.limit`. */
export function scanLeaf(search: MemorySearch, leaf: number, boundOf: (point: LeafPoint) => number): void {
  const { group, best } = search;
  const passed = readPoints(search, leaf).filter((point) => boundOf(point) <= best.limit);
  for (const { item: point, key: bound } of sortedBy(passed, boundOf)) {
    if (bound > best.limit) return;
    addDistances(group, [point]);
    best.offer(point);
  }
}

/** The items in ascending order of a key, which is computed once for each. */
export function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): { item: Item; key: number }[] {
  return items.map((item) => ({ item, key: keyOf(item) })).sort((a, b) => a.key - b.key);
}
