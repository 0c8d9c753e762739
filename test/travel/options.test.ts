// What the three queries share: limits, signals, failing routers and bad arguments.
import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { fastestRoute, groupNearestByTime, nearestByTime, straightLine } from '../../src/travel/index.js';
import { seededRandom } from '../support/generators.js';
import { simulatedRouter } from '../support/travel/simulated.js';

const random = seededRandom(5);
const points = Array.from({ length: 400 }, () => [10 + 0.1 * random(), 45 + 0.1 * random()]);
const geo = (points) => PointIndex.from(points, { metric: 'geo' });
const [index, home, work] = [geo(points), [10.01, 45.01], [10.09, 45.09]];
const never = () => new Promise(() => {});

/** Its top speed rules nothing out, so a query needs many requests. `before(n)` runs ahead of the n-th. */
function slowToProve(before = () => {}) {
  const { matrix } = simulatedRouter();
  let calls = 0;
  return { topSpeed: 1e5, matrix: async (...request) => (await before(++calls)) ?? matrix(...request) };
}

describe.each([
  ['nearestByTime', (router, index, options) => nearestByTime(router, index, home, options)],
  ['groupNearestByTime', (router, index, options) => groupNearestByTime(router, index, [home, work], options)],
  ['fastestRoute', (router, index, options) => fastestRoute(router, [index], home, { end: work, ...options })],
])('%s', (name, ask) => {
  it('is not exact once a trip has beaten the top speed', async () => {
    expect((await ask(simulatedRouter(), index)).exact).toBe(true);
    expect((await ask({ ...simulatedRouter(), topSpeed: 4 }, index)).exact).toBe(false);
  });

  it('gives the best so far when the budget runs out, and TOO_LARGE if there is none', async () => {
    const stats = { cells: 1000 };
    expect((await ask(slowToProve(), index, { budget: 10, stats })).exact).toBe(false);
    expect(stats.cells).toBe(1010);
    await expect(ask(slowToProve(), index, { budget: 0 })).rejects.toMatchObject({ code: 'TOO_LARGE' });
  });

  it('gives the best so far when time runs out, and TIMEOUT if there is none', async () => {
    const stalling = slowToProve((call) => (call > 1 ? never() : undefined));
    expect((await ask(stalling, index, { timeLimit: 500 })).exact).toBe(false);
    await expect(ask(slowToProve(never), index, { timeLimit: 10 })).rejects.toMatchObject({ code: 'TIMEOUT' });
  });

  it("rejects with the signal's reason, even if the router ignores it", async () => {
    const controller = new AbortController();
    const router = slowToProve(() => (controller.abort('enough'), never()));
    await expect(ask(router, index, { signal: controller.signal })).rejects.toBe('enough');
    await expect(ask(simulatedRouter(), index, { signal: controller.signal })).rejects.toBe('enough');
  });

  it("wraps a router's error, and passes a filter's on", async () => {
    const cause = new Error('Out of order');
    const fail = () => {
      throw cause;
    };
    await expect(ask(slowToProve(fail), index)).rejects.toMatchObject({ code: 'ROUTER_FAILED', cause });
    await expect(ask(simulatedRouter(), index, { filter: fail })).rejects.toBe(cause);
  });

  it.each([NaN, -1, '5', undefined])('refuses a matrix of %o', async (time) => {
    const matrix = async (sources, targets) => sources.map(() => targets.map(() => time));
    await expect(ask({ topSpeed: 10, matrix }, index)).rejects.toMatchObject({ code: 'ROUTER_FAILED' });
  });

  it('notices that the index changed while it waited', async () => {
    const changing = geo(points);
    const router = slowToProve(() => void changing.insert(home));
    await expect(ask(router, changing)).rejects.toMatchObject({ code: 'INDEX_CHANGED' });
  });

  it('asks nothing about an empty index', async () => {
    const router = simulatedRouter();
    const nothing = name === 'fastestRoute' ? null : { places: [], exact: true };
    expect(await ask(router, PointIndex.from([]))).toEqual(nothing);
    expect(await ask(router, index, { filter: () => false })).toEqual(nothing);
    expect(router.asked).toEqual([]);
  });

  it('names what is wrong with an argument', async () => {
    const router = simulatedRouter();
    await expect(ask(router, PointIndex.from([[1, 2]]))).rejects.toThrow(/is planar.*metric: 'geo'/);
    await expect(ask(Promise.resolve(router), index)).rejects.toThrow(/a promise; await it/);
    await expect(ask({ matrix: router.matrix }, index)).rejects.toThrow(/router.topSpeed must be a number/);
    await expect(ask(router, index, { budget: 1.5 })).rejects.toThrow(/budget must be a whole number/);
    await expect(ask(router, index, { maxDistance: 5 })).rejects.toThrow(/Unknown option "maxDistance"/);
    await expect(ask(router, index, { filter: async () => true })).rejects.toThrow(TypeError);
  });
});

it('keeps the first value of a cell that is asked for again', async () => {
  const { matrix, time } = simulatedRouter({ detour: 3 });
  const seen = new Set();
  let repeats = 0;
  const drifting = async (sources, targets) =>
    (await matrix(sources, targets)).map((row, from) =>
      row.map((seconds, to) => {
        const cell = `${sources[from]} ${targets[to]}`;
        if (!seen.has(cell)) return seen.add(cell) && seconds;
        repeats++;
        return 0;
      }),
    );
  const types = [0, 1, 2].map((type) => geo(points.slice(30 * type, 30 * type + 30)));
  const route = await fastestRoute({ topSpeed: 10, matrix: drifting }, types, home, { end: home });
  const way = [home, ...route.stops.map(({ position }) => position), home];
  expect(repeats).toBeGreaterThan(0);
  expect(route).toMatchObject({ exact: true, time: way.slice(1).reduce((sum, to, at) => sum + time(way[at], to), 0) });
});

it('names what is wrong with a group, a stay or opening hours', async () => {
  const router = straightLine({ speed: 1 });
  const route = (options, types = [index]) => fastestRoute(router, types, home, options);
  await expect(groupNearestByTime([router], index, [home, work])).rejects.toThrow(/one for each member: 2, got 1/);
  await expect(groupNearestByTime(router, index, [])).rejects.toThrow(/group is empty/);
  await expect(route({}, new Array(9).fill(index))).rejects.toThrow(/at most 8 indexes/);
  await expect(route({ stay: [1, 2] })).rejects.toThrow(/one for each type: 1, got 2/);
  await expect(route({ stay: -1 })).rejects.toThrow(/stay must be 0 or more/);
  await expect(route({ open: () => [0, 60] })).rejects.toThrow(/must give a list such as \[\[opens, closes\]\]/);
  await expect(route({ open: () => [[60, 0]] })).rejects.toThrow(/closes before it opens/);
  expect(await route({}, [index, PointIndex.from([])])).toBeNull();
});
