import type { Inserter } from './insertion.js';
import { ROUNDING, type Site, type Sites } from './sites.js';

/** The shortest real route so far. It improves by completing the shortest route of each relaxation. */
export class Incumbent {
  route: Site[] = [];
  distance = Infinity;
  /** Only a route below this is shorter. */
  limit = Infinity;
  private latest: Site[] = [];
  private isPolished = false;

  constructor(
    private readonly sites: Sites,
    private readonly inserter: Inserter,
    /** What each type added when it was last inserted. */
    private readonly costs: number[],
  ) {}

  /** The types that a route lacks, the most costly first. */
  missingFrom(route: Site[]): number[] {
    const { costs } = this;
    const missing = [...costs.keys()].filter((type) => !route.some((stop) => stop.type === type));
    return missing.sort((a, b) => costs[b] - costs[a]);
  }

  /** Puts points in place of boxes, then inserts the missing types. Returns the length between those two steps. */
  complete(relaxed: Site[]): number {
    const route = [...relaxed];
    if (route.slice(1, -1).some((stop) => stop.size > 0)) {
      this.inserter.repick(route);
      this.inserter.repick(route);
    }
    const length = this.sites.length(route);
    const missing = this.missingFrom(route);
    const before = this.latest.filter((stop) => !missing.includes(stop.type));
    if (before.length > 0 && before.every((stop, at) => stop.isSame(route[at]))) return length;

    for (const type of missing) this.costs[type] = this.inserter.insert(route, type);
    this.latest = route;
    this.isPolished = false;
    this.offer(route);
    return length;
  }

  /** Shortens the latest complete route for as long as moving one stop helps. */
  polish(pause: () => void): void {
    if (this.isPolished) return;
    this.isPolished = true;
    const route = [...this.latest];
    for (
      let before = Infinity, length;
      (length = this.sites.length(route)) < before * (1 - ROUNDING);
      before = length
    ) {
      pause();
      this.inserter.reinsert(route);
      this.offer(route);
    }
  }

  private offer(route: Site[]): void {
    const length = this.sites.length(route);
    if (length >= this.distance) return;
    this.route = [...route];
    this.distance = length;
    this.limit = length * (1 - ROUNDING);
  }
}
