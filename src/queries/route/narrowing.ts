// Under a strict filter, a tree's boxes stand mostly for points that cannot be stops, so their bounds prune little. Once
// a search has met enough such points to pay for a scan, it starts again on new trees of the accepted ones.
import { PointIndex, treeOf } from '../../tree/point-index.js';
import type { TreeView } from '../../tree/view.js';
import { runUntil, type Route, type RouteRequest } from './request.js';
import { searchRoute } from './search.js';

/** A rejected point costs a search about this many times what it costs a scan. */
const SCAN_SPEEDUP = 6;
/** A load cannot be interrupted, so a type with more accepted points than this keeps its tree. */
const MAX_LOADED = 100_000;

/** A tree, and if it is a new one, the caller's id for each of its own. */
interface Narrowed {
  tree: TreeView;
  ids?: number[];
}

function narrow(tree: TreeView, accepts: (id: number) => boolean, pause: () => void): Narrowed {
  const ids: number[] = [];
  const coordinates: number[] = [];
  const scan = (node: number): void => {
    pause();
    for (let slot = 0; slot < tree.count(node) && ids.length <= MAX_LOADED; slot++) {
      if (!tree.isLeaf(node)) scan(tree.child(node, slot));
      else if (accepts(tree.id(node, slot))) {
        ids.push(tree.id(node, slot));
        coordinates.push(tree.x(node, slot), tree.y(node, slot));
      }
    }
  };
  scan(tree.root);
  if (ids.length > MAX_LOADED) return { tree };
  const backend = tree.backend === 'js' ? 'js' : 'auto';
  return { tree: treeOf(PointIndex.from(new Float64Array(coordinates), { metric: tree.metric.name, backend })), ids };
}

export function searchWithFilter(request: RouteRequest, filter: (id: number, type: number) => boolean): Route | null {
  const { trees, deadline } = request;
  let patience = trees.reduce((sum, { size }) => sum + size, 0) / SCAN_SPEEDUP;
  const first = searchRoute({
    ...request,
    filter: (id, type) => filter(id, type) || (patience--, false),
    deadline: { hasPassed: () => patience < 0 || deadline.hasPassed() },
  });
  if (first === null || first.exact) return first;

  let types: Narrowed[] | undefined;
  runUntil(deadline, (pause) => (types = trees.map((tree, type) => narrow(tree, (id) => filter(id, type), pause))));
  if (types === undefined) return first;
  const second = searchRoute({
    ...request,
    trees: types.map(({ tree }) => tree),
    // A new tree holds only accepted points.
    filter: (id, type) => types![type].ids !== undefined || filter(id, type),
  });
  if (second === null || (!second.exact && second.distance > first.distance)) return first;
  for (const stop of second.stops) stop.id = types[stop.type].ids?.[stop.id] ?? stop.id;
  return second;
}
