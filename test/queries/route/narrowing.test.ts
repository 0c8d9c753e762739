import { describe, expect, it } from 'vitest';
import { PointIndex, shortestRoute } from '../../../src/index.js';
import { seededRandom, SETUPS } from '../../support/generators.js';
import { expectShortestRoute } from '../../support/route-oracle.js';

describe.each(SETUPS)('a route under a strict filter, on $backend, $metric', ({ backend, metric }) => {
  const random = seededRandom(4);
  const points = Array.from({ length: 110_000 }, () => [50 * random(), 50 * random()]);
  const index = PointIndex.from(points, { backend, metric });
  const start = [25, 25];
  const isRare = (id, type) => id % 30_000 === type;

  it('asks the filter about each point little more than once', () => {
    let calls = 0;
    const route = shortestRoute(Array(5).fill(index), start, { filter: (id, type) => (calls++, isRare(id, type)) });
    expectShortestRoute(route, metric, Array(5).fill(points), start, { filter: isRare });
    expect(calls).toBeLessThan(2 * 5 * points.length);
  });

  it('keeps the tree of a type whose points are nearly all accepted', () => {
    const filter = (id, type) => (type === 0 ? id % 50 > 0 : isRare(id, type));
    const options = { filter, order: 'fixed' };
    expectShortestRoute(
      shortestRoute(Array(4).fill(index), start, options),
      metric,
      Array(4).fill(points),
      start,
      options,
    );
  });
});
