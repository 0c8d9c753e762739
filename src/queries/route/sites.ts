// Sites are where a route may stop: points, and the boxes of tree nodes, which stand for all their points.
import { addStats } from '../../checks/options.js';
import type { Metric } from '../../geometry/metric.js';
import type { CenteredBox } from './program.js';
import { vectorBox, type TreeView } from '../../tree/view.js';
import type { RouteRequest, TreeEntry } from './request.js';

/** Lengths that differ by less than this share count as equal. Else a line or a grid would tie in countless ways. */
export const ROUNDING = 1e-14;

const NO_TYPE = -1;
/** Makes up for the rounding of a box's centre and of distances from it. */
const PADDING = 1 + 1e-15;

/** A point is at `slot` of the leaf `node`, and a box is all of `node`. NaNs make the engine lay fields out as floats. */
export class Site implements CenteredBox, TreeEntry {
  node = 0;
  slot = 0;
  x = NaN;
  y = NaN;
  z = NaN;
  halfX = NaN;
  halfY = NaN;
  halfZ = NaN;
  /** About the length of the diagonal: 0 for a point. */
  size = NaN;
  /** The last lower bound that a search found for it. */
  bound = NaN;

  /** The sites in a bundle, which is a box that is no node. */
  members: Site[] | undefined = undefined;

  constructor(readonly type: number) {}

  /** Makes it a cube. */
  place(x: number, y: number, z: number, half: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    this.halfX = this.halfY = this.halfZ = this.size = half;
    return this;
  }

  /** Makes it a box around its centre. */
  spread(halfX: number, halfY: number, halfZ: number, scale: Metric): void {
    this.halfX = halfX * PADDING;
    this.halfY = halfY * PADDING;
    this.halfZ = halfZ * PADDING;
    this.size = 2 * scale.distanceAtLeast(halfX * halfX + halfY * halfY + halfZ * halfZ);
  }

  isSame(other: Site): boolean {
    return this.type === other.type && this.node === other.node && this.slot === other.slot;
  }
}

/** How far `offset` reaches past `half`, with its sign. */
export function beyond(offset: number, half: number): number {
  return offset > half ? offset - half : offset < -half ? offset + half : 0;
}

/** The sites of one query: reads them from the trees, and measures between them. */
export class Sites {
  readonly start: Site;
  /** An open end is a box around everything, at no distance from any last stop. */
  readonly end: Site;
  /** A site for the whole of each type. */
  readonly roots: Site[];
  readonly scale: Metric;

  constructor(private readonly request: RouteRequest) {
    const { start, end, trees, metric } = request;
    this.scale = metric;
    this.start = new Site(NO_TYPE).place(start.x, start.y, start.z, 0);
    this.end = end ? new Site(NO_TYPE).place(end.x, end.y, end.z, 0) : new Site(NO_TYPE).place(0, 0, 0, Infinity);
    this.roots = trees.map((tree, type) => {
      const root = new Site(type).place(0, 0, 0, Infinity);
      root.node = tree.root;
      return root;
    });
  }

  /** The distance between two points, or a lower bound of it if either is a box. `measureSites` gives the same. */
  gap(a: Site, b: Site): number {
    if (a.size === 0 && b.size === 0) return this.request.metric.distance(a, b);
    const x = beyond(a.x - b.x, a.halfX + b.halfX);
    const y = beyond(a.y - b.y, a.halfY + b.halfY);
    const z = beyond(a.z - b.z, a.halfZ + b.halfZ);
    return this.scale.distanceAtLeast(x * x + y * y + z * z);
  }

  length(route: Site[]): number {
    let length = 0;
    for (let at = 1; at < route.length; at++) length += this.gap(route[at - 1], route[at]);
    return length;
  }

  /**
   * The entries of a node that `isWanted` and the filter accept. Of equal points, it may give only one. With
   * `takePoint`, the points go to that as they come, and only the boxes are returned.
   */
  open({ type, node }: Site, isWanted: (site: Site) => boolean, takePoint?: (point: Site) => void): Site[] {
    const { trees, stats } = this.request;
    const tree = trees[type];
    const count = tree.count(node);
    const isLeaf = tree.isLeaf(node);
    addStats(stats, 1, isLeaf ? count : 0);
    const found: Site[] = [];
    let site = new Site(type);
    for (let slot = 0; slot < count; slot++) {
      if (isLeaf) readPoint(tree, node, slot, site);
      else this.readBox(tree, node, slot, site);
      if (!isWanted(site)) continue;
      const isPoint = site.size === 0;
      if (isPoint && hasCopy(found, site)) continue;
      if (isPoint && !(isLeaf ? this.isAccepted(site) : this.becomeAnyPoint(site, site.node))) continue;
      if (isPoint && takePoint) takePoint(site);
      else found.push(site);
      site = new Site(type);
    }
    return found;
  }

  private isAccepted({ type, node, slot }: Site): boolean {
    const { trees, filter } = this.request;
    return filter === undefined || filter(trees[type].id(node, slot), type);
  }

  /** The points in a box of no size are all alike, so the first that the filter accepts stands for them all. */
  private becomeAnyPoint(site: Site, node: number): boolean {
    const { trees, stats } = this.request;
    const tree = trees[site.type];
    addStats(stats, 1, 0);
    for (let slot = 0; slot < tree.count(node); slot++) {
      if (tree.isLeaf(node)) {
        addStats(stats, 0, 1);
        readPoint(tree, node, slot, site);
        if (this.isAccepted(site)) return true;
      } else if (this.becomeAnyPoint(site, tree.child(node, slot))) return true;
    }
    return false;
  }

  private readBox(tree: TreeView, branch: number, slot: number, site: Site): void {
    const { lowX, lowY, lowZ, highX, highY, highZ } = vectorBox(tree, branch, slot);
    site.node = tree.child(branch, slot);
    site.x = (lowX + highX) / 2;
    site.y = (lowY + highY) / 2;
    site.z = (lowZ + highZ) / 2;
    const halfX = Math.max(site.x - lowX, highX - site.x);
    const halfY = Math.max(site.y - lowY, highY - site.y);
    const halfZ = Math.max(site.z - lowZ, highZ - site.z);
    site.spread(halfX, halfY, halfZ, this.scale);
  }
}

function hasCopy(sites: Site[], { x, y, z }: Site): boolean {
  for (const other of sites) if (other.x === x && other.y === y && other.z === z && other.size === 0) return true;
  return false;
}

function readPoint(tree: TreeView, leaf: number, slot: number, site: Site): void {
  const { x, y, z } = tree.vector(leaf, slot);
  site.place(x, y, z, 0);
  site.node = leaf;
  site.slot = slot;
}
