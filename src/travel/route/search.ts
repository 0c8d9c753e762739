// The fastest route: passes over a growing pool of places, each of which asks only for legs that might beat the best.
import type { Route } from '../../queries/route/request.js';
import { sweepBackward } from './backward.js';
import type { NextStops } from './next-stops.js';
import { Pool, type Place } from './pool.js';
import { has, type Errands } from './request.js';
import { packLegs, Shortlist, type Leg } from './shortlist.js';
import { advance, goOn, setOut, type Visit } from './visit.js';

/** The places of each type in the first pool, and the most legs that a step of the first pass asks for. */
const FIRST_POOL_SIZE = 64;
const FIRST_WIDTH = 128;
/** A sweep's time grows as the square of the pool, so the two keep pace. */
const POOL_GROWTH = 2;
const WIDTH_GROWTH = 4;
/** Routes that are within so many seconds count as equal. */
const TIE = 1e-6;
/** Stands in for an infinite time where legs are ranked, so that the earlier arrival still has more slack. */
const FAR_FUTURE = 1e9;

export class RouteSearch {
  /** The quickest route so far. All its legs are known. */
  best: { time: number; last: Visit } | undefined;
  lowerBound = 0;
  private width = FIRST_WIDTH;

  constructor(private readonly errands: Errands) {}

  /** A route must finish by this time to be better. */
  private get limit(): number {
    return (this.best?.time ?? Infinity) - TIE;
  }

  /** Returns once the best route is proved, or that there is none. Otherwise it throws a `Cutoff`. */
  async run(shortest: Route): Promise<void> {
    const { table, inquiry, trees, stayOf } = this.errands;
    this.lowerBound = table.leastTime(shortest.lowerBound, trees.length + 1) + stayOf.at(-1)!;
    await this.follow(shortest);
    if (this.lowerBound > this.limit) return;

    const pool = new Pool(this.errands);
    for (let size = FIRST_POOL_SIZE; ; this.width *= WIDTH_GROWTH) {
      pool.grow(size, this.limit);
      const isWhole = await this.pass(pool);
      if (isWhole) {
        if (pool.outsideBound === Infinity || pool.outsideBound > this.limit) return;
        this.lowerBound = Math.max(this.lowerBound, pool.outsideBound);
        size *= POOL_GROWTH;
      } else if (inquiry.cellsLeft === 0) throw inquiry.overBudget();
    }
  }

  /** Times the route that is shortest as the crow flies, to have an answer and a limit at once. */
  private async follow({ stops }: Route): Promise<void> {
    const { table, inquiry, start, end, hoursOf } = this.errands;
    const places: Place[] = [];
    for (const stop of stops) {
      const hours = hoursOf(stop.id, stop.type);
      if (hours === undefined) return;
      places.push({ ...stop, site: table.siteAt(stop.position), hours });
    }
    const sites = [start, ...places.map(({ site }) => site), ...(end ? [end] : [])];
    const legs = sites.slice(1).map((to, at) => ({ from: sites[at], to }));
    if (legs.length > inquiry.cellsLeft) return;
    await this.ask(legs);
    this.finish(places.reduce((visit, place) => goOn(visit, place, visit.site.times.get(place.site)!), setOut(start)));
  }

  /**
   * Builds routes stop by stop from known legs. A better route would have a first unknown leg, which this offers to a
   * shortlist. So if no shortlist dropped a leg, the pool holds no better route: the pass is whole.
   */
  private async pass(pool: Pool): Promise<boolean> {
    const { inquiry, trees, start } = this.errands;
    let isWhole = await this.askBest((shortlist) => this.offerLastLegs(pool, shortlist));
    const nextStops = await sweepBackward(this.errands, pool, this.limit);
    let visits = [setOut(start)];
    for (let step = 0; step < trees.length; step++) {
      await inquiry.pause();
      if (!(await this.askBest((shortlist) => this.offerNextLegs(visits, nextStops, shortlist)))) isWhole = false;
      visits = advance(visits, nextStops);
    }
    for (const visit of visits) this.finish(visit);
    return isWhole;
  }

  /** The legs to the end come first: they cost one cell a place, and tighten every bound of the backward sweep. */
  private offerLastLegs(pool: Pool, shortlist: Shortlist): void {
    const { table, inquiry, end, earlier } = this.errands;
    if (end === undefined) return;
    const all = (1 << earlier.length) - 1;
    const mustComeEarlier = earlier.reduce((set, types) => set | types);
    for (const place of pool.places.filter((_, type) => !has(mustComeEarlier, type)).flat()) {
      inquiry.checkTime();
      if (place.site.times.has(end)) continue;
      const latest = place.hours.arriveBy(this.limit - table.leastLeg(place.site, end));
      if (!pool.mayReach(place, all & ~(1 << place.type), latest)) continue;
      shortlist.offer(place.site, end, Math.min(latest, FAR_FUTURE) - place.fromStart);
    }
  }

  private offerNextLegs(visits: Visit[], nextStops: NextStops[], shortlist: Shortlist): void {
    const { table, inquiry } = this.errands;
    for (const { site, visited, leave } of visits) {
      inquiry.checkTime();
      nextStops[visited].forEachInReach(site, leave + shortlist.leastSlack, ({ place, latest }) => {
        const arrive = leave + table.leastLeg(site, place.site);
        const isWanted = arrive <= latest && !site.times.has(place.site);
        if (isWanted) shortlist.offer(site, place.site, Math.min(latest, FAR_FUTURE) - arrive);
        return leave + shortlist.leastSlack;
      });
    }
  }

  private finish(last: Visit): void {
    const { end } = this.errands;
    const time = last.leave + (end ? (last.site.times.get(end) ?? Infinity) : 0);
    if (time < (this.best?.time ?? Infinity)) this.best = { time, last };
  }

  /** Asks for the best of the legs on offer, and says whether those were all. It saves half the budget for later steps. */
  private async askBest(offer: (shortlist: Shortlist) => void): Promise<boolean> {
    const shortlist = new Shortlist(Math.min(this.width, Math.ceil(this.errands.inquiry.cellsLeft / 2)));
    offer(shortlist);
    const { legs, isWhole } = shortlist.close();
    await this.ask(legs);
    return isWhole;
  }

  private async ask(legs: Leg[]): Promise<void> {
    const { table, inquiry } = this.errands;
    await inquiry.ask(packLegs(legs, inquiry.cellsLeft).map((block) => ({ table, ...block })));
  }
}
