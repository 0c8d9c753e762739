import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { groupNearest, PointIndex } from '../../../src/index.js';
import { BACKENDS, forAll, seededRandom, SETUPS } from '../../support/generators.js';
import { expectGroupAnswer, groupCases } from '../../support/group-oracle.js';

const AGGREGATES = ['sum', 'max', 'min'] as const;
const ids = (found) => found.map(({ id }) => id);
const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const pairs = (...flat) => times(flat.length / 2, (i) => [flat[2 * i], flat[2 * i + 1]]);

const WEIGHTS = {
  none: undefined,
  small: (random) => 1 + Math.floor(3 * random()),
  wide: (random) => 10 ** (12 * random() - 6),
};

describe.each(SETUPS)('groupNearest on $backend, $metric', ({ backend, metric }) => {
  it.each(AGGREGATES)('equals a scan for the %s', (aggregate) => {
    forAll(120, groupCases(metric), fc.constantFrom(...Object.keys(WEIGHTS)), (given, weighting) => {
      const { points, group, k, filter, nodeSize, random } = given;
      const index = PointIndex.from(points, { backend, metric, nodeSize });
      const weights = WEIGHTS[weighting] && group.map(() => WEIGHTS[weighting](random));
      const options = { k, aggregate, weights, filter };
      expectGroupAnswer(groupNearest(index, group, options), index, points, group, options);
    });
  });

  it.each(AGGREGATES)('equals a scan for the %s of 1,000 members, in a tree grown by inserts', (aggregate) => {
    const random = seededRandom(1);
    const place = () => [360 * random() - 180, 180 * random() - 90];
    const [points, group] = [times(150, place), times(1000, place)];
    const index = PointIndex.from([], { backend, metric, nodeSize: 4 });
    for (const point of points) index.insert(point);
    const options = { k: 5, aggregate };
    expectGroupAnswer(groupNearest(index, group, options), index, points, group, options);
  });

  it('equals a scan where a few of many points are near the median, for round and flat groups', () => {
    const random = seededRandom(7);
    const points = times(1500, () => [40 * random(), 40 * random()]);
    const index = PointIndex.from(points, { backend, metric });
    const spreads = fc.constantFrom(0, 0.5, 10, 60);
    forAll(25, fc.nat(), fc.integer({ min: 2, max: 6 }), spreads, spreads, (seed, size, width, height) => {
      const draw = seededRandom(seed);
      const group = times(size, () => [20 + width * (2 * draw() - 1), 20 + height * (2 * draw() - 1)]);
      const options = { k: 1 + (seed % 5) };
      expectGroupAnswer(groupNearest(index, group, options), index, points, group, options);
    });
  });

  it('asks a selective filter about each point at most twice', () => {
    const random = seededRandom(8);
    const points = times(5000, () => [40 * random(), 40 * random()]);
    const index = PointIndex.from(points, { backend, metric });
    const [group, asked] = [pairs(3, 3, 15, 2, 8, 9), points.map(() => 0)];
    const isRare = (id) => id % 1000 === 7;
    const found = groupNearest(index, group, { k: 4, filter: (id) => ++asked[id] && isRare(id) });
    expectGroupAnswer(found, index, points, group, { k: 4, filter: isRare });
    expect(Math.max(...asked)).toBe(2);
  });

  it('asks a selective filter about no id that the index lacks', () => {
    const random = seededRandom(9);
    const points = times(5000, () => [40 * random(), 40 * random()]);
    const index = PointIndex.from(points, { backend, metric, ids: points.map((_, row) => 3 * row) });
    index.remove(21);
    const asked = new Set();
    const found = groupNearest(index, [[9, 9]], { k: 9, filter: (id) => asked.add(id) && id % 3000 === 21 });
    expect(found.map(({ id }) => id).sort((a, b) => a - b)).toEqual([3021, 6021, 9021, 12021]);
    expect([asked.size, [...asked].filter((id) => index.point(id) === undefined)]).toEqual([4999, []]);
  });

  it('ranks by the rounded sum where the true sums all tie', () => {
    // Every point lies on the way between the members.
    const points = times(500, (i) => (metric === 'geo' ? [0.1 * i, 0] : [0.1 * i, 0.3 * i]));
    const group = [points[0], points[499]];
    const index = PointIndex.from(points, { backend, metric });
    for (const k of [1, 7, 60]) expectGroupAnswer(groupNearest(index, group, { k }), index, points, group, { k });
  });

  it.each([1e-14, 1e-11, 1e-8, 1e-3])(
    'stays exact where points %d apart differ by little more than rounding',
    (gap) => {
      const random = seededRandom(5);
      const near = (x, y) => [x + gap * Math.floor(9 * random()), y + gap * Math.floor(9 * random())];
      for (let round = 0; round < 12; round++) {
        const points = times(80, () => near(20, 30));
        // Among the points, at their antipode, and on both sides of them.
        const group = [[near(20, 30), near(20, 30)], [near(-160, -30)], [near(20, 10), near(20, 70)]][round % 3];
        const index = PointIndex.from(points, { backend, metric, nodeSize: 4 });
        for (const aggregate of AGGREGATES) {
          const options = { k: 3, aggregate };
          expectGroupAnswer(groupNearest(index, group, options), index, points, group, options);
        }
      }
    },
  );

  it.each([1e-320, 1e-200, 1e150])('stays exact with weights of %d', (weight) => {
    const random = seededRandom(2);
    const points = times(300, () => [random(), random()]);
    const group = times(5, () => [random(), random()]);
    const index = PointIndex.from(points, { backend, metric });
    for (const aggregate of AGGREGATES) {
      const options = { k: 4, aggregate, weights: group.map(() => weight) };
      expectGroupAnswer(groupNearest(index, group, options), index, points, group, options);
    }
  });

  it('gives the lowest ids among 60,000 equal points', () => {
    const index = PointIndex.from(new Float64Array(120_000).fill(7), { backend, metric });
    for (const aggregate of AGGREGATES) {
      const group = pairs(1, 2, 9, 4, 7, 7);
      expect(ids(groupNearest(index, group, { k: 3, aggregate }))).toEqual([0, 1, 2]);
      expect(ids(groupNearest(index, group, { k: 2, aggregate, filter: (id) => id % 7 === 6 }))).toEqual([6, 13]);
    }
  });

  it('visits few nodes, and adds its work to stats', () => {
    const random = seededRandom(3);
    const index = PointIndex.from(
      Float64Array.from({ length: 100_000 }, () => 60 * random()),
      { backend, metric },
    );
    const stats = { nodes: 0, points: 0 };
    for (let query = 0; query < 20; query++) {
      const group = times(64, () => [20 + 17 * random(), 20 + 17 * random()]);
      groupNearest(index, group, { k: 8, stats });
    }
    expect(stats.nodes / 20).toBeGreaterThanOrEqual(5);
    expect(stats.nodes / 20).toBeLessThan(20);
    expect(stats.points / 20).toBeGreaterThanOrEqual(8);
  });

  it('lets a filter run other queries', () => {
    const points = times(200, (i) => [i % 20, Math.floor(i / 20)]);
    const index = PointIndex.from(points, { backend, metric });
    const group = pairs(3, 3, 15, 2, 8, 9);
    const filter = (id) => groupNearest(index, [points[id]])[0].id % 3 === 0;
    for (const aggregate of AGGREGATES) {
      const options = { k: 6, aggregate, filter };
      expectGroupAnswer(groupNearest(index, group, options), index, points, group, options);
    }
  });
});

