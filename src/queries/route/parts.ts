// Keeps a search within its memory. One that does not fit starts again in a larger room, and then in parts.
import type { TreeView } from '../../tree/view.js';
import { Incumbent } from './incumbent.js';
import { runUntil, toRoute, type Route, type RouteRequest } from './request.js';
import { OutOfRoom, withRoom, type Capacity } from './room.js';
import { closeGap, type Progress } from './search.js';
import { Sites, type SlotRange } from './sites.js';

/**
 * Three of the first fit the resident workspace, for filters that ask for routes. The second takes 230 MB if it is all
 * used, and has room for the 2¹⁹ labels that one point for each of 16 types can need.
 */
const CAPACITIES: Capacity[] = [
  { sites: 60_000, labels: 75_000 },
  { sites: 1_000_000, labels: 1_900_000 },
];

/** The routes whose stop of each type lies in a range of its tree. */
interface Part extends Progress {
  ranges: SlotRange[];
}

/** `null` if a type has no point that the filter accepts. */
export function searchRoute(request: RouteRequest, capacities: Capacity[] = CAPACITIES): Route | null {
  const { trees, deadline } = request;
  if (trees.some((tree) => tree.size === 0)) return null;
  const best = new Incumbent();
  // At every pause, any shorter route belongs to a part that is still waiting.
  const waiting: Part[] = [{ ranges: trees.map((tree) => allOf(tree, tree.root)), lowerBound: 0 }];
  runUntil(deadline, (pause) => {
    for (let size = 0; waiting.length > 0;) {
      if (best.distance < Infinity) pause();
      const part = waiting.at(-1)!;
      const siteCounts = attempt(request, part, capacities[size], best, pause);
      if (siteCounts === undefined) waiting.pop();
      else if (size + 1 < capacities.length) size++;
      else waiting.splice(-1, 1, ...halve(part, siteCounts, trees));
    }
  });
  if (best.distance === Infinity) return null;
  const lowerBound = waiting.reduce((least, part) => Math.min(least, part.lowerBound), Infinity);
  return toRoute(request, best.stops, best.distance, lowerBound);
}

/** Searches a part. If it does not fit, gives the number of sites that each type took. */
function attempt(
  request: RouteRequest,
  part: Part,
  capacity: Capacity,
  best: Incumbent,
  pause: () => void,
): number[] | undefined {
  return withRoom(request.trees[0].backend, capacity, (room) => {
    const sites = new Sites(request, part.ranges, room);
    try {
      closeGap(request, sites, room, best, part, pause);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof OutOfRoom) return sites.counts;
      throw thrown;
    }
  });
}

function allOf(tree: TreeView, node: number): SlotRange {
  return { node, from: 0, to: tree.count(node) };
}

/** Shares out the points of the type that took most sites. A range of one point takes the fewest. */
function halve({ ranges, lowerBound }: Part, siteCounts: number[], trees: TreeView[]): Part[] {
  const type = siteCounts.indexOf(Math.max(...siteCounts));
  const tree = trees[type];
  let range = ranges[type];
  while (range.to - range.from === 1 && !tree.isLeaf(range.node))
    range = allOf(tree, tree.child(range.node, range.from));
  const middle = (range.from + range.to) >>> 1;
  return [
    { ...range, from: middle },
    { ...range, to: middle },
  ].map((half) => ({ ranges: ranges.map((own, other) => (other === type ? half : own)), lowerBound }));
}
