// The arguments and the result of `fastestRoute`.
import { checkFunction, checkLength, isTypedArray } from '../../checks/values.js';
import { readPosition, type PositionLike } from '../../geometry/positions.js';
import { GEO } from '../../geometry/sphere/metric.js';
import type { Position } from '../../geometry/vector.js';
import { readRequest, type RouteOrder } from '../../queries/route/request.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { TreeView } from '../../tree/view.js';
import { Inquiry } from '../inquiry.js';
import { geoTreeOf, type TravelOptions } from '../options.js';
import { checkRouter, type Router } from '../router.js';
import { TimeTable, type Site } from '../time-table.js';
import { checkSpans, Hours, type OpeningSpan } from './hours.js';

/** The options of `fastestRoute`. */
export interface FastestRouteOptions extends TravelOptions {
  /** Where the route ends; `start` makes a round trip. Without it, the route ends on leaving its last stop. */
  end?: PositionLike;
  /** The order in which types may be visited. By default `'any'`. */
  order?: RouteOrder;
  /** Seconds at each stop: one number, or one for each type. The default is 0. */
  stay?: number | ArrayLike<number>;
  /** When a place is open, or `undefined` for always. The whole stay must fit one span, and who is early waits. */
  open?: (id: number, type: number) => readonly OpeningSpan[] | undefined;
  /** Leaves out the places for which it returns false. */
  filter?: (id: number, type: number) => boolean;
}

/** A place that a route visits. Times are seconds from departure. */
export interface TimedStop {
  /** The position of its index in `types`. */
  type: number;
  id: number;
  position: Position;
  /** At the door, before any wait for it to open. */
  arrive: number;
  leave: number;
}

/** A route through one place of each type. */
export interface TimedRoute {
  /** Seconds from departure to the finish, with stays and waits. */
  time: number;
  /** In the order of travel, without the start and the end. */
  stops: TimedStop[];
  /** Whether no other route finishes earlier. False if the budget or the time ran out, or a trip beat `topSpeed`. */
  exact: boolean;
  /** No route takes fewer seconds. It equals `time` when the route is exact. */
  lowerBound: number;
}

/** Checked arguments. A set of types is a bit mask. */
export interface Errands {
  trees: TreeView[];
  table: TimeTable;
  inquiry: Inquiry;
  start: Site;
  end: Site | undefined;
  /** For each type, the set of those that must come before it. */
  earlier: number[];
  /** For each set of types, the sum of their stays. */
  stayOf: number[];
  /** Undefined for a place that the filter rejects, or that is never open for long enough. */
  hoursOf(id: number, type: number): Hours | undefined;
}

const MAX_TYPES = 8;

export function readErrands(
  router: Router,
  types: readonly PointIndex[],
  start: PositionLike,
  options: FastestRouteOptions,
): Errands {
  const table = new TimeTable(checkRouter(router, 'router'), { usesDelays: true });
  if (Array.isArray(types)) {
    if (types.length > MAX_TYPES) {
      throw new RangeError(`types must list at most ${MAX_TYPES} indexes, got ${types.length}; split the trip in two.`);
    }
    types.forEach((index, type) => geoTreeOf(index, `types[${type}]`));
  }
  const { trees, earlier, filter } = readRequest(types, start, { order: options.order, filter: options.filter });
  const stays = readStays(options.stay, trees.length);
  const open = options.open === undefined ? undefined : checkFunction(options.open, 'open');
  const inquiry = new Inquiry(options, trees);
  return {
    trees,
    table,
    inquiry,
    start: table.siteAt(readPosition(start, 'start', GEO)),
    end: options.end === undefined ? undefined : table.siteAt(readPosition(options.end, 'end', GEO)),
    earlier,
    stayOf: Array.from({ length: 1 << trees.length }, (_, set) =>
      stays.reduce((sum, stay, type) => (has(set, type) ? sum + stay : sum), 0),
    ),
    hoursOf(id, type) {
      if (filter && !filter(id, type)) return undefined;
      const hours = new Hours(open && checkSpans(open(id, type), `open(${id}, ${type})`), stays[type]);
      inquiry.checkCaller();
      return hours.areEverOpen ? hours : undefined;
    },
  };
}

export function has(set: number, type: number): boolean {
  return (set & (1 << type)) !== 0;
}

function readStays(stay: unknown = 0, count: number): number[] {
  if (!Array.isArray(stay) && !isTypedArray(stay)) return new Array<number>(count).fill(checkLength(stay, 'stay'));
  if (stay.length === count) return Array.from(stay, (seconds, type) => checkLength(seconds, `stay[${type}]`));
  throw new RangeError(`stay must be one number, or one for each type: ${count}, got ${stay.length}.`);
}
