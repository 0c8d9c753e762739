// The search for the least minimum. Every member has good points of its own, so the search visits each of them. It goes
// depth first and leaves behind the members that are too far from a box to matter, or it would cost members × members.
import { addStats } from '../../checks/options.js';
import type { Group } from './group.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { Ranking } from '../../tree/search/ranking.js';
import type { GroupQuery } from './arguments.js';
import { addBox, addPoints } from './batches.js';

/** The best points by their nearest member, as far as `limit`. Reorders the members. */
export function searchNearestMember(query: GroupQuery, group: Group, limit: number = Infinity): Neighbor[] {
  const { tree, k, stats } = query;
  const { points, boxes } = group;
  const ranking = new Ranking(k, limit);

  function visitLeaf(leaf: number): void {
    points.count = 0;
    addPoints(query, leaf, points, ranking.limit);
    group.foldPoints();
    for (let point = 0; point < points.count; point++) ranking.offer(points.link(point), points.value(point));
  }

  function visit(node: number): void {
    if (tree.isLeaf(node)) return visitLeaf(node);
    addStats(stats, 1, 0);
    boxes.count = 0;
    for (let slot = 0; slot < tree.count(node); slot++) addBox(tree, node, slot, boxes);
    group.foldBoxes();

    const children: { slot: number; bound: number }[] = [];
    for (let slot = 0; slot < boxes.count; slot++) {
      if (boxes.value(slot) <= ranking.limit) children.push({ slot, bound: boxes.value(slot) });
    }
    // A child only reorders the first `size` members, so its siblings still find them there.
    const { size } = group;
    for (const { slot, bound } of children.sort((a, b) => a.bound - b.bound)) {
      if (bound > ranking.limit) break;
      boxes.count = 0;
      addBox(tree, node, slot, boxes);
      group.keepNear(ranking.limit);
      visit(tree.child(node, slot));
      group.size = size;
    }
  }

  visit(tree.root);
  return ranking.sorted();
}
