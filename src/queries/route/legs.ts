// Bounds the length of the routes that make one more stop, at a given site, on any of a list of legs.
import { beyond, type Site, type Sites } from './sites.js';

/** Makes up for the rounding in a tangent plane, whose terms may be much larger than their sum. */
const SHAVING = 1 - 2e-15;

/** An end of some legs. It remembers its measures of the last site, which all of those legs share. */
export class Focus {
  private measured = -1;
  distance = NaN;
  private touched = -1;
  /** A plane that lies below the distance from the focus all over the site: its height at the centre, and its slopes. */
  height = NaN;
  slopeX = NaN;
  slopeY = NaN;
  slopeZ = NaN;

  constructor(private readonly site: Site) {}

  /** Sets `distance`. Returning it would box it wherever the engine does not inline this. */
  measure(sites: Sites, site: Site, turn: number): void {
    if (this.measured === turn) return;
    this.measured = turn;
    this.distance = sites.gap(this.site, site);
  }

  /** The distance from a box is convex, so its tangent plane anywhere lies below it everywhere. */
  touch({ scale }: Sites, box: Site, turn: number): void {
    if (this.touched === turn) return;
    this.touched = turn;
    const { site } = this;
    const x = beyond(box.x - site.x, site.halfX);
    const y = beyond(box.y - site.y, site.halfY);
    const z = beyond(box.z - site.z, site.halfZ);
    const chordSquared = x * x + y * y + z * z;
    const slope = scale.slope(chordSquared);
    this.height = slope > 0 ? scale.distanceAtLeast(chordSquared) * SHAVING : this.distance;
    this.slopeX = slope * x;
    this.slopeY = slope * y;
    this.slopeZ = slope * z;
  }
}

/** A leg of one or more routes. `rest` is at most the length of any of them without this leg. */
export interface Leg {
  from: Focus;
  to: Focus;
  rest: number;
}

export class Detours {
  /** Counts the sites measured, so that a focus knows when its measures are stale. */
  private turn = 0;

  constructor(private readonly sites: Sites) {}

  /** The least bound over the legs, or `limit` if that is less. */
  least(site: Site, legs: Leg[], limit: number): number {
    this.turn++;
    for (let at = 0; at < legs.length; at++) {
      const bound = this.through(site, legs[at], limit);
      if (bound < limit) limit = bound;
    }
    return limit;
  }

  /** Whether any leg can go through the site in less than `limit`. */
  reaches(site: Site, legs: Leg[], limit: number): boolean {
    this.turn++;
    for (let at = 0; at < legs.length; at++) if (this.through(site, legs[at], limit) < limit) return true;
    return false;
  }

  /** The legs that can. */
  passing(site: Site, legs: Leg[], limit: number): Leg[] {
    this.turn++;
    return site.size === Infinity ? legs : legs.filter((leg) => this.through(site, leg, limit) < limit);
  }

  /**
   * The two least distances alone would lose the whole length of a box that lies along the leg. The sum of the tangent
   * planes is level in that direction, so it loses almost nothing.
   */
  private through(site: Site, { from, to, rest }: Leg, limit: number): number {
    const { sites, turn } = this;
    from.measure(sites, site, turn);
    const there = from.distance;
    if (there + rest >= limit) return there + rest;
    to.measure(sites, site, turn);
    const onward = to.distance;
    const least = there + rest + onward;
    // Close to a focus the distance bends too sharply for a plane to help.
    if (least >= limit || site.size === 0 || 4 * there < site.size || 4 * onward < site.size) return least;
    from.touch(sites, site, turn);
    to.touch(sites, site, turn);
    const fall =
      Math.abs(from.slopeX + to.slopeX) * site.halfX +
      Math.abs(from.slopeY + to.slopeY) * site.halfY +
      Math.abs(from.slopeZ + to.slopeZ) * site.halfZ;
    const tangent = rest + from.height + to.height - fall;
    return tangent > least ? tangent : least;
  }
}
