// The two sums that all the methods are built on, by the kernels of the default query.
import type { Box } from '../../geometry/box.js';
import { SUM } from '../../kernels/group/layout.js';
import { withGroup, type Group } from '../../queries/group/group.js';
import { MAX_NODE_SIZE } from '../../kernels/tree/layout.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import type { TreeView } from '../../tree/view.js';

/** A data point, with its distance to the members so far: curr_dist in Papadias et al. */
export interface Candidate extends Neighbor {
  x: number;
  y: number;
}

/** Lends `work` the members at `coordinates`, ready for these sums. */
export function withSums<T>(tree: TreeView, coordinates: Float64Array, work: (group: Group) => T): T {
  return withGroup(tree, { coordinates }, SUM, MAX_NODE_SIZE, work);
}

/** Adds dist(p, Q), the sum of distances to the members, to the distance of each candidate p. */
export function addDistances(group: Group, candidates: readonly Candidate[]): void {
  const { points } = group;
  for (let first = 0; first < candidates.length; first += MAX_NODE_SIZE) {
    points.count = 0;
    while (points.count < MAX_NODE_SIZE && first + points.count < candidates.length) {
      const { id, x, y, distance } = candidates[first + points.count];
      points.setValue(points.add(id, x, y, 0), distance);
    }
    group.foldPoints();
    for (let point = 0; point < points.count; point++) candidates[first + point].distance = points.value(point);
  }
}

/** Σ mindist(N, q) over the members q, for the boxes N of one node. */
export function sumsOfMindists(group: Group, children: readonly { box: Box }[]): number[] {
  const { boxes } = group;
  boxes.count = 0;
  for (const { box } of children) {
    const entry = boxes.add(0, 0, 0, 0);
    boxes.setSides(entry, 0, box[0], box[2]);
    boxes.setSides(entry, 1, box[1], box[3]);
    boxes.setSides(entry, 2, 0, 0);
  }
  group.foldBoxes();
  return children.map((_, entry) => boxes.value(entry));
}
