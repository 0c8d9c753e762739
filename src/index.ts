export { HereaboutsError, type ErrorCode } from './checks/errors.js';
export type { Filter, QueryOptions, Stats } from './checks/options.js';
export type { Box } from './geometry/box.js';
export type { BoxLike } from './geometry/read-box.js';
export type { MetricName } from './geometry/metric.js';
export type { Position } from './geometry/vector.js';
export type { PositionLike, PositionList } from './geometry/positions.js';
export type { Backend } from './memory/heap.js';
export { useModule } from './kernels/module.js';
export { assignNearest } from './queries/assignment/assign-nearest.js';
export type { Assignment, AssignmentOptions } from './queries/assignment/request.js';
export type { Aggregate, GroupOptions } from './queries/group/arguments.js';
export { groupNearest } from './queries/group/group-nearest.js';
export type { GroupSource } from './queries/group/source.js';
export { groupNearestStream, type GroupStreamOptions } from './queries/group/stream.js';
export { shortestRoute } from './queries/route/shortest-route.js';
export type { Route, RouteOptions, RouteOrder, RouteStop } from './queries/route/request.js';
export type { NearestBatch } from './tree/search/batch.js';
export type { IndexOptions } from './tree/load.js';
export { PointIndex, type BrowseOptions, type NearestBatchOptions, type NearestOptions } from './tree/point-index.js';
export type { Neighbor } from './tree/search/neighbor.js';
export type { SharedIndex } from './tree/share.js';
export type { WindowMeasure } from './queries/window/measures.js';
export { nearestWindows } from './queries/window/nearest-windows.js';
export type { WindowGroup, WindowOptions } from './queries/window/request.js';
export {
  nearestEnclosingCircle,
  smallestEnclosingCircle,
  type Circle,
  type CircleOptions,
  type NearestCircle,
} from './queries/circles/enclosing-circles.js';
export { nearestNeighborhood } from './queries/neighborhood/nearest-neighborhood.js';
export type { Neighborhood, NeighborhoodOptions } from './queries/neighborhood/question.js';
