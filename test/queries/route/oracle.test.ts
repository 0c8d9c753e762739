import fc from 'fast-check';
import { describe, it } from 'vitest';
import { PointIndex, shortestRoute } from '../../../src/index.js';
import { forAll, SETUPS } from '../../support/generators.js';
import { expectShortestRoute, trips } from '../../support/route-oracle.js';

describe.each(SETUPS)('shortestRoute on $backend, $metric', ({ backend, metric }) => {
  it.each([
    { runs: 120, maxTypes: 4, maxSize: 160 },
    { runs: 30, maxTypes: 6, maxSize: 40 },
    { runs: 10, maxTypes: 3, maxSize: 900 },
  ])('equals brute force with up to $maxTypes types and $maxSize points', ({ runs, ...sizes }) => {
    forAll(runs, trips(metric, sizes), fc.constantFrom(4, undefined), ({ types, start, options }, nodeSize) => {
      const indexes = new Map(types.map((points) => [points, PointIndex.from(points, { backend, metric, nodeSize })]));
      const route = shortestRoute(
        types.map((points) => indexes.get(points)),
        start,
        options,
      );
      expectShortestRoute(route, metric, types, start, options);
    });
  });
});
