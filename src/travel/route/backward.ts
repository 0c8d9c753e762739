// The backward sweep: how late a route may reach each place, if every unknown leg turns out as quick as its bound.
import { Cutoff } from '../inquiry.js';
import type { TimeTable } from '../time-table.js';
import { NextStops, type NextStop } from './next-stops.js';
import type { Pool, PoolPlace } from './pool.js';
import { has, type Errands } from './request.js';

/** Keeps a sweep to a few hundred megabytes. */
const MAX_NEXT_STOPS = 2 ** 21;

/**
 * For each set of visited types but the full one, the next stops of routes that might finish by `limit`. Each place of
 * each set is compared with the next stops of one larger set, which is O(2^types × places²) at worst.
 */
export async function sweepBackward(errands: Errands, pool: Pool, limit: number): Promise<NextStops[]> {
  const { table, inquiry, end, earlier } = errands;
  const all = (1 << earlier.length) - 1;
  const nextStops = new Array<NextStops>(all);
  const latestToFinish = ({ site }: PoolPlace): number => {
    const lastLeg = end ? table.knownOrLeast(site, end) : 0;
    return lastLeg < Infinity ? limit - lastLeg : -Infinity;
  };

  let count = 0;
  for (let before = all - 1; before >= 0; before--) {
    const stops: NextStop[] = [];
    for (const type of typesAfter(before, earlier)) {
      await inquiry.pause();
      const after = before | (1 << type);
      for (const place of pool.places[type]) {
        inquiry.checkTime();
        const leave = after === all ? latestToFinish(place) : latestToGoOn(table, place, nextStops[after]);
        if (leave === -Infinity) continue;
        const latest = place.hours.arriveBy(leave);
        if (pool.mayReach(place, before, latest)) stops.push({ place, latest });
      }
    }
    count += stops.length;
    if (count > MAX_NEXT_STOPS) {
      throw new Cutoff('TOO_LARGE', 'The search found no route before it held too many places; filter them.');
    }
    nextStops[before] = new NextStops(table, stops);
  }
  return nextStops;
}

/** The types that the order lets follow a set, and none if it does not let the set come first. */
function typesAfter(visited: number, earlier: number[]): number[] {
  const types = earlier.map((_, type) => type);
  const isReady = (type: number): boolean => (earlier[type] & ~visited) === 0;
  if (types.some((type) => has(visited, type) && !isReady(type))) return [];
  return types.filter((type) => !has(visited, type) && isReady(type));
}

/** The latest time to leave a place for one of the next stops, or `-Infinity` if even the earliest is too late. */
function latestToGoOn(table: TimeTable, { site, earliestLeave }: PoolPlace, nextStops: NextStops): number {
  let best = -Infinity;
  nextStops.forEachInReach(site, earliestLeave, ({ place, latest }) => {
    const leg = table.knownOrLeast(site, place.site);
    if (leg < Infinity) best = Math.max(best, latest - leg);
    return Math.max(best, earliestLeave);
  });
  return best >= earliestLeave ? best : -Infinity;
}