describe.each(BACKENDS)('groupNearest on %s', (backend) => {
  describe.each(pairs(0, 0, 500000, 5400000))('near (%d, %d)', (east, north) => {
    const moved = (...flat) => pairs(...flat).map(([x, y]) => [x + east, y + north]);

    it('multiplies distances by weights', () => {
      const index = PointIndex.from(moved(0, 0, 5, 0, 10, 0), { backend });
      expect(groupNearest(index, moved(0, 0, 10, 0), { k: 3, weights: [1, 10] })).toEqual([
        { id: 2, distance: 10 },
        { id: 1, distance: 55 },
        { id: 0, distance: 100 },
      ]);
    });

    it('answers a group far outside the data', () => {
      const index = PointIndex.from(moved(0, 0, 1, 0, 1, 1), { backend });
      expect(groupNearest(index, moved(100, 0, 100, 30))).toEqual([{ id: 2, distance: expect.closeTo(202.16512, 6) }]);
    });
  });

  it('meets across 180°', () => {
    const index = PointIndex.from(pairs(1, 0, -179, 0), { backend, metric: 'geo' });
    expect(groupNearest(index, pairs(178, 0, -176, 0))).toEqual([{ id: 1, distance: expect.closeTo(667170.481, 3) }]);
  });

  it.each([1e-170, 1e-160, 1e-140, 1e149])('stays exact with coordinates around %d', (scale) => {
    const random = seededRandom(4);
    const place = () => [scale * random(), scale * random()];
    const [points, group] = [times(300, place), times(5, place)];
    const index = PointIndex.from(points, { backend });
    expectGroupAnswer(groupNearest(index, group, { k: 4 }), index, points, group, { k: 4 });
  });

  it.each(AGGREGATES)('equals a scan for the %s of a group too large to lie beside the tree', (aggregate) => {
    const random = seededRandom(9);
    const place = () => [random(), random()];
    const [points, group] = [times(14, place), times(140_000, place)];
    const index = PointIndex.from(points, { backend, nodeSize: 4 });
    const options = { k: 3, aggregate, weights: group.map(() => 1 + random()) };
    expectGroupAnswer(groupNearest(index, group, options), index, points, group, options);
  });

  it('answers a group too large for the resident workspace', () => {
    const index = PointIndex.from(pairs(4, 5, 1, 3), { backend });
    expect(groupNearest(index, new Float64Array(2_200_000).fill(1))).toEqual([{ id: 1, distance: 2_200_000 }]);
  });
});

