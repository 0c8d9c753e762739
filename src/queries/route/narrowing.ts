// Under a selective filter, a search starts again on new trees of the accepted points, as selective-filter.ts explains.
// A route has several trees, and must have an answer at hand when its time runs out.
import type { Deadline } from '../../checks/deadline.js';
import { HereaboutsError } from '../../checks/errors.js';
import type { TreeView } from '../../tree/view.js';
import { patienceFor, withAcceptedPoints } from '../selective-filter.js';
import { searchRoute } from './parts.js';
import type { Route, RouteFilter, RouteRequest } from './request.js';

const CALLS_PER_READING = 16;

export function searchWithFilter(request: RouteRequest, filter: RouteFilter, deadline: Deadline): Route | null {
  let patience = patienceFor(request.trees.reduce((sum, { size }) => sum + size, 0));
  const outOfPatience = Symbol('out of patience');
  let first: Route | undefined;
  try {
    const route = searchRoute({
      ...request,
      filter(id, type) {
        if (filter(id, type)) return true;
        // Under a time limit the search finishes its first route instead.
        if (--patience < 0 && !deadline.hasTimeLimit) throw outOfPatience;
        return false;
      },
      deadline: { hasPassed: () => patience < 0 || deadline.hasPassed() },
    });
    if (route === null || route.exact || deadline.hasPassed()) return route;
    first = route;
  } catch (thrown) {
    if (thrown !== outOfPatience) throw thrown;
  }

  let isInFilter = false;
  try {
    const second = searchAccepted(request, deadline, (id, type) => {
      isInFilter = true;
      const isAccepted = filter(id, type);
      isInFilter = false;
      return isAccepted;
    });
    if (first === undefined || second === null || second.exact) return second;
    const shorter = second.distance < first.distance ? second : first;
    const lowerBound = Math.min(Math.max(first.lowerBound, second.lowerBound), shorter.distance);
    return { ...shorter, exact: lowerBound === shorter.distance, lowerBound };
  } catch (thrown) {
    const isOwnTimeout = !isInFilter && thrown instanceof HereaboutsError && thrown.code === 'TIMEOUT';
    if (first === undefined || !isOwnTimeout) throw thrown;
    return first;
  }
}

/** Throws `TIMEOUT` if the deadline passes before the new trees are built. */
function searchAccepted(request: RouteRequest, deadline: Deadline, filter: RouteFilter): Route | null {
  const trees: TreeView[] = [];
  /** The mask of the types that had too many accepted points for a new tree. */
  let unnarrowed = 0;
  let calls = 0;
  const narrowFrom = (type: number): Route | null => {
    if (type === request.trees.length) {
      const remaining: RouteFilter = (id, type) => !(unnarrowed & (1 << type)) || filter(id, type);
      return searchRoute({ ...request, trees, filter: unnarrowed ? remaining : undefined });
    }
    const accepts = (id: number): boolean => {
      if (calls++ % CALLS_PER_READING === 0) deadline.throwIfPassed();
      return filter(id, type);
    };
    return withAcceptedPoints(request.trees[type], accepts, deadline, (tree, stillToAsk) => {
      trees.push(tree);
      if (stillToAsk) unnarrowed |= 1 << type;
      return tree.size === 0 ? null : narrowFrom(type + 1);
    });
  };
  return narrowFrom(0);
}
