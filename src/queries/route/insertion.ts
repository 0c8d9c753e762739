// Finds short routes quickly, by cheapest insertion. They are the upper bounds of the search.
import { Focus, type Detours, type Leg } from './legs.js';
import type { RouteRequest } from './request.js';
import { ROUNDING, type Site, type Sites } from './sites.js';

/** Even after the deadline, a search may open this many boxes: enough for a good route on usual data. */
const GRACE_BOXES = 50;

/** A route is its sites, from the start to the end. */
export class Inserter {
  /** Whether the deadline made the last search settle for a point that may not be the best. */
  wasCutShort = false;
  private opened = 0;
  private best: Site | undefined;
  private limit = Infinity;
  /** The last point found of each type. Under a strict filter, finding another could take long after the deadline. */
  private readonly known: Site[] = [];
  /** A gain below this is rounding. Ignoring it keeps the search out of the many boxes that tie along a leg. */
  private margin = 0;

  constructor(
    private readonly request: RouteRequest,
    private readonly sites: Sites,
    private readonly detours: Detours,
  ) {}

  /**
   * Adds the point of a type that lengthens the route least, and returns by how much. If that would be `limit` or
   * more, it leaves the route alone and returns Infinity.
   */
  insert(route: Site[], type: number, limit: number = Infinity): number {
    const { earlier, later } = this.request;
    let first = 0;
    let last = route.length - 1;
    for (let at = 1; at < last; at++) {
      if (earlier[type] & (1 << route[at].type)) first = at;
      if (later[type] & (1 << route[at].type)) last = at;
    }
    return this.insertBetween(route, first, last, type, limit);
  }

  /** Replaces each stop in turn with the best point of its type between the same neighbours. */
  repick(route: Site[]): void {
    for (let at = 1; at < route.length - 1; at++) {
      const [stop] = route.splice(at, 1);
      const limit = stop.size > 0 ? Infinity : this.detour(route, at - 1, stop);
      if (this.insertBetween(route, at - 1, at, stop.type, limit) === Infinity) route.splice(at, 0, stop);
    }
  }

  /** Takes out each stop in turn, and inserts its type afresh if that is shorter. */
  reinsert(route: Site[]): void {
    for (const stop of route.slice(1, -1)) {
      const at = route.indexOf(stop);
      route.splice(at, 1);
      if (this.insert(route, stop.type, this.detour(route, at - 1, stop)) === Infinity) route.splice(at, 0, stop);
    }
  }

  private detour(route: Site[], after: number, stop: Site): number {
    const { sites } = this;
    const from = route[after];
    const to = route[after + 1];
    return sites.gap(from, stop) - sites.gap(from, to) + sites.gap(stop, to);
  }

  private insertBetween(route: Site[], first: number, last: number, type: number, limit: number): number {
    const legs: Leg[] = [];
    for (let at = first, from = new Focus(route[first]); at < last; at++) {
      const to = new Focus(route[at + 1]);
      legs.push({ from, to, rest: -this.sites.gap(route[at], route[at + 1]) });
      from = to;
    }
    const stop = this.cheapest(type, legs, limit);
    if (stop === undefined) return Infinity;
    const costs = legs.map((_, leg) => this.detour(route, first + leg, stop));
    const cost = Math.min(...costs);
    route.splice(first + costs.indexOf(cost) + 1, 0, stop);
    return cost;
  }

  private cheapest(type: number, legs: Leg[], limit: number): Site | undefined {
    this.best = limit === Infinity ? this.known[type] : undefined;
    this.margin = -ROUNDING * legs.reduce((sum, leg) => sum + leg.rest, 0);
    this.limit = (this.best ? this.detours.least(this.best, legs, limit) : limit) - this.margin;
    this.opened = 0;
    this.wasCutShort = false;
    this.descend(this.sites.roots[type], legs);
    return this.best;
  }

  /** Depth first, so that a point is at hand when time runs out. */
  private descend(box: Site, allLegs: Leg[]): void {
    const { detours, request } = this;
    if (++this.opened > GRACE_BOXES && this.limit < Infinity) this.wasCutShort ||= request.deadline.hasPassed();
    if (this.wasCutShort) return;
    const legs = detours.passing(box, allLegs, this.limit);
    const boxes = this.sites.open(
      box,
      (site) => (site.bound = detours.least(site, legs, this.limit)) < this.limit,
      (point) => {
        this.best = this.known[point.type] = point;
        this.limit = point.bound - this.margin;
      },
    );
    for (;;) {
      let next: Site | undefined;
      for (const entry of boxes) if (entry.bound < (next?.bound ?? this.limit)) next = entry;
      if (next === undefined) return;
      this.descend(next, legs);
      next.bound = Infinity;
    }
  }
}
