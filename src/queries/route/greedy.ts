// The first upper bound of the papers' methods: a planar route with no end that goes to the nearest stop each time.
import { addStats } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import type { RouteRequest, TreeEntry } from './request.js';

/** Even after the deadline, a search may visit this many nodes: enough for a good route on usual data. */
const GRACE_NODES = 50;

type Stop = TreeEntry & Vector;

export class Sites {
  readonly start: Stop;
  /** Only a place in the list of stops, since the route may end anywhere. */
  readonly end: Stop;

  constructor(readonly request: RouteRequest) {
    this.start = this.end = { ...request.start, type: -1, node: 0, slot: 0 };
  }

  length(route: Stop[]): number {
    return route.slice(1).reduce((sum, stop, leg) => sum + this.request.metric.distance(route[leg], stop), 0);
  }
}

export class Detours {
  constructor(private readonly sites: Sites) {}

  /** The entries of a node, each with the least that a stop there adds to a route that ends at `from`, least first. */
  inOrder(from: Vector, type: number, node: number): { slot: number; detour: number }[] {
    const { trees, stats } = this.sites.request;
    const tree = trees[type];
    const length = tree.count(node);
    addStats(stats, 1, tree.isLeaf(node) ? length : 0);
    const distances = tree.scan(node, from);
    return Array.from({ length }, (_, slot) => ({ slot, detour: distances[slot] })).sort((a, b) => a.detour - b.detour);
  }
}

export class Inserter {
  /** Whether the deadline made the last search settle for a point that may not be the nearest. */
  wasCutShort = false;

  constructor(
    private readonly request: RouteRequest,
    private readonly sites: Sites,
    private readonly detours: Detours,
  ) {}

  /** Puts the nearest point of a type after the first stop of a leg. Returns its distance, or Infinity for none. */
  insert(leg: Stop[], type: number): number {
    const { trees, filter, deadline } = this.request;
    const tree = trees[type];
    let nearest = this.sites.end;
    let least = Infinity;
    let visited = 0;
    this.wasCutShort = false;
    const descend = (node: number): void => {
      if (++visited > GRACE_NODES && least < Infinity) this.wasCutShort ||= deadline.hasPassed();
      if (this.wasCutShort) return;
      for (const { slot, detour } of this.detours.inOrder(leg[0], type, node)) {
        if (detour >= least) return;
        if (!tree.isLeaf(node)) descend(tree.child(node, slot));
        else if (filter === undefined || filter(tree.id(node, slot), type)) {
          nearest = { ...tree.vector(node, slot), type, node, slot };
          least = detour;
        }
      }
    };
    descend(tree.root);
    leg.splice(1, 0, nearest);
    return least;
  }
}
