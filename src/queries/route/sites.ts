// The sites of one search. Each type's tree may be in a memory of its own, so a node is copied into the workspace when
// a kernel first asks for it. The filter is asked then, and the kernels never see a point that it rejects.
import { addStats } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import type { RouteKernels } from '../../kernels/route/contract.js';
import {
  CHILD_COUNT_FIELD,
  CHILDREN_FIELD,
  HIGH_X,
  HIGH_Y,
  IS_GEO_FIELD,
  NODE_FIELD,
  NOT_LOADED,
  RADIUS,
  SITE_BYTES,
  STOPS_FIELD,
  TYPE_AND_SLOT_FIELD,
  TYPE_BITS,
  TYPE_MASK,
  X,
  Y,
  Z,
} from '../../kernels/route/layout.js';
import { NO_NODE } from '../../kernels/tree/layout.js';
import type { Heap } from '../../memory/heap.js';
import type { TreeView } from '../../tree/view.js';
import { OutOfRoom, type Room } from './room.js';
import type { RouteRequest, TreeEntry } from './request.js';

/** The address of a site's record: a point, or a ball around the points of a node. */
export type Site = number;

/** The points under the slots of a node from `from` up to `to`. */
export interface SlotRange {
  node: number;
  from: number;
  to: number;
}

export class Sites {
  readonly heap: Heap;
  readonly kernels: RouteKernels;
  /** The address of the search's header. */
  readonly header: number;
  readonly start: Site;
  /** An open end is a ball around everything, at no distance from any last stop. */
  readonly end: Site;
  /** A ball for the whole of each type. */
  readonly roots: Site[];
  /** How many sites each type has had loaded. */
  readonly counts: number[];
  private next: Site;

  /** `ranges` has the points of each type that may be stops. */
  constructor(
    private readonly request: RouteRequest,
    private readonly ranges: SlotRange[],
    private readonly room: Room,
  ) {
    const { start, end, metric } = request;
    this.heap = room.heap;
    this.kernels = room.heap.kernels;
    this.header = room.header;
    this.next = room.sites;
    this.heap.i32[(this.header >>> 2) + IS_GEO_FIELD] = metric.curvature;
    this.start = this.place(start, 0, 0, NO_NODE);
    this.end = this.place(end ?? start, end ? 0 : Infinity, 0, NO_NODE);
    this.roots = ranges.map(({ node }, type) => this.place(start, Infinity, type, node));
    this.counts = ranges.map(() => 0);
  }

  radiusOf(site: Site): number {
    return this.heap.f64[(site >>> 3) + RADIUS];
  }

  typeOf(site: Site): number {
    return this.heap.i32[(site >>> 2) + TYPE_AND_SLOT_FIELD] & TYPE_MASK;
  }

  entryOf(point: Site): TreeEntry {
    const { i32 } = this.heap;
    const slot = i32[(point >>> 2) + TYPE_AND_SLOT_FIELD] >>> TYPE_BITS;
    return { type: this.typeOf(point), node: i32[(point >>> 2) + NODE_FIELD], slot };
  }

  /** Hands the kernels the stops of a route from position `first` to `last`. Returns how many those are. */
  setStops(route: Site[], first: number, last: number): number {
    const { i32 } = this.heap;
    for (let at = first; at <= last; at++) i32[(this.header >>> 2) + STOPS_FIELD + at - first] = route[at];
    return last - first + 1;
  }

  /** The length of a route, or of the part between two positions. */
  length(route: Site[], first = 0, last: number = route.length - 1): number {
    return this.kernels.measureRoute(this.header, this.setStops(route, first, last));
  }

