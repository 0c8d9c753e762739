import { describe, expect, it } from 'vitest';
import { withStopFlag } from '../../../src/checks/deadline.js';
import { assignNearest, PointIndex } from '../../../src/index.js';
import { BACKENDS, METRICS, seededRandom } from '../../support/generators.js';

const onLine = (...xs) => xs.map((x) => [x, 0]);
const withCode = (code) => expect.objectContaining({ code });

function scatter(seed, count) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [10 * random(), 10 * random()]);
}

describe.each(BACKENDS)('assignNearest on %s', (backend) => {
  const schools = PointIndex.from(onLine(0, 10, 30), { backend });
  const pupils = onLine(4, -3);

  it('sends a client farther when that spares another more', () => {
    expect(assignNearest(schools, pupils, { capacity: 1 })).toEqual({
      ids: Int32Array.of(1, 0),
      distances: Float64Array.of(6, 3),
      distance: 9,
      unassigned: 0,
    });
  });

  it('serves one more client at any cost in distance', () => {
    const chain = PointIndex.from(onLine(0, 10, 20, 30), { backend });
    const result = assignNearest(chain, onLine(-10, 0, 10, 20), { capacity: 1, maxDistance: 10 });
    expect([...result.ids, result.distance]).toEqual([0, 1, 2, 3, 40]);
  });

  it.each([
    ['no seats', schools, { capacity: 0 }],
    ['no facilities', PointIndex.from([], { backend }), { capacity: 1 }],
    ['none accepted', schools, { capacity: 1, filter: () => false }],
    ['none in reach', schools, { capacity: 1, maxDistance: 0 }],
  ])('leaves everyone out with %s', (_, facilities, options) => {
    expect(assignNearest(facilities, pupils, options)).toEqual({
      ids: Int32Array.of(-1, -1),
      distances: Float64Array.of(Infinity, Infinity),
      distance: 0,
      unassigned: 2,
    });
  });

  it('takes an empty list of clients', () => {
    expect(assignNearest(schools, [], { capacity: 1 })).toMatchObject({
      ids: { length: 0 },
      distance: 0,
      unassigned: 0,
    });
  });

  it.each(METRICS)('counts a returned distance as within maxDistance, under %s', (metric) => {
    const facilities = PointIndex.from(scatter(1, 20), { backend, metric });
    const clients = scatter(2, 100);
    const free = assignNearest(facilities, clients, { capacity: 5 });
    const maxDistance = Math.max(...free.distances);
    expect(assignNearest(facilities, clients, { capacity: 5, maxDistance }).distances).toEqual(free.distances);
  });

  it('equals nearestBatch when no capacity binds, and asks only about the facilities that it uses', () => {
    const facilities = PointIndex.from(scatter(1, 5000), { backend });
    const clients = scatter(2, 1500);
    const asked = [];
    const capacity = (id) => (asked.push(id), 50);
    const result = assignNearest(facilities, clients, { capacity, maxDistance: 0.1 });
    expect(result).toMatchObject(facilities.nearestBatch(clients, { maxDistance: 0.1 }));
    expect(new Set([-1, ...asked])).toEqual(new Set(result.ids));
  });

  it('notices an overflow that only the last client causes', () => {
    const clients = Array(2000).fill([1, 0]);
    expect(assignNearest(schools, clients, { capacity: 1999 }).distance).toBe(1999 + 9);
  });

  it.each([
    [2, 3],
    [2, Infinity],
    [100, 10],
    [100, Infinity],
  ])('with a filter that keeps 1 in %d and capacity %d, equals an index of those alone', (step, capacity) => {
    const [points, clients] = [scatter(1, 3000), scatter(2, 400)];
    const filter = (id) => id % step === 0;
    const ids = [...points.keys()].filter(filter);
    const kept = PointIndex.from(
      points.filter((_, id) => filter(id)),
      { backend, ids },
    );
    const result = assignNearest(PointIndex.from(points, { backend }), clients, { capacity, filter });
    expect(result).toEqual(assignNearest(kept, clients, { capacity }));
  });

  it('sees inserts and removals, and lets capacity run another assignment', () => {
    const facilities = PointIndex.from(onLine(0, 10), { backend });
    facilities.remove(1);
    facilities.insert([9, 0], { id: 70 });
    const capacity = () => assignNearest(schools, pupils, { capacity: 1 }).ids[0];
    expect([...assignNearest(facilities, pupils, { capacity }).ids]).toEqual([70, 0]);
  });

  it('adds its work to stats, which is far less than the table of distances', () => {
    const stats = { nodes: 0, points: 1e9 };
    assignNearest(PointIndex.from(scatter(1, 2000), { backend }), scatter(2, 8000), { capacity: 5, stats });
    expect(stats.nodes).toBeGreaterThan(0);
    expect(stats.points - 1e9).toBeGreaterThan(8000);
    expect(stats.points - 1e9).toBeLessThan((2000 * 8000) / 5);
  });

  it.each([1, Infinity])('throws TIMEOUT past its timeLimit, with capacity %d', (capacity) => {
    expect(() => assignNearest(schools, pupils, { capacity, timeLimit: 0 })).toThrow(withCode('TIMEOUT'));
    expect(assignNearest(schools, pupils, { capacity, timeLimit: 60_000 }).unassigned).toBe(0);
  });

  it('stops between kernel calls when the stop flag is raised', () => {
    const flag = new Int32Array(new SharedArrayBuffer(4));
    const [facilities, clients] = [PointIndex.from(scatter(1, 50), { backend }), scatter(2, 1000)];
    const total = {};
    assignNearest(facilities, clients, { capacity: 20, stats: total });
    // The flag goes up once half of the work is counted.
    let points = 0;
    const stats = {
      get points() {
        return points;
      },
      set points(value) {
        points = value;
        if (points > total.points / 2) flag[0] = 1;
      },
    };
    const assign = () => assignNearest(facilities, clients, { capacity: 20, stats });
    expect(() => withStopFlag(flag, assign)).toThrow('The search was stopped.');
    expect(points).toBeLessThan(total.points);
  });

  it.each(['capacity', 'filter'])('throws INDEX_CHANGED if %s changes the index', (option) => {
    const facilities = PointIndex.from(onLine(0, 10), { backend });
    const options = { capacity: 1, [option]: () => facilities.insert([5, 5]) };
    expect(() => assignNearest(facilities, pupils, options)).toThrow(withCode('INDEX_CHANGED'));
  });
});

