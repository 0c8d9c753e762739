import { distance, type MtnnQuery, type Place, type Point } from './query.js';

/** The last stops of a route, from `head` on, and the length between them. */
export interface PartialRoute {
  head: Point;
  tail: PartialRoute | undefined;
  length: number;
}

/** The partial route that is shortest once `from` is put before it, and that length. */
function bestFrom(query: MtnnQuery, from: Place, routes: PartialRoute[]): Omit<PartialRoute, 'head'> {
  query.countDistances(routes.length);
  let tail: PartialRoute | undefined;
  let length = Infinity;
  for (const route of routes) {
    const through = distance(from, route.head) + route.length;
    if (through < length) {
      tail = route;
      length = through;
    }
  }
  return { tail, length };
}

/** The shortest way on from `head`, which ends the route if there are no `routes` to follow. No other can be needed. */
export function prepend(query: MtnnQuery, head: Point, routes: PartialRoute[] | undefined): PartialRoute {
  const { tail, length } = routes ? bestFrom(query, head, routes) : { tail: undefined, length: 0 };
  return { head, tail, length };
}

/** Joins the start to the best of the routes that have a stop of every type, and offers that. */
export function offerBest(query: MtnnQuery, routes: PartialRoute[]): void {
  const best = bestFrom(query, query.start, routes);
  const stops: Point[] = [];
  for (let route = best.tail; route; route = route.tail) stops.push(route.head);
  query.offer(stops, best.length);
}
