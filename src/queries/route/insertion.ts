// Cheapest insertion, which finds short routes quickly. A route is its sites, from the start to the end.
import { BEST_FIELD, BEST_LEG_FIELD, DONE, LIMIT, MARGIN, PAUSED } from '../../kernels/route/layout.js';
import { GRACE_NODES, type RouteRequest } from './request.js';
import type { Site, Sites } from './sites.js';

/** Where points tie, as on a ring around the start, proving one the best takes them all. That is left to the sweeps. */
const MAX_NODES = 200;

export interface Insertion {
  /** What the new stop adds to the length. */
  detour: number;
  /** False if it settled for a point that may not be the best. */
  isCheapest: boolean;
}

export class Inserter {
  /** The last point found of each type. Under a selective filter, finding another could take long. */
  private readonly known: Site[];

  constructor(
    private readonly request: RouteRequest,
    private readonly sites: Sites,
  ) {
    this.known = sites.roots.map(() => 0);
  }

  /** Adds the point of a type that lengthens a route least where the order allows, if any adds less than `limit`. */
  insert(route: Site[], type: number, limit: number = Infinity): Insertion | undefined {
    const { earlier, later } = this.request;
    let first = 0;
    let last = route.length - 1;
    for (let at = 1; at < last; at++) {
      const mask = 1 << this.sites.typeOf(route[at]);
      if (earlier[type] & mask) first = at;
      if (later[type] & mask) last = at;
    }
    return this.insertBetween(route, first, last, type, limit);
  }

  /** Replaces each stop in turn with the best point of its type between the same neighbors. */
  repick(route: Site[]): void {
    for (let at = 1; at < route.length - 1; at++) {
      const stop = route[at];
      const saving = this.remove(route, at);
      const limit = this.sites.radiusOf(stop) > 0 ? Infinity : saving;
      if (!this.insertBetween(route, at - 1, at, this.sites.typeOf(stop), limit)) insertAt(route, at, stop);
    }
  }

  /** Takes out each stop in turn, and inserts its type afresh if that is shorter. */
  reinsert(route: Site[]): void {
    for (const stop of route.slice(1, -1)) {
      const at = route.indexOf(stop);
      if (!this.insert(route, this.sites.typeOf(stop), this.remove(route, at))) insertAt(route, at, stop);
    }
  }

  /** Takes out a stop, and returns the length saved. */
  private remove(route: Site[], at: number): number {
    const before = this.sites.length(route, at - 1, at + 1);
    for (let next = at + 1; next < route.length; next++) route[next - 1] = route[next];
    route.pop();
    return before - this.sites.length(route, at - 1, at);
  }

  private insertBetween(
    route: Site[],
    first: number,
    last: number,
    type: number,
    limit: number,
  ): Insertion | undefined {
    const { sites, known } = this;
    const { kernels, header, heap } = sites;
    const fields = header >>> 2;
    kernels.beginInsertion(header, sites.setStops(route, first, last), sites.roots[type], limit);
    let status;
    for (let nodes = 0; (status = kernels.resumeInsertion(header)) !== DONE; nodes++) {
      const isOver =
        status === PAUSED || nodes > MAX_NODES || (nodes > GRACE_NODES && this.request.deadline.hasPassed());
      if (isOver && (heap.i32[fields + BEST_FIELD] !== 0 || known[type] !== 0)) break;
      if (status !== PAUSED) sites.load(status);
    }
    const best = heap.i32[fields + BEST_FIELD];
    if (best !== 0) {
      insertAt(route, first + heap.i32[fields + BEST_LEG_FIELD] + 1, (known[type] = best));
      return {
        detour: heap.f64[(header >>> 3) + LIMIT] + heap.f64[(header >>> 3) + MARGIN],
        isCheapest: status === DONE,
      };
    }
    if (status === DONE || limit < Infinity) return undefined;
    return { detour: this.insertPoint(route, first, last, known[type]), isCheapest: false };
  }

  /** Puts a point on the leg between two positions that it lengthens least, and returns by how much. */
  private insertPoint(route: Site[], first: number, last: number, point: Site): number {
    const { sites } = this;
    const detours = route
      .slice(first, last)
      .map((from, leg) => [from, route[first + leg + 1]])
      .map(([from, to]) => sites.length([from, point, to]) - sites.length([from, to]));
    const least = Math.min(...detours);
    insertAt(route, first + detours.indexOf(least) + 1, point);
    return least;
  }
}

/** `splice` takes several times as long. */
function insertAt(route: Site[], at: number, site: Site): void {
  for (let next = route.length; next > at; next--) route[next] = route[next - 1];
  route[at] = site;
}
