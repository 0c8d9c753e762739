// One step of the greedy route, which is the first upper bound of both methods.
import { addStats } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import { GRACE_NODES, type RouteRequest, type TreeEntry } from '../../queries/route/request.js';

export interface NearestStop {
  stop: TreeEntry & Vector;
  distance: number;
  /** False if the deadline made it settle for a point that may not be the nearest. */
  isNearest: boolean;
}

/** The nearest point of a type that the filter accepts, if there is one. */
export function nearestStop(request: RouteRequest, from: Vector, type: number): NearestStop | undefined {
  const { trees, filter, deadline, stats } = request;
  const tree = trees[type];
  let best: NearestStop | undefined;
  let visited = 0;
  const descend = (node: number): void => {
    if (++visited > GRACE_NODES && best?.isNearest) best.isNearest = !deadline.hasPassed();
    if (best?.isNearest === false) return;
    const length = tree.count(node);
    addStats(stats, 1, tree.isLeaf(node) ? length : 0);
    const distances = tree.scan(node, from);
    const entries = Array.from({ length }, (_, slot) => ({ slot, distance: distances[slot] }));
    for (const { slot, distance } of entries.sort((a, b) => a.distance - b.distance)) {
      if (best !== undefined && distance >= best.distance) return;
      if (!tree.isLeaf(node)) descend(tree.child(node, slot));
      else if (filter === undefined || filter(tree.id(node, slot), type)) {
        best = { stop: { ...tree.vector(node, slot), type, node, slot }, distance, isNearest: true };
      }
    }
  };
  descend(tree.root);
  return best;
}
