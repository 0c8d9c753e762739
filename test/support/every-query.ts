import * as library from '../../src/index.js';

/**
 * Every query on an index, as `(index, at, options) => answer`. Under `geo`, or on a plane in metres, each finds two
 * points that are within a kilometre of each other.
 */
export const EVERY_QUERY = {
  nearest: (index, at, options) => index.nearest(at, { k: 2, ...options }),
  browse: (index, at, options) => [...index.browse(at, options)],
  within: (index, at, options) => index.within(at, 1e6, options).sort(),
  nearestBatch: (index, at, options) => index.nearestBatch([at, at], options),
  groupNearest: (index, at, options) => library.groupNearest(index, [at, at], options),
  groupNearestStream: (index, at, options) => library.groupNearestStream(index, () => [[at], [at]], options),
  assignNearest: (index, at, options) => library.assignNearest(index, [at, at], { capacity: 1, ...options }),
  shortestRoute: (index, at, options) => library.shortestRoute([index, index], at, { end: at, ...options }),
  nearestNeighborhood: (index, at, options) =>
    library.nearestNeighborhood(index, at, { radius: 1000, count: 2, ...options }),
  nearestWindows: (index, at, options) =>
    library.nearestWindows(index, at, { width: 2000, height: 2000, count: 2, ...options }),
};
