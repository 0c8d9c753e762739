// The best-first search for the least sum or maximum of a group that comes in blocks. Each pass over the blocks is
// dear, so it measures a whole batch of entries.
import TinyQueue from 'tinyqueue';
import { checkCap } from '../../checks/caps.js';
import { addStats } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import type { Entries, GroupTotals, TangentPlane } from './entries.js';
import { SUM } from '../../kernels/group/layout.js';
import type { Group } from './group.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { Ranking } from '../../tree/search/ranking.js';
import type { TreeView } from '../../tree/view.js';
import type { GroupQuery } from './arguments.js';
import { addBox, addPoints } from './batches.js';

/** A node, and the least that any point under it can score. */
export interface BoundedNode {
  node: number;
  bound: number;
}

export const lowestBoundFirst = (a: BoundedNode, b: BoundedNode): number => a.bound - b.bound;

interface WaitingNode extends BoundedNode {
  /** Under a sum, the plane that bounded the node, which bounds its entries at no cost for each member. */
  plane?: TangentPlane;
}

function holdsOnly(boxes: Entries, box: number, place: number[]): boolean {
  return place.every((value, axis) => boxes.low(box, axis) === value && boxes.high(box, axis) === value);
}

/** A search in rounds: `open` some nodes, `measure` their entries against every member, then `settle` them. */
export class Frontier {
  readonly ranking: Ranking;
  private readonly waiting = new TinyQueue<WaitingNode>([], lowestBoundFirst);
  private readonly query: GroupQuery;
  private readonly totals: GroupTotals;
  /** What a sum's boxes are anchored nearest to. A maximum is bounded by the members' distances to a box instead. */
  readonly median: Vector | undefined;
  private readonly points: Entries;
  private readonly boxes: Entries;
  /** The last point that tied with the limit. No bound can prune its copies, but they need no measuring. */
  private tie: { place: number[]; score: number } | undefined;

  /** `sample` is all of the group or a fair part, and is not kept. */
  constructor(query: GroupQuery, sample: Group, totals: GroupTotals, points: Entries, boxes: Entries) {
    this.ranking = new Ranking(query.k);
    this.query = query;
    this.totals = totals;
    this.median = query.fold === SUM ? sample.median() : undefined;
    this.points = points;
    this.boxes = boxes;
    this.waiting.push({ node: query.tree.root, bound: 0 });
  }

  /** Opens the most promising node and returns it, unless none can improve the answer. */
  openNext(opensEarly?: (child: number) => boolean): number | undefined {
    const next = this.waiting.pop();
    if (next === undefined || next.bound > this.ranking.limit) return undefined;
    this.open(next.node, this.ranking.limit < Infinity ? next.plane : undefined, opensEarly);
    return next.node;
  }

  /** Folds a group's members into the group's own batches. */
  measure(group: Group): void {
    group.foldPoints();
    if (this.median === undefined) return group.foldBoxes();
    group.anchorBoxes(this.median);
    group.addTangents();
  }

  /** Ranks the measured points, queues the measured boxes, and empties the batches. */
  settle(): void {
    const { ranking, waiting, points, boxes } = this;
    for (let point = 0; point < points.count; point++) {
      const score = points.value(point);
      if (score === ranking.limit) this.tie = { place: [0, 1, 2].map((axis) => points.place(point, axis)), score };
      ranking.offer(points.link(point), score);
    }
    for (let box = 0; box < boxes.count; box++) {
      const plane = this.median && boxes.plane(box, this.query.tree.metric, this.totals);
      // A NaN from an overflow bounds nothing.
      const bound = plane === undefined ? boxes.value(box) : plane.overBox(boxes, box) || 0;
      if (bound <= ranking.limit) waiting.push({ node: boxes.link(box), bound, plane });
    }
    points.count = boxes.count = 0;
    checkCap(waiting.length, this.query.maxWaiting, 'nodes', 'split the index');
  }

  /** Adds a node's entries to the batches. A child for which `opensEarly` holds is opened without a bound. */
  private open(node: number, plane: TangentPlane | undefined, opensEarly?: (child: number) => boolean): void {
    const { query, boxes, tie } = this;
    const { tree } = query;
    const { limit } = this.ranking;
    if (tree.isLeaf(node)) return addPoints(query, node, this.points, limit, plane);
    addStats(query.stats, 1, 0);
    for (let slot = 0, count = tree.count(node); slot < count; slot++) {
      if (opensEarly?.(tree.child(node, slot))) {
        this.open(tree.child(node, slot), plane, opensEarly);
        continue;
      }
      const box = addBox(tree, node, slot, boxes);
      if (plane !== undefined && plane.overBox(boxes, box) > limit) {
        boxes.count--;
      } else if (tie !== undefined && holdsOnly(boxes, box, tie.place)) {
        boxes.count--;
        this.offerCopies(tree.child(node, slot), tie.score);
      }
    }
  }

  private offerCopies(node: number, score: number): void {
    const { tree, filter, stats } = this.query;
    const isLeaf = tree.isLeaf(node);
    addStats(stats, 1, isLeaf ? tree.count(node) : 0);
    for (let slot = 0; slot < tree.count(node); slot++) {
      if (!isLeaf) this.offerCopies(tree.child(node, slot), score);
      else if (filter?.(tree.id(node, slot)) ?? true) this.ranking.offer(tree.id(node, slot), score);
    }
  }
}

/** The nodes from the root down to a leaf near `place`. */
function pathTowards(tree: TreeView, place: Vector): number[] {
  const path = [tree.root];
  for (let node = tree.root; !tree.isLeaf(node); path.push(node)) {
    const distances = tree.scan(node, place);
    let nearest = 0;
    for (let slot = 1; slot < tree.count(node); slot++) if (distances[slot] < distances[nearest]) nearest = slot;
    node = tree.child(node, nearest);
  }
  return path;
}

/** The best points for a group in memory. `opened` collects the nodes that this took. */
export function searchBestFirst(query: GroupQuery, group: Group, opened?: Set<number>): Neighbor[] {
  const frontier = new Frontier(query, group, group, group.points, group.boxes);
  // Large boxes have the lowest bounds, but only a leaf gives a limit to prune with. So the first round opens a path.
  const path = frontier.median === undefined ? [] : pathTowards(query.tree, frontier.median);
  if (opened !== undefined) for (const node of path) opened.add(node);
  for (let node = frontier.openNext((child) => path.includes(child)); node !== undefined; node = frontier.openNext()) {
    opened?.add(node);
    frontier.measure(group);
    frontier.settle();
  }
  return frontier.ranking.sorted();
}
