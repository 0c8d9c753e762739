import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PointIndex, shortestRoute } from '../../src/index.js';
import { fastestRoute, straightLine } from '../../src/travel/index.js';
import { geoDistance } from '../support/distance.js';
import { BACKENDS, forAllAsync, scenes, seededRandom } from '../support/generators.js';
import { earliestFinish, replay, simulatedRouter } from '../support/travel/simulated.js';

const geo = (points, backend = 'auto') => PointIndex.from(points, { metric: 'geo', nodeSize: 4, backend });
const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const cellsOf = ({ asked }) => asked.map(({ sources, targets }) => sources.length * targets.length);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Types and places a type that brute force can still try. The larger ones need several pools. */
const SIZES = [[1, 400], [2, 130], [3, 28], [3, 4], [4, 9], [5, 4], [6, 2], [8, 1]]; // prettier-ignore

/** Random errands in a scene. Crossing it takes about 1,000 s. */
function errandsIn({ place, anywhere, span, random }, [count, most]) {
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const types = list(count, () => list(1 + Math.floor(random() * most), place));
  const router = simulatedRouter({
    seed: Math.floor(random() * 1e9),
    topSpeed: span / 1000,
    detour: pick(0, 0.3, 5),
    blocked: pick(0, 0.1, 0.7),
    rounds: pick(true, false),
    maxCells: pick(undefined, 1, 30),
  });
  const spanOfHours = () => {
    const opens = Math.floor(random() * 3000) - 1000;
    return [opens, pick(opens + 60, opens + 700, Infinity)];
  };
  const hours = types.map((points) =>
    points.map(() => pick(undefined, [], list(1, spanOfHours), list(3, spanOfHours))),
  );
  const pairs = list(2, () => list(2, () => Math.floor(random() * count))).filter(([a, b]) => a > b);
  const start = pick(place, anywhere)();
  const options = {
    end: pick(undefined, start, anywhere()),
    order: pick('any', 'any', 'fixed', pairs),
    stay: pick(
      undefined,
      60,
      list(count, () => pick(0, 60, 400)),
    ),
    open: pick(undefined, (id, type) => hours[type][id]),
    filter: pick(undefined, undefined, (id, type) => (id + type) % 4 !== 3),
  };
  return { types, router, start, options };
}

describe.each(BACKENDS)('fastestRoute on %s', (backend) => {
  const cases = [scenes('geo', { maxSize: 0 }), fc.constantFrom(...SIZES)];

  it('finishes as early as brute force, with one-way, blocked and non-metric times and opening hours', () =>
    forAllAsync(250, ...cases, async (scene, size) => {
      const { types, router, start, options } = errandsIn(scene, size);
      const stats = {};
      const indexes = types.map((points) => geo(points, backend));
      const route = await fastestRoute(router, indexes, start, { ...options, stats });
      const best = earliestFinish(router.time, types, start, options);
      expect(stats).toEqual({ cells: sum(cellsOf(router)), requests: router.asked.length });
      expect(Math.max(0, ...cellsOf(router))).toBeLessThanOrEqual(router.maxCells ?? Infinity);
      if (best === Infinity) return void expect(route).toBeNull();
      const replayed = replay(router.time, types, start, route.stops, options);
      expect(route).toEqual({ ...replayed, exact: true, lowerBound: route.time });
      expect(route.time).toBeCloseTo(best, 5);
    }));

  it('keeps to any budget, with a real route and a true lower bound', () =>
    forAllAsync(100, ...cases, fc.nat(150), async (scene, size, budget) => {
      const { types, router, start, options } = errandsIn(scene, size);
      const indexes = types.map((points) => geo(points, backend));
      const route = await fastestRoute(router, indexes, start, { ...options, budget }).catch((error) => error);
      const best = earliestFinish(router.time, types, start, options);
      expect(sum(cellsOf(router))).toBeLessThanOrEqual(budget);
      if (route === null) return void expect(best).toBe(Infinity);
      if (!route.exact) expect(sum(cellsOf(router))).toBe(budget);
      if (route instanceof Error) return void expect(route.code).toBe('TOO_LARGE');
      expect(route).toMatchObject(replay(router.time, types, start, route.stops, options));
      expect(route.lowerBound).toBeLessThanOrEqual(best + 1e-5);
      if (route.exact) expect(route.time).toBeCloseTo(best, 5);
    }));
});

