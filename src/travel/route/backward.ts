// The backward sweep: how late a route may reach each place, if every unknown leg turns out as quick as its bound.
import { Cutoff } from '../inquiry.js';
import type { Site, TimeTable } from '../time-table.js';
import type { Pool, PoolPlace } from './pool.js';
import { has, type Errands } from './request.js';

/** A place to go to next. A route that arrives after `latest` cannot finish by the limit. */
export interface NextStop {
  place: PoolPlace;
  latest: number;
}

/** About 300 MB. */
const MAX_NEXT_STOPS = 2 ** 22;

/**
 * For each set of types that have been visited, the places that a route within `limit` might go to next, latest first.
 * Each place of each set is compared with the next stops of one larger set: O(2^types × places²) at worst.
 */
export async function sweepBackward(errands: Errands, pool: Pool, limit: number): Promise<NextStop[][]> {
  const { table, inquiry, end, earlier } = errands;
  const all = (1 << earlier.length) - 1;
  const nextStops: NextStop[][] = Array.from({ length: all }, () => []);
  const latestLeave = ({ site, earliestLeave }: PoolPlace, visited: number): number => {
    if (visited !== all) return latestToLeave(table, site, nextStops[visited], earliestLeave);
    const lastLeg = end ? (site.times.get(end) ?? table.leastTimeBetween(site, end)) : 0;
    return lastLeg < Infinity ? limit - lastLeg : -Infinity;
  };

  let count = 0;
  for (let before = all - 1; before >= 0; before--) {
    for (const type of typesAfter(before, earlier)) {
      await inquiry.pause();
      for (const place of pool.places[type]) {
        inquiry.checkTime();
        const leave = latestLeave(place, before | (1 << type));
        if (leave === -Infinity) continue;
        const latest = place.hours.arriveBy(leave);
        if (pool.mayReach(place, before, latest)) nextStops[before].push({ place, latest });
      }
    }
    nextStops[before].sort((a, b) => b.latest - a.latest || 0);
    count += nextStops[before].length;
    if (count > MAX_NEXT_STOPS)
      throw new Cutoff('TOO_LARGE', 'The search found no route among too many places; filter them.');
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

/** The latest time to leave a site for one of the next stops, or `-Infinity` if there is none near `earliest` or after. */
function latestToLeave(table: TimeTable, from: Site, nextStops: NextStop[], earliest: number): number {
  const tooEarly = earliest - 1;
  let best = tooEarly;
  for (const { place, latest } of nextStops) {
    if (latest <= best) break;
    const bound = table.leastTimeBetween(from, place.site);
    if (latest - bound <= best) continue;
    const leg = from.times.get(place.site) ?? bound;
    if (leg < Infinity) best = Math.max(best, latest - leg);
  }
  return best > tooEarly ? best : -Infinity;
}
