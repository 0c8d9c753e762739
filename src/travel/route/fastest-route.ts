import { checkOptions } from '../../checks/options.js';
import type { PositionLike } from '../../geometry/positions.js';
import { shortestRoute } from '../../queries/route/shortest-route.js';
import type { PointIndex } from '../../tree/point-index.js';
import { runUntilCutoff } from '../inquiry.js';
import { TRAVEL_OPTIONS } from '../options.js';
import type { Router } from '../router.js';
import { readErrands, type FastestRouteOptions, type TimedRoute } from './request.js';
import { RouteSearch } from './search.js';
import { stopsOf } from './visit.js';

const OPTIONS = ['end', 'order', 'stay', 'open', ...TRAVEL_OPTIONS] as const;

/**
 * The route from `start` through one place of each of 1 to 8 `geo` types that finishes earliest, or `null` if there is
 * none. It costs about one cell for each leg that could be part of a quicker route if the rest went at top speed.
 */
export async function fastestRoute(
  router: Router,
  types: readonly PointIndex[],
  start: PositionLike,
  options?: FastestRouteOptions,
): Promise<TimedRoute | null> {
  const given = checkOptions(options, OPTIONS);
  const errands = readErrands(router, types, start, given);
  const shortest = shortestRoute(types, errands.start.position, {
    end: errands.end?.position,
    order: given.order,
    filter: (given.filter ?? given.open) && ((id, type) => errands.hoursOf(id, type) !== undefined),
    // The other half is for asking how long that route takes.
    timeLimit: errands.inquiry.timeLeft / 2,
  });
  if (shortest === null) return null;

  const search = new RouteSearch(errands);
  const cutoff = await runUntilCutoff(() => search.run(shortest));
  if (search.best === undefined) {
    if (cutoff) throw cutoff.toError();
    return null;
  }
  const { time, last } = search.best;
  const stops = stopsOf(last);
  // A trip that beat the top speed leaves no bound but the stays.
  if (errands.table.beatTopSpeed)
    return { time, stops, exact: false, lowerBound: Math.min(time, errands.stayOf.at(-1)!) };
  return { time, stops, exact: !cutoff, lowerBound: cutoff ? Math.min(time, search.lowerBound) : time };
}