describe('fastestRoute among thousands of places', () => {
  const random = seededRandom(7);
  const types = list(5, () => list(2000, () => [10 + 0.2 * random(), 45 + 0.14 * random()]));
  const indexes = types.map((points) => PointIndex.from(points, { metric: 'geo' }));
  const [start, end] = [[10.03, 45.02], [10.17, 45.11]]; // prettier-ignore

  it('is no slower than the shortest route when the budget runs out', async () => {
    const router = { ...simulatedRouter(), topSpeed: 15 };
    const route = await fastestRoute(router, indexes, start, { end });
    const driven = replay(router.time, types, start, shortestRoute(indexes, start, { end }).stops, { end });
    expect(route.exact).toBe(false);
    expect(route.time).toBeLessThan(driven.time);
    expect(route.lowerBound).toBeGreaterThan(geoDistance(start, end) / router.topSpeed - 7);
    expect(sum(cellsOf(router))).toBe(50_000);
  });

  it('equals brute force where the only open places are far down the list', async () => {
    const few = types.slice(0, 3).map((points) => points.slice(0, 500));
    for (let seed = 0; seed < 4; seed++) {
      // Most places open too late to be of use, yet they fill the first pools.
      const router = simulatedRouter({ seed, detour: 4, blocked: 0.3 });
      const isEarly = (id, type) => id % 20 === seed && geoDistance(start, few[type][id]) > 7000;
      const options = { end: start, stay: 30, open: (id, type) => (isEarly(id, type) ? undefined : [[1e5, 2e5]]) };
      const route = await fastestRoute(
        router,
        few.map((points) => geo(points)),
        start,
        options,
      );
      const best = earliestFinish(router.time, few, start, { ...options, filter: isEarly });
      expect(route).toMatchObject({ time: expect.closeTo(best, 5), exact: true });
    }
  });

  it('agrees with shortestRoute on straight lines', async () => {
    const route = await fastestRoute(straightLine({ speed: 14 }), indexes, start, { end, stay: 60 });
    expect(route.exact).toBe(true);
    expect(route.time).toBeCloseTo(shortestRoute(indexes, start, { end }).distance / 14 + 300, 5);
  });

  it('leaves a type that opens late to the end, and proves that in few cells', async () => {
    const stats = {};
    const open = (_, type) => (type === 0 ? [[3600, 7200]] : undefined);
    const options = { end: start, stay: 60, open, stats };
    const route = await fastestRoute(straightLine({ speed: 14 }), indexes, start, options);
    expect(route.exact).toBe(true);
    expect(route.time).toBeCloseTo(3660 + indexes[0].nearest(start)[0].distance / 14, 5);
    expect(stats.cells).toBeLessThan(2000);
  });

  it('finds that there is no way from a start that is cut off', async () => {
    const matrix = async (sources, targets) =>
      sources.map((from) => targets.map(() => (from[0] === start[0] ? null : 9e3)));
    expect(await fastestRoute({ topSpeed: 10, matrix }, indexes, start)).toBeNull();
  });
});

describe('fastestRoute by the clock', () => {
  const [home, near, far] = [[0, 0], [0.001, 0], [0.002, 0]]; // prettier-ignore
  const router = {
    topSpeed: 10,
    matrix: async (sources, targets) => sources.map(([a]) => targets.map(([b]) => Math.abs(a - b) * 1e5)),
  };
  const ask = (spans, stay) => fastestRoute(router, [geo([near, far])], home, { stay, open: (id) => spans[id] });

  it('waits at the door, and counts the wait', async () => {
    const stops = [{ type: 0, id: 0, position: near, arrive: 100, leave: 160 }];
    expect(await ask([[[150, 160]]], 10)).toEqual({ time: 160, stops, exact: true, lowerBound: 160 });
  });

  it('goes farther if that beats waiting', async () => {
    expect(await ask([[[500, 900]]], 10)).toMatchObject({ time: 210, stops: [{ id: 1 }] });
  });

  it('fits the whole stay into one span', async () => {
    const adjacent = [[0, 105], [105, 112]]; // prettier-ignore
    expect(await ask([adjacent, []], 10)).toBeNull();
  });

  it('may leave just as a place closes', async () => {
    for (const stay of [0.1, 0.3, 0.7, 1 / 3])
      expect((await ask([[[0, 50]], [[0, 200 + stay]]], stay)).time).toBe(200 + stay);
  });

  it('lets one place serve two types', async () => {
    const index = geo([near, far]);
    const { stops } = await fastestRoute(router, [index, index], home, { stay: [5, 7], order: 'fixed' });
    expect(stops).toMatchObject([{ id: 0, arrive: 100, leave: 105 }, { id: 0, arrive: 105, leave: 112 }]); // prettier-ignore
  });
});