  /** Copies a ball's children from its tree. */
  load(ball: Site): void {
    const { i32 } = this.heap;
    const type = this.typeOf(ball);
    const tree = this.request.trees[type];
    const node = i32[(ball >>> 2) + NODE_FIELD];
    const range = this.ranges[type];
    const from = node === range.node ? range.from : 0;
    const to = node === range.node ? range.to : tree.count(node);
    const children = this.next;
    if (children + (to - from) * SITE_BYTES > this.room.sitesEnd) throw new OutOfRoom();
    if (tree.isLeaf(node)) this.loadPoints(tree, type, node, from, to);
    else this.loadBoxes(tree, type, node, from, to);
    const count = (this.next - children) / SITE_BYTES;
    i32[(ball >>> 2) + CHILDREN_FIELD] = children;
    i32[(ball >>> 2) + CHILD_COUNT_FIELD] = count;
    this.counts[type] += count;
  }

  private loadPoints(tree: TreeView, type: number, leaf: number, from: number, to: number): void {
    const { filter, stats } = this.request;
    const { f64 } = this.heap;
    const axis = tree.vectorAxis;
    const hasZ = axis + 2 < tree.axes;
    addStats(stats, 1, to - from);
    for (let slot = from; slot < to; slot++) {
      if (filter !== undefined && !filter(tree.id(leaf, slot), type)) continue;
      const words = this.add(type, leaf, slot) >>> 3;
      f64[words + X] = tree.coordinate(leaf, slot, axis);
      f64[words + Y] = tree.coordinate(leaf, slot, axis + 1);
      f64[words + Z] = hasZ ? tree.coordinate(leaf, slot, axis + 2) : 0;
      f64[words + RADIUS] = 0;
    }
  }

  private loadBoxes(tree: TreeView, type: number, branch: number, from: number, to: number): void {
    const { f64 } = this.heap;
    const children = this.next;
    addStats(this.request.stats, 1, 0);
    for (let slot = from; slot < to; slot++) {
      const words = this.next >>> 3;
      const lowX = (f64[words + X] = tree.low(branch, slot, 0));
      const lowY = (f64[words + Y] = tree.low(branch, slot, 1));
      const highX = (f64[words + HIGH_X] = tree.high(branch, slot, 0));
      const highY = (f64[words + HIGH_Y] = tree.high(branch, slot, 1));
      if (lowX < highX || lowY < highY) this.add(type, tree.child(branch, slot), 0);
      else this.addAnyPoint(tree, type, tree.child(branch, slot));
    }
    this.kernels.encloseBoxes(this.header, children, (this.next - children) / SITE_BYTES);
  }

  /** The points of a box with no extent are duplicates, so the first that the filter accepts stands for them all. */
  private addAnyPoint(tree: TreeView, type: number, node: number): boolean {
    const { filter, stats } = this.request;
    addStats(stats, 1, 0);
    for (let slot = 0; slot < tree.count(node); slot++) {
      if (tree.isLeaf(node)) {
        addStats(stats, 0, 1);
        if (filter !== undefined && !filter(tree.id(node, slot), type)) continue;
        this.add(type, node, slot);
        return true;
      }
      if (this.addAnyPoint(tree, type, tree.child(node, slot))) return true;
    }
    return false;
  }

  private place({ x, y, z }: Vector, radius: number, type: number, node: number): Site {
    const { f64 } = this.heap;
    const site = this.add(type, node, 0);
    f64[(site >>> 3) + X] = x;
    f64[(site >>> 3) + Y] = y;
    f64[(site >>> 3) + Z] = z;
    f64[(site >>> 3) + RADIUS] = radius;
    return site;
  }

  /** Takes the next record, and leaves its floats as they are. */
  private add(type: number, node: number, slot: number): Site {
    const { i32 } = this.heap;
    const site = this.next;
    this.next += SITE_BYTES;
    i32[(site >>> 2) + CHILDREN_FIELD] = NOT_LOADED;
    i32[(site >>> 2) + NODE_FIELD] = node;
    i32[(site >>> 2) + TYPE_AND_SLOT_FIELD] = type | (slot << TYPE_BITS);
    return site;
  }
}
