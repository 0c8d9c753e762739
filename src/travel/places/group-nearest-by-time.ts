import { checkOptions, type Filter } from '../../checks/options.js';
import { checkChoice } from '../../checks/values.js';
import type { PositionList } from '../../geometry/positions.js';
import { readMembers, type Aggregate } from '../../queries/group/arguments.js';
import type { PointIndex } from '../../tree/point-index.js';
import { checkFilter } from '../../tree/view.js';
import { Inquiry } from '../inquiry.js';
import { checkCountOrAll, geoTreeOf, TRAVEL_OPTIONS, type TravelOptions } from '../options.js';
import { checkRouter, type Router } from '../router.js';
import { readPositionList } from '../routers/engine.js';
import { AGGREGATES, Party } from './party.js';
import { searchPlaces, type PlacesByTime } from './search.js';

/** The options of `groupNearestByTime`. */
export interface GroupByTimeOptions extends TravelOptions {
  /** How many places to find. The default is 1. */
  k?: number;
  /** How the members' times make one. The default is `'sum'`. */
  aggregate?: Aggregate;
  /** A positive number for each member, which multiplies its times. */
  weights?: ArrayLike<number>;
  /** Leaves out the places for which it returns false. */
  filter?: Filter;
}

/** A place where a group could meet. */
export interface MeetingPlace {
  id: number;
  /** The aggregate of the members' weighted seconds. */
  time: number;
  /** Each member's own seconds, unweighted. Under `'min'`, a member who has no way there has `Infinity`. */
  times: number[];
}

const OPTIONS = ['k', 'aggregate', 'weights', ...TRAVEL_OPTIONS] as const;

/**
 * The `k` places of a `geo` index with the least sum, maximum or minimum of weight × seconds from the members. A list of
 * routers has one for each member. It costs about one cell for each member and each place whose straight lines at top
 * speed are within the k-th best time, in a handful of requests to each router.
 */
export async function groupNearestByTime(
  router: Router | readonly Router[],
  index: PointIndex,
  group: PositionList,
  options?: GroupByTimeOptions,
): Promise<PlacesByTime<MeetingPlace>> {
  const tree = geoTreeOf(index, 'index');
  const given = checkOptions(options, OPTIONS);
  const { k = 1, aggregate = 'sum' } = given;
  const { coordinates, weights } = readMembers(tree, group, given.weights);
  const positions = readPositionList(coordinates, 'group');
  const routers = readRouters(router, positions.length);
  const members = positions.map((position, at) => ({ router: routers[at], position, weight: weights?.[at] ?? 1 }));
  return searchPlaces({
    tree,
    party: new Party(members, checkChoice(aggregate, 'aggregate', AGGREGATES), 'outbound'),
    k: checkCountOrAll(k, 'k'),
    maxTime: Infinity,
    filter: checkFilter(given.filter, tree),
    inquiry: new Inquiry(given, [tree]),
  });
}

function readRouters(routers: Router | readonly Router[], size: number): Router[] {
  if (!Array.isArray(routers)) return new Array<Router>(size).fill(checkRouter(routers as Router, 'router'));
  if (routers.length === size) return Array.from(routers, (router, at) => checkRouter(router, `router[${at}]`));
  throw new RangeError(`A list of routers must have one for each member: ${size}, got ${routers.length}.`);
}
