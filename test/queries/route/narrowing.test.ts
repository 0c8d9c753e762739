import { describe, expect, it, vi } from 'vitest';
import { HereaboutsError, PointIndex, shortestRoute } from '../../../src/index.js';
import { seededRandom, SETUPS } from '../../support/generators.js';
import { expectShortestRoute, expectValidRoute } from '../../support/route-oracle.js';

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

  it.each([undefined, 1e9])('keeps the tree of a type that is nearly all accepted, with timeLimit %s', (timeLimit) => {
    const filter = (id, type) => (type === 0 ? id % 50 > 0 : isRare(id, type));
    const options = { filter, order: 'fixed', timeLimit };
    expectShortestRoute(
      shortestRoute(Array(4).fill(index), start, options),
      metric,
      Array(4).fill(points),
      start,
      options,
    );
  });

  it('returns its first route if time runs out while the new trees are built', ({ onTestFinished }) => {
    let calls = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (calls > 1.5 * points.length ? 2 : 0));
    onTestFinished(() => clock.mockRestore());
    const filter = (id, type) => (calls++, id % 2000 === type);
    const route = shortestRoute(Array(3).fill(index), start, { filter, timeLimit: 1 });
    expect(calls).toBeLessThan(1.5 * points.length + 100);
    expect(route.exact).toBe(false);
    expectValidRoute(route, metric, Array(3).fill(points), start, { filter });
  });

  it.each([0, 1])('stops if the filter changes index %d meanwhile', (changed) => {
    const types = [0, 1].map(() => PointIndex.from(points.slice(0, 3000), { backend, metric }));
    let calls = 0;
    const filter = (id) => {
      if (++calls === 2000) types[changed].insert(start);
      return id === 0;
    };
    expect(() => shortestRoute(types, start, { filter })).toThrow(expect.objectContaining({ code: 'INDEX_CHANGED' }));
  });

  it('passes on a TIMEOUT that the filter throws meanwhile', () => {
    let calls = 0;
    const timeout = new HereaboutsError('TIMEOUT', 'from the filter');
    const filter = (id, type) => {
      if (++calls > 1.5 * points.length) throw timeout;
      return id % 2000 === type;
    };
    expect(() => shortestRoute(Array(3).fill(index), start, { filter, timeLimit: 1e9 })).toThrow(timeout);
  });
});
