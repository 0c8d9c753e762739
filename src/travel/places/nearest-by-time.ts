import { checkOptions, type Filter } from '../../checks/options.js';
import { checkChoice, checkLimit } from '../../checks/values.js';
import { GEO } from '../../geometry/sphere/metric.js';
import { readPosition, type PositionLike } from '../../geometry/positions.js';
import type { PointIndex } from '../../tree/point-index.js';
import { checkFilter } from '../../tree/view.js';
import { Inquiry } from '../inquiry.js';
import { checkCountOrAll, geoTreeOf, TRAVEL_OPTIONS, type TravelOptions } from '../options.js';
import { checkRouter, type Router } from '../router.js';
import { Party, type Direction } from './party.js';
import { searchPlaces, type PlacesByTime } from './search.js';

/** The options of `nearestByTime`. */
export interface NearestByTimeOptions extends TravelOptions {
  /** How many places to find. The default is 1. */
  k?: number;
  /** The most seconds that a result may take, inclusive. */
  maxTime?: number;
  /** `'outbound'`, the default, is from the point to the place. `'inbound'` is from the place to the point. */
  direction?: Direction;
  /** Leaves out the places for which it returns false. */
  filter?: Filter;
}

/** A place and the seconds of travel to it, or from it. */
export interface TimedPlace {
  id: number;
  time: number;
}

const OPTIONS = ['k', 'maxTime', 'direction', ...TRAVEL_OPTIONS] as const;

/**
 * The `k` places of a `geo` index that are the fewest seconds from `point`. It costs about one cell for each place that
 * the router's top speed could reach in the k-th best time, in a handful of requests.
 */
export async function nearestByTime(
  router: Router,
  index: PointIndex,
  point: PositionLike,
  options?: NearestByTimeOptions,
): Promise<PlacesByTime<TimedPlace>> {
  checkRouter(router, 'router');
  const tree = geoTreeOf(index, 'index');
  const member = { router, position: readPosition(point, 'point', GEO), weight: 1 };
  const given = checkOptions(options, OPTIONS);
  const { k = 1, direction = 'outbound' } = given;
  const { places, exact } = await searchPlaces({
    tree,
    party: new Party([member], 'sum', checkChoice(direction, 'direction', ['outbound', 'inbound'])),
    k: checkCountOrAll(k, 'k'),
    maxTime: checkLimit(given.maxTime, 'maxTime'),
    filter: checkFilter(given.filter, tree),
    inquiry: new Inquiry(given, [tree]),
  });
  return { places: places.map(({ id, time }) => ({ id, time })), exact };
}