describe('the arguments of groupNearest', () => {
  const index = PointIndex.from(pairs(0, 0, 3, 4));
  const group = pairs(3, 4, 3, 5);

  it('finds nothing in an empty index, for k: 0, or past a filter that rejects all', () => {
    expect(groupNearest(PointIndex.from([]), group)).toEqual([]);
    expect(groupNearest(index, group, { k: 0 })).toEqual([]);
    expect(groupNearest(index, group, { filter: () => false })).toEqual([]);
  });

  it('takes members and weights in any form', () => {
    const expected = [{ id: 1, distance: 2 }];
    expect(groupNearest(index, Float64Array.of(3, 4, 3, 5), { weights: Uint8Array.of(1, 2) })).toEqual(expected);
    expect(groupNearest(index, [{ x: 3, y: 6 }])).toEqual(expected);
  });

  it.each([
    [[], {}, RangeError, /group is empty/],
    [[[0, 0], [NaN, 0]], {}, RangeError, /group\[1\].*NaN/], // prettier-ignore
    [[3, 4], {}, TypeError, /group\[0\] must be a position/],
    [group, { k: 1.5 }, RangeError, /k must be a whole number/],
    [group, { aggregate: 'mean' }, RangeError, /'sum', 'max', 'min', got "mean"/],
    [group, { weight: [1, 2] }, TypeError, /Unknown option "weight"/],
    [group, { weights: 2 }, TypeError, /weights must be an array/],
    [group, { weights: null }, TypeError, /weights must be an array/],
    [group, { weights: [1] }, RangeError, /each member: 2, got 1/],
    [group, { weights: [1, 0] }, RangeError, /weights\[1\] must be above 0/],
    [group, { weights: [Infinity, 1] }, RangeError, /weights\[0\] must be a finite/],
    [group, { weights: [1, '2'] }, TypeError, /weights\[1\] must be a number/],
  ])('refuses %j with %j', (members, options, type, message) => {
    expect(() => groupNearest(index, members, options)).toThrow(type);
    expect(() => groupNearest(index, members, options)).toThrow(message);
  });

  it('stops when a filter changes the index', () => {
    const own = PointIndex.from(group);
    const filter = (id) => own.remove(id);
    expect(() => groupNearest(own, group, { filter })).toThrow(expect.objectContaining({ code: 'INDEX_CHANGED' }));
  });
});
