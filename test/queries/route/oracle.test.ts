import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PointIndex, shortestRoute } from '../../../src/index.js';
import { BACKENDS, forAll, METRICS, SETUPS } from '../../support/generators.js';
import {
  expectShortestRoute,
  expectValidRoute,
  regionalTrips,
  shortestByBruteForce,
  slackOf,
  trips,
} from '../../support/route-oracle.js';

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

  it('gives a route, if there is any, with no time at all', () => {
    forAll(15, trips(metric, { maxTypes: 5, maxSize: 3000 }), ({ types, start, options }) => {
      const indexes = types.map((points) => PointIndex.from(points, { backend, metric, nodeSize: 4 }));
      const filter = (id, type) => id % 200 === type;
      const route = shortestRoute(indexes, start, { ...options, filter, timeLimit: 0 });
      const shortest = shortestByBruteForce(metric, types, start, { ...options, filter });
      if (shortest === Infinity) return expect(route).toBeNull();
      expectValidRoute(route, metric, types, start, { ...options, filter });
      expect(route.lowerBound).toBeLessThanOrEqual(shortest + slackOf(metric, shortest));
    });
  });

  it('equals brute force through far and regional types', () => {
    forAll(25, regionalTrips(), ({ types, start, options }) => {
      const indexes = types.map((points) => PointIndex.from(points, { backend, metric, nodeSize: 4 }));
      expectShortestRoute(shortestRoute(indexes, start, options), metric, types, start, options);
    });
  });
});

it.each(METRICS)('finds the same route by the same work on both backends, under %s', (metric) => {
  const anyTrip = fc.oneof(trips(metric, { maxTypes: 8, maxSize: 1500 }), regionalTrips());
  forAll(60, anyTrip, ({ types, start, options }) => {
    // The backends may build different trees of the same points, as a selective filter has them do.
    const snapshots = types.map((points) => PointIndex.from(points, { metric }).toBytes());
    const [first, second] = BACKENDS.map((backend) => {
      const indexes = snapshots.map((bytes) => PointIndex.fromBytes(bytes, { backend }));
      const stats = {};
      return { route: shortestRoute(indexes, start, { ...options, filter: undefined, stats }), stats };
    });
    expect(first).toEqual(second);
  });
});
