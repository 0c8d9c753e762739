import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { groupNearestByTime, nearestByTime, straightLine } from '../../src/travel/index.js';
import { geoDistance } from '../support/distance.js';
import { BACKENDS, forAllAsync, scenes, seededRandom } from '../support/generators.js';
import { rankPlaces, simulatedRouter } from '../support/travel/simulated.js';

const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const cellsOf = ({ asked }) => asked.map(({ sources, targets }) => sources.length * targets.length);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const picker =
  (random) =>
  (...choices) =>
    choices[Math.floor(random() * choices.length)];

/** Crossing the scene takes about 1,000 s at its top speed. */
function routerFor({ span, random }) {
  const pick = picker(random);
  return simulatedRouter({
    seed: Math.floor(random() * 1e9),
    topSpeed: span / pick(300, 1000),
    detour: pick(0, 0.3, 5),
    blocked: pick(0, 0.1, 0.9),
    rounds: pick(true, false),
    maxCells: pick(undefined, 1, 30),
  });
}

describe.each(BACKENDS)('on %s', (backend) => {
  const geo = (points) => PointIndex.from(points, { metric: 'geo', nodeSize: 4, backend });

  it('nearestByTime equals brute force, with one-way, blocked and non-metric times', () =>
    forAllAsync(200, scenes('geo'), async (scene) => {
      const pick = picker(scene.random);
      const [router, point] = [routerFor(scene), pick(scene.place, scene.anywhere)()];
      const options = {
        k: pick(0, 1, 1, 5, Infinity),
        maxTime: pick(undefined, undefined, 0, 250),
        direction: pick('outbound', 'inbound'),
        filter: pick(undefined, (id) => id % 3 === 1),
      };
      const timesTo = (place) => [
        options.direction === 'inbound' ? router.time(place, point) : router.time(point, place),
      ];
      const places = rankPlaces(scene.points, timesTo, options)
        .filter(({ time }) => time <= (options.maxTime ?? Infinity))
        .slice(0, options.k)
        .map(({ id, time }) => ({ id, time }));
      expect(await nearestByTime(router, geo(scene.points), point, options)).toEqual({ places, exact: true });
    }));

  it('groupNearestByTime equals brute force, with a router for each member', () =>
    forAllAsync(200, scenes('geo'), async (scene) => {
      const pick = picker(scene.random);
      const group = list(pick(1, 2, 5), pick(scene.place, scene.anywhere));
      const distinct = list(pick(1, 3), () => routerFor(scene));
      const routers = group.map(() => pick(...distinct));
      const options = {
        k: pick(1, 3, 40),
        aggregate: pick('sum', 'max', 'min'),
        weights: pick(
          undefined,
          group.map(() => pick(0.5, 1, 3)),
        ),
        filter: pick(undefined, (id) => id % 3 === 1),
        stats: {},
      };
      const timesTo = (place) => group.map((member, at) => routers[at].time(member, place));
      const places = rankPlaces(scene.points, timesTo, options).slice(0, options.k);
      const router = distinct.length === 1 ? distinct[0] : routers;
      expect(await groupNearestByTime(router, geo(scene.points), group, options)).toEqual({ places, exact: true });
      const requests = distinct.flatMap(cellsOf);
      expect(options.stats).toEqual({ cells: sum(requests), requests: requests.length });
      for (const each of distinct) expect(Math.max(0, ...cellsOf(each))).toBeLessThanOrEqual(each.maxCells ?? Infinity);
    }));
});

describe('among thousands of places', () => {
  const random = seededRandom(3);
  const anywhere = () => [10 + 0.2 * random(), 45 + 0.14 * random()];
  const points = list(3000, anywhere);
  const index = PointIndex.from(points, { metric: 'geo' });

  it.each([1, 4])('%d members cost at most 1.5 × the places that the bound cannot rule out, plus 32', async (size) => {
    for (let seed = 0; seed < 20; seed++) {
      const [router, group, stats] = [simulatedRouter({ seed, detour: seed / 4 }), list(size, anywhere), {}];
      const { places } = await groupNearestByTime(router, index, group, { k: 3, stats });
      const boundOf = (point) => sum(group.map((member) => geoDistance(member, point) / router.topSpeed - 1));
      const needed = points.filter((point) => boundOf(point) <= places[2].time).length;
      expect(stats.cells).toBeLessThanOrEqual(size * (1.5 * needed + 32));
    }
  });

  it('gives the order of `nearest` on straight lines', async () => {
    const { places } = await nearestByTime(straightLine({ speed: 2 }), index, [10.1, 45.1], { k: 9 });
    expect(places).toEqual(
      index.nearest([10.1, 45.1], { k: 9 }).map(({ id, distance }) => ({ id, time: distance / 2 })),
    );
  });

  it('gives the best of the places that the budget pays for', async () => {
    const [router, point] = [{ ...simulatedRouter(), topSpeed: 1000 }, anywhere()];
    const paidFor = new Set(index.nearest(point, { k: 7 }).map(({ id }) => id));
    const [{ id, time }] = rankPlaces(points, (place) => [router.time(point, place)], {
      filter: (id) => paidFor.has(id),
    });
    expect(await nearestByTime(router, index, point, { budget: 7 })).toEqual({ places: [{ id, time }], exact: false });
    expect(sum(cellsOf(router))).toBe(7);
  });
});
