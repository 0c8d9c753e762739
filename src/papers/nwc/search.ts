// Algorithm 1, run once for each result. The kNWC steps of section 3.4 can evict a group after its distance has been
// used for pruning. So here a round finds one group, and sets aside for the next all that it pruned by distance.
import TinyQueue from 'tinyqueue';
import { checkCap } from '../../checks/caps.js';
import { addStats } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import { contains, surroundings, type Candidate } from '../../queries/window/candidates.js';
import type { GroupSearch, WindowRequest } from '../../queries/window/request.js';
import { Sharing } from '../../queries/window/sharing.js';
import { childBox, childOverlaps, covers } from './boxes.js';
import type { DensityGrid } from './density-grid.js';
import type { BackwardPointers } from './pointers.js';
import { reduceRegion, searchRegion } from './regions.js';
import { BestGroup } from './windows.js';

export interface Techniques {
  readonly srr: boolean;
  readonly dip: boolean;
  readonly grid: DensityGrid | undefined;
  readonly pointers: BackwardPointers | undefined;
}

/** A node with its box, or an object with its leaf, id and position. */
interface Entry {
  readonly distance: number;
  readonly node: number;
  readonly box: Box | undefined;
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** An object's last window query, kept so that a later round need not repeat it. */
  retrieved: Retrieved | undefined;
}

interface Retrieved {
  readonly region: Box;
  /** A leaf and a slot for each point. */
  readonly places: number[];
}

/** Window queries past this many points in all are not kept. */
const MAX_KEPT = 4_000_000;
const MAX_WAITING = 4_000_000;

/** Equal points leave together, and after any node at their distance, whose x is −∞. */
function byDistance(a: Entry, b: Entry): number {
  return a.distance - b.distance || a.x - b.x || a.y - b.y;
}

export class NwcSearch implements GroupSearch {
  private readonly sharing: Sharing;
  private best: BestGroup;
  private setAside: Entry[];
  private kept = 0;

  constructor(
    private readonly request: WindowRequest,
    private readonly techniques: Techniques,
  ) {
    const { tree, count, maxShared, deadline } = request;
    this.sharing = new Sharing(count, maxShared, deadline);
    this.best = new BestGroup(request, this.sharing);
    this.setAside = [this.nodeEntry(tree.root, tree.box(tree.root))];
  }

  next(): Candidate[] | undefined {
    const { filter, deadline } = this.request;
    const queue = new TinyQueue(this.setAside, byDistance);
    this.setAside = [];
    let last: Entry | undefined;
    for (let entry = queue.pop(); entry; entry = queue.pop()) {
      deadline.throwIfPassed();
      checkCap(queue.length + this.setAside.length, MAX_WAITING, 'points', 'use nearestWindows');
      if (entry.box) this.visitNode(entry, entry.box, queue);
      // Equal points have equal windows, so the first of them stands for all.
      else if ((entry.x !== last?.x || entry.y !== last.y) && (filter === undefined || filter(entry.id))) {
        this.visitObject((last = entry));
      }
    }
    const { group } = this.best;
    if (group) this.sharing.add(group);
    this.best = new BestGroup(this.request, this.sharing);
    return group;
  }

  private nodeEntry(node: number, box: Box): Entry {
    const distance = this.request.space.distanceToBox(...box);
    return { distance, node, box, id: -1, x: -Infinity, y: 0, retrieved: undefined };
  }

  /** Lines 5 to 10. */
  private visitNode(entry: Entry, box: Box, queue: TinyQueue<Entry>): void {
    const { tree, space, count, stats } = this.request;
    const { node } = entry;
    // Equation 7's region, in all four quadrants, is where the nearest window that holds a place is at `best` or more.
    if (this.techniques.dip && space.distanceToBox(...surroundings(box, space)) >= this.best.distance) {
      return this.postpone(entry);
    }
    if (this.techniques.grid?.prunes(searchRegion(...box, this.request), count)) return;
    addStats(stats, 1, tree.isLeaf(node) ? tree.count(node) : 0);
    for (let slot = 0; slot < tree.count(node); slot++) {
      if (tree.isLeaf(node)) {
        const id = tree.id(node, slot);
        const x = tree.x(node, slot);
        const y = tree.y(node, slot);
        queue.push({ distance: space.distanceTo(x, y), node, box: undefined, id, x, y, retrieved: undefined });
      } else queue.push(this.nodeEntry(tree.child(node, slot), childBox(tree, node, slot)));
    }
  }

  /** Lines 12 to 16. */
  private visitObject(entry: Entry): void {
    const { x, y } = entry;
    const { request, best } = this;
    const whole = searchRegion(x, y, x, y, request);
    const region = this.techniques.srr ? reduceRegion(whole, y, best.distance, request) : whole;
    const places = region && !this.techniques.grid?.prunes(region, request.count) ? this.retrieve(entry, region) : [];
    const hasEnough = places.length >= 2 * request.count;
    if (hasEnough || region !== whole) this.postpone(entry);
    // If the whole region is too far, every one of its windows fails line 21.
    if (hasEnough && request.space.distanceToBox(...whole) < best.distance)
      best.tryWindows(x, y, this.candidates(places));
  }

  private postpone(entry: Entry): void {
    if (this.request.k > 1) this.setAside.push(entry);
  }

  /** Algorithm 3, or without IWP a window query from the root. */
  private retrieve(entry: Entry, region: Box): number[] {
    if (entry.retrieved && covers(entry.retrieved.region, region)) return entry.retrieved.places;
    const { tree, k } = this.request;
    const places: number[] = [];
    for (const node of this.techniques.pointers?.startsFor(entry.node, region) ?? [tree.root]) {
      this.windowQuery(node, region, places);
    }
    if (k > 1 && this.kept < MAX_KEPT) {
      entry.retrieved = { region, places };
      this.kept += places.length / 2;
    }
    return places;
  }

  private windowQuery(node: number, region: Box, places: number[]): void {
    const { tree, stats } = this.request;
    const size = tree.count(node);
    addStats(stats, 1, tree.isLeaf(node) ? size : 0);
    if (tree.isLeaf(node)) {
      for (let slot = 0; slot < size; slot++) {
        if (contains(region, tree.x(node, slot), tree.y(node, slot))) places.push(node, slot);
      }
      return;
    }
    for (let slot = 0; slot < size; slot++) {
      if (childOverlaps(tree, node, slot, region)) this.windowQuery(tree.child(node, slot), region, places);
    }
  }

  private candidates(places: readonly number[]): Candidate[] {
    const { tree, measure, filter, deadline } = this.request;
    const points: Candidate[] = [];
    for (let at = 0; at < places.length; at += 2) {
      deadline.throwIfPassed();
      const id = tree.id(places[at], places[at + 1]);
      const x = tree.x(places[at], places[at + 1]);
      const y = tree.y(places[at], places[at + 1]);
      if (filter === undefined || filter(id)) points.push({ id, x, y, key: measure.pointKey(x, y) });
    }
    return points;
  }
}
