import { describe, expect, it, vi } from 'vitest';
import { PointIndex } from '../../../src/index.js';
import { readRequest } from '../../../src/queries/route/request.js';
import { searchRoute } from '../../../src/queries/route/parts.js';
import { forAll, seededRandom, SETUPS } from '../../support/generators.js';
import {
  expectShortestRoute,
  expectValidRoute,
  shortestByBruteForce,
  slackOf,
  trips,
} from '../../support/route-oracle.js';

const ROOMY = { sites: 10_000, labels: 100_000 };

describe.each(SETUPS)('a route search that is short of memory, on $backend, $metric', ({ backend, metric }) => {
  const search = (types, start, options, capacities) => {
    const indexes = types.map((points) => PointIndex.from(points, { backend, metric }));
    const rooms = capacities.map((capacity) => ({ ...ROOMY, ...capacity }));
    return searchRoute(readRequest(indexes, start, options), rooms);
  };

  // The least that suffices for 4 types is 10 sites and 34 labels.
  it.each([
    ['working in parts', [{ sites: 30 }]],
    ['working in parts', [{ labels: 34 }]],
    ['moving to a larger room', [{ sites: 10, labels: 3 }, {}]],
  ])('stays exact by %s, with room for %j', (_, capacities) => {
    forAll(40, trips(metric, { maxTypes: 4, maxSize: 120 }), ({ types, start, options }) => {
      expectShortestRoute(search(types, start, options, capacities), metric, types, start, options);
    });
  });

  it('returns a route and a true lower bound whenever time runs out between parts', ({ onTestFinished }) => {
    const random = seededRandom(3);
    const types = [0, 1, 2].map((type) => Array.from({ length: 40 }, () => [random() + type, random()]));
    const shortest = shortestByBruteForce(metric, types, [1, 2]);
    const clock = vi.spyOn(performance, 'now');
    onTestFinished(() => clock.mockRestore());
    let timeLimit = 0;
    for (let exact = false; !exact; timeLimit += 1 + (timeLimit >> 2)) {
      let now = 0;
      clock.mockImplementation(() => now++);
      const route = search(types, [1, 2], { timeLimit }, [{ sites: 60 }]);
      expectValidRoute(route, metric, types, [1, 2]);
      expect(route.lowerBound).toBeLessThanOrEqual(shortest + slackOf(metric, shortest));
      exact = route.exact;
    }
    expect(timeLimit).toBeGreaterThan(10);
  });
});
