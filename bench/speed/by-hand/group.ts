// Best first over rbush's nodes, as rbush-knn goes, with a cap around each node to bound the members' distances.
import RBush, { type BBox } from 'rbush';
import TinyQueue from 'tinyqueue';
import { toPairs, type XY } from '../../support/generators.js';
import { metres, placeAt, type Place } from './globe.js';

interface RBushNode extends BBox {
  children?: RBushNode[];
}

/** All places under it lie within `radius` of `center`. A place is a cap without children. */
export interface Cap {
  center: Place;
  radius: number;
  children: Cap[];
}

function capOf({ minX, minY, maxX, maxY, children = [] }: RBushNode): Cap {
  const center = placeAt([(minX + maxX) / 2, (minY + maxY) / 2]);
  const caps = children.map(capOf);
  const farthest = (cap: Cap): number =>
    cap.children.length === 0 ? metres(center, cap.center) : Math.max(...cap.children.map(farthest));
  return { center, radius: Math.max(0, ...caps.map(farthest)), children: caps };
}

export function capTree(points: Float64Array): Cap {
  const boxes = toPairs(points).map(([x, y]) => ({ minX: x, minY: y, maxX: x, maxY: y }));
  return capOf(new RBush<BBox>().load(boxes).toJSON() as RBushNode);
}

export function meetByHand(root: Cap, group: XY[], k: number, aggregate: 'sum' | 'max'): number[] {
  const members = group.map(placeAt);
  const queue = new TinyQueue([{ cap: root, bound: 0 }], (a, b) => a.bound - b.bound);
  const best: number[] = [];
  while (best.length < k && queue.length > 0) {
    const { cap: parent, bound: score } = queue.pop()!;
    if (parent.children.length === 0) best.push(score);
    for (const cap of parent.children) {
      let bound = 0;
      for (const member of members) {
        const least = Math.max(0, metres(member, cap.center) - cap.radius);
        bound = aggregate === 'sum' ? bound + least : Math.max(bound, least);
      }
      queue.push({ cap, bound });
    }
  }
  return best;
}
