// Under a selective filter, a search starts again on new trees of the accepted points, as selective-filter.ts explains.
// A route has several trees, and must have an answer at hand when its time runs out.
import type { Deadline } from '../../checks/deadline.js';
import type { Tree } from '../../tree/tree.js';
import { loadAccepted, MAX_TIMED_LOAD } from '../accepted-points.js';
import { patienceFor } from '../selective-filter.js';
import { searchRoute } from './parts.js';
import { runUntil, type Route, type RouteFilter, type RouteRequest } from './request.js';

type TimedRequest = RouteRequest & { deadline: Deadline };

/** Balls of rejected points get labels too, and a label takes about as long as this many rejections. */
const REJECTIONS_PER_LABEL = 16;
/** Labels count only while the filter accepts less than this share of the points. Otherwise new trees would not help. */
const SELECTIVE_SHARE = 0.1;

export function searchWithFilter(request: TimedRequest, filter: RouteFilter): Route | null {
  const { deadline } = request;
  let patience = patienceFor(request.trees.reduce((sum, { size }) => sum + size, 0));
  const outOfPatience = Symbol('out of patience');
  let asked = 0;
  let accepted = 0;
  let first: Route | undefined;
  try {
    const route = searchRoute({
      ...request,
      filter(id, type) {
        asked++;
        if (filter(id, type)) {
          accepted++;
          return true;
        }
        // Under a time limit the search finishes its first route instead.
        if (--patience < 0 && !deadline.hasTimeLimit) throw outOfPatience;
        return false;
      },
      afterSweep(labelCount) {
        if (accepted < SELECTIVE_SHARE * asked) patience -= REJECTIONS_PER_LABEL * labelCount;
      },
      deadline: { hasPassed: () => patience < 0 || deadline.hasPassed() },
    });
    if (route === null || route.exact || deadline.hasPassed()) return route;
    first = route;
  } catch (thrown) {
    if (thrown !== outOfPatience) throw thrown;
  }
  return searchAccepted(request, filter, first);
}

/** If time runs out before the new trees are built, it gives the `first` route. Only a stop flag leaves it without one. */
function searchAccepted(request: TimedRequest, filter: RouteFilter, first: Route | undefined): Route | null {
  const { deadline } = request;
  const narrowed: (Tree | undefined)[] = [];
  try {
    runUntil(deadline, (pause) => {
      // A type with too many accepted points keeps its tree, and its filter.
      request.trees.forEach((tree, type) => {
        narrowed.push(loadAccepted(tree, (id) => filter(id, type), MAX_TIMED_LOAD, pause));
      });
    });
    if (narrowed.length < request.trees.length) {
      if (first === undefined) deadline.throwIfPassed();
      return first!;
    }
    const second = searchRoute({
      ...request,
      trees: request.trees.map((tree, type) => narrowed[type] ?? tree),
      filter: (id, type) => narrowed[type] !== undefined || filter(id, type),
    });
    return first && second && !second.exact ? bestOf(first, second) : second;
  } finally {
    for (const tree of narrowed) tree?.block.release?.();
  }
}

/** The shorter of two routes that ran out of time, with the higher lower bound. */
function bestOf(first: Route, second: Route): Route {
  const shorter = second.distance < first.distance ? second : first;
  const lowerBound = Math.min(Math.max(first.lowerBound, second.lowerBound), shorter.distance);
  return { ...shorter, exact: lowerBound === shorter.distance, lowerBound };
}
