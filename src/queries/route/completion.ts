// Turns the routes of relaxations into real ones, to lower the upper bound.
import { ROUNDING } from '../../kernels/route/layout.js';
import type { Incumbent } from './incumbent.js';
import { Inserter } from './insertion.js';
import type { RouteRequest } from './request.js';
import type { Site, Sites } from './sites.js';

/** A route is given up once its detours pass this many times what would beat the best. Polishing may save a near miss. */
const OVERSHOOT = 1.5;

export class Completer {
  private latest: Site[] = [];
  private isPolished = false;

  private constructor(
    private readonly sites: Sites,
    private readonly inserter: Inserter,
    private readonly best: Incumbent,
    /** What each type added when it was last inserted. */
    private readonly detours: number[],
    /** No route is shorter than the best one through any single type. */
    readonly lowerBound: number,
  ) {}

  /** Offers `best` a first route. Undefined if a type has no point. */
  static begin(request: RouteRequest, sites: Sites, best: Incumbent): Completer | undefined {
    const inserter = new Inserter(request, sites);
    const detours: number[] = [];
    const routes: Site[][] = [];
    let longest = 0;
    for (let type = 0; type < sites.roots.length; type++) {
      routes.push([sites.start, sites.end]);
      const insertion = inserter.insert(routes[type], type);
      if (insertion === undefined) return undefined;
      detours.push(insertion.detour);
      if (insertion.isCheapest) longest = Math.max(longest, insertion.detour);
    }
    const completer = new Completer(sites, inserter, best, detours, sites.length([sites.start, sites.end]) + longest);
    const dearest = completer.dearestType(0)!;
    completer.complete(routes[dearest], 1 << dearest);
    return completer;
  }

  /** Of the types that a mask lacks, the one with the longest detour. */
  dearestType(present: number): number | undefined {
    const { detours } = this;
    let dearest;
    for (let type = 0; type < detours.length; type++) {
      if (!(present & (1 << type)) && (dearest === undefined || detours[type] > detours[dearest])) dearest = type;
    }
    return dearest;
  }

  /**
   * Puts points in place of the balls of a route through the types in the mask `present`, and then inserts the other
   * types. Returns the length between those two steps.
   */
  complete(route: Site[], present: number): number {
    const { sites, inserter } = this;
    if (route.some((stop, at) => at < route.length - 1 && sites.radiusOf(stop) > 0)) {
      // The first pass picks points by the centers of their neighbors, and the second by the points that those became.
      inserter.repick(route);
      inserter.repick(route);
    }
    const length = sites.length(route);
    if (this.latestGoesThrough(route)) return length;
    let budget = OVERSHOOT * (this.best.distance - length);
    for (let type; (type = this.dearestType(present)) !== undefined; present |= 1 << type) {
      const insertion = inserter.insert(route, type, budget);
      this.detours[type] = insertion?.detour ?? Math.max(this.detours[type], budget);
      if (insertion === undefined) return length;
      budget -= insertion.detour;
    }
    this.latest = route;
    this.isPolished = false;
    this.best.offer(route, sites);
    return length;
  }

  /** Shortens the latest complete route for as long as moving one stop helps. */
  polish(pause: () => void): void {
    if (this.isPolished) return;
    this.isPolished = true;
    const route = [...this.latest];
    for (let before = Infinity, length = this.sites.length(route); length < before * (1 - ROUNDING);) {
      pause();
      before = length;
      this.inserter.reinsert(route);
      length = this.best.offer(route, this.sites);
    }
  }

  private latestGoesThrough(route: Site[]): boolean {
    let found = 0;
    for (const stop of this.latest) if (stop === route[found]) found++;
    return found === route.length;
  }
}