it.each(METRICS)('gives the same bits on both backends, ties included, under %s', (metric) => {
  const onGrid = (points) => points.map((point) => point.map(Math.round));
  const [wasm, js] = BACKENDS.map((backend) =>
    assignNearest(PointIndex.from(onGrid(scatter(1, 60)), { backend, metric }), onGrid(scatter(2, 900)), {
      capacity: 14,
    }),
  );
  expect(wasm).toEqual(js);
});

it.each([
  [undefined, TypeError, /capacity must be a whole number/],
  [{ capacity: -1 }, RangeError, /capacity must be .* got -1/],
  [{ capacity: 1.5 }, RangeError, /capacity must be .* got 1.5/],
  [{ capacity: NaN }, RangeError, /capacity must be .* got NaN/],
  [{ capacity: '3' }, TypeError, /convert text with Number/],
  [{ capacity: () => undefined }, TypeError, /capacity\(0\) must return .* got undefined/],
  [{ capacity: (id) => 1 - 2 * id }, RangeError, /capacity\(1\) must return .* got -1/],
  [{ capacity: 1, maxDistance: -1 }, RangeError, /maxDistance/],
  [{ capacity: 1, timeLimit: NaN }, RangeError, /timeLimit/],
  [{ capacity: 1, filter: true }, TypeError, /filter/],
  [{ capacity: 1, k: 2 }, TypeError, /\bk\b/],
])('refuses the options %o', (options, kind, message) => {
  const assign = () => assignNearest(PointIndex.from(onLine(0, 10)), onLine(4, -3), options);
  expect(assign).toThrow(kind);
  expect(assign).toThrow(message);
});

it('names a bad argument', () => {
  expect(() => assignNearest(onLine(0), onLine(1), { capacity: 1 })).toThrow(/facilities/);
  expect(() => assignNearest(PointIndex.from(onLine(0)), onLine(1, NaN), { capacity: 1 })).toThrow(/clients\[1\]/);
});
