// Search regions (section 3.2) and their reduction (SRR, section 3.3.1). The paper's l is our width, and its w our height.
import type { Box } from '../../geometry/box.js';
import { farEdge } from '../../kernels/window/cuts.js';
import type { WindowRequest } from '../../queries/window/request.js';

/** The side of the query that a coordinate lies on. A point is on its windows' edge on that side (observations 1, 2). */
export function sideOf(coordinate: number, axis: number, { query }: WindowRequest): 1 | -1 {
  return coordinate >= query[axis] ? 1 : -1;
}

/** SR_p for one point, or the box around the regions of all the points in a node's box. */
export function searchRegion(minX: number, minY: number, maxX: number, maxY: number, request: WindowRequest): Box {
  const { width, height } = request.space;
  return [
    sideOf(maxX, 0, request) > 0 ? Math.min(minX, farEdge(Math.max(minX, request.query[0]), -width)) : minX,
    farEdge(minY, -height),
    sideOf(minX, 0, request) < 0 ? Math.max(maxX, farEdge(Math.min(maxX, request.query[0]), width)) : maxX,
    farEdge(maxY, height),
  ];
}

/** SR'_p: the part of a point's region with windows nearer than `best`, if any (equations 5 and 6). */
export function reduceRegion(region: Box, y: number, best: number, request: WindowRequest): Box | undefined {
  const { space, query } = request;
  const [minX, minY, maxX, maxY] = region;
  // MINDIST, where the paper measures to a corner: the nearest place is on an edge if the region meets an axis of q.
  if (space.distanceToBox(minX, minY, maxX, maxY) >= best) return undefined;
  const gapX = Math.max(minX - query[0], 0, query[0] - maxX);
  const side = sideOf(y, 1, request);
  const limit = farEdge(query[1], side * (space.height + Math.sqrt(Math.max(0, (best - gapX) * (best + gapX)))));
  if (side > 0) return limit < maxY ? [minX, minY, maxX, limit] : region;
  return limit > minY ? [minX, limit, maxX, maxY] : region;
}
