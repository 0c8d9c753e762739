// The best-first search for the least sum or maximum.
import TinyQueue from 'tinyqueue';
import { HereaboutsError } from '../../checks/errors.js';
import { addStats } from '../../checks/options.js';
import { surfaceOf } from '../../geometry/surface.js';
import type { Entries } from '../../kernels/group-entries.js';
import { SUM } from '../../kernels/group-layout.js';
import type { Group } from '../../kernels/group.js';
import { Ranking, type Neighbor } from '../../tree/ranking.js';
import type { GroupQuery } from './arguments.js';
import { addBox, addPoints } from './batches.js';
import { roughMedian, TangentPlanes } from './tangent-plane.js';

/** A node, and the least that any point under it can score. */
export interface BoundedNode {
  node: number;
  bound: number;
}

export const lowestBoundFirst = (a: BoundedNode, b: BoundedNode): number => a.bound - b.bound;

/** The most nodes that may wait at once: about 256 MB. Only a tree of as many leaves can reach it. */
const MAX_WAITING = 2 ** 22;

/** The bound for a sum over `size` members, of which `sample` is all or a fair part. A maximum needs none. */
export function planesFor(query: GroupQuery, sample: Group, size: number = sample.size): TangentPlanes | undefined {
  if (query.fold !== SUM) return undefined;
  const surface = surfaceOf(query.tree.metric);
  return new TangentPlanes(surface, roughMedian(sample, surface), size, sample.totalWeight * (size / sample.size));
}

/** A search in rounds: `open` some nodes, `measure` their entries against every member, then `settle` them. */
export class Frontier {
  readonly ranking: Ranking;
  private readonly waiting = new TinyQueue<BoundedNode>([], lowestBoundFirst);
  private readonly query: GroupQuery;
  private readonly planes: TangentPlanes | undefined;
  private readonly points: Entries;
  private readonly boxes: Entries;

  constructor(query: GroupQuery, planes: TangentPlanes | undefined, points: Entries, boxes: Entries) {
    this.ranking = new Ranking(query.k);
    this.query = query;
    this.planes = planes;
    this.points = points;
    this.boxes = boxes;
  }

  /** Takes the most promising node, unless none can improve the answer. */
  next(): number | undefined {
    const next = this.waiting.pop();
    return next !== undefined && next.bound <= this.ranking.limit ? next.node : undefined;
  }

  /** Adds a node's entries to the batches. A child for which `opensEarly` holds is opened without a bound. */
  open(node: number, opensEarly?: (child: number) => boolean): void {
    const { tree, stats } = this.query;
    if (tree.isLeaf(node)) return addPoints(this.query, node, this.points);
    addStats(stats, 1, 0);
    for (let slot = 0, count = tree.count(node); slot < count; slot++) {
      if (opensEarly?.(tree.child(node, slot))) {
        this.open(tree.child(node, slot), opensEarly);
      } else {
        const box = addBox(tree, node, slot, this.boxes);
        this.planes?.anchor(this.boxes, box);
      }
    }
  }

  /** Folds a group's members into the group's own batches. */
  measure(group: Group): void {
    group.foldPoints();
    if (this.planes === undefined) group.foldBoxes();
    else group.addTangents();
  }

  /** Ranks the measured points, queues the measured boxes, and empties the batches. */
  settle(): void {
    const { ranking, waiting, planes, points, boxes } = this;
    for (let point = 0; point < points.count; point++) ranking.offer(points.link(point), points.value(point));
    for (let box = 0; box < boxes.count; box++) {
      const bound = planes === undefined ? boxes.value(box) : planes.lowerBound(boxes, box);
      if (bound <= ranking.limit) waiting.push({ node: boxes.link(box), bound });
    }
    points.count = boxes.count = 0;
    if (waiting.length > MAX_WAITING) {
      throw new HereaboutsError('TOO_LARGE', `More than ${MAX_WAITING} nodes could hold the answer; split the index.`);
    }
  }
}

/** The best points for a group in memory, one node a round. `opened` collects the nodes that this took. */
export function searchBestFirst(query: GroupQuery, group: Group, opened?: Set<number>): Neighbor[] {
  const frontier = new Frontier(query, planesFor(query, group), group.points, group.boxes);
  for (let node: number | undefined = query.tree.root; node !== undefined; node = frontier.next()) {
    opened?.add(node);
    frontier.open(node);
    frontier.measure(group);
    frontier.settle();
  }
  return frontier.ranking.sorted();
}
