import { describe, expect, it, vi } from 'vitest';
import { PointIndex, shortestRoute } from '../../../src/index.js';
import { BACKENDS, seededRandom } from '../../support/generators.js';
import { expectShortestRoute, expectValidRoute } from '../../support/route-oracle.js';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const visited = (route) => route.stops.map(({ type, id }) => `${type}:${id}`).join(' ');

const PAIRS = [
  [
    [1, 0],
    [-2, 0],
  ],
  [
    [-3, 0],
    [9, 0],
  ],
];

describe.each(BACKENDS)('shortestRoute on %s', (backend) => {
  const index = (points, metric?) => PointIndex.from(points, { backend, metric });
  const indexes = (types, metric?) => types.map((points) => index(points, metric));

  it.each([
    [0, 0],
    [500000, 5400000],
  ])('does better than going to the nearest first, around (%d, %d)', (x, y) => {
    const types = indexes(PAIRS.map((points) => points.map((point) => [x + point[0], y + point[1]])));
    expect(shortestRoute(types, [x, y])).toEqual({
      distance: 3,
      stops: [
        { type: 0, id: 1, position: [x - 2, y] },
        { type: 1, id: 0, position: [x - 3, y] },
      ],
      exact: true,
      lowerBound: 3,
    });
    expect(shortestRoute(types, [x, y], { end: [x, y] }).distance).toBe(6);
    expect(shortestRoute(types, [x, y], { order: [[1, 0]] }).distance).toBe(4);
    expect(shortestRoute(types, [x, y], { end: [x + 10, y] }).distance).toBe(10);
  });

  it('finds nothing if a type is empty or wholly filtered out', () => {
    expect(shortestRoute(indexes([...PAIRS, []]), [0, 0])).toBeNull();
    expect(shortestRoute([index(PAIRS[0], 'geo'), PointIndex.from([])], { lon: 0, lat: 0 })).toBeNull();
    expect(shortestRoute(indexes(PAIRS), [0, 0], { filter: (_, type) => type === 0, timeLimit: 0 })).toBeNull();
  });

  it('lets one point serve two types that share an index, unless the filter keeps them apart', () => {
    const shared = index(PAIRS[0]);
    expect(visited(shortestRoute([shared, shared], [0, 0], { order: 'fixed' }))).toBe('0:0 1:0');
    expect(visited(shortestRoute([shared, shared], [0, 0], { filter: (id, type) => id !== type }))).toBe('1:0 0:1');
  });

  it('keeps an order that holds only through a third type', () => {
    const route = shortestRoute(indexes([[[1, 0]], [[2, 0]], [[3, 0]]]), [0, 0], {
      order: [
        [1, 0],
        [2, 1],
      ],
    });
    expect(visited(route)).toBe('2:0 1:0 0:0');
  });

  it('crosses 180° and reaches an antipode', () => {
    const types = [
      [
        [-179.9, 0],
        [170, 0],
      ],
      [
        [-0.1, 0],
        [-0.1, 1e-7],
      ],
    ];
    const route = shortestRoute(indexes(types, 'geo'), { lon: 179.9, lat: 0 });
    expect(route.distance).toBeCloseTo(Math.PI * 6371008.8, 1);
    expectShortestRoute(route, 'geo', types, [179.9, 0]);
  });

  it('goes round 16 types on a circle, past decoys outside it', () => {
    const corner = (at, radius) => [
      radius * Math.cos((at * 2 * Math.PI) / 17),
      radius * Math.sin((at * 2 * Math.PI) / 17),
    ];
    const types = times(16, (type) => times(40, (id) => corner(1 + ((type * 7) % 16), 1 + id / 50)));
    const route = shortestRoute(indexes(types), [1, 0], { end: [1, 0] });
    expect(route.distance).toBeCloseTo(34 * Math.sin(Math.PI / 17), 12);
    expect(route.stops.map((stop) => stop.id)).toEqual(times(16, () => 0));
  });

  it('does little work where countless routes tie', () => {
    const stats = {};
    const line = index(times(25_000, (y) => [3, y]));
    const copies = index(times(60_000, () => [3, 7]));
    const grid = index(times(10_000, (at) => [at % 100, Math.floor(at / 100)]));
    const types = [copies, ...times(15, (type) => (type % 2 ? line : grid))];
    expect(shortestRoute(types, [3, -1], { end: [3, 30_000], stats }).distance).toBe(30_001);
    expect(stats.points).toBeLessThan(line.size);
  });

  it('has a short route early where all the points of a type are equally far', ({ onTestFinished }) => {
    const random = seededRandom(2);
    const ring = () => times(20_000, () => 2 * Math.PI * random()).map((angle) => [Math.cos(angle), Math.sin(angle)]);
    const types = times(4, () => index(ring()));
    const stats = { points: 0 };
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => stats.points);
    onTestFinished(() => clock.mockRestore());
    const route = shortestRoute(types, [0, 0], { timeLimit: 15_000, stats });
    expect(route.distance).toBeLessThan(1.01);
    expect(route.lowerBound).toBeGreaterThan(0.5);
  });

  it('is exact with one far type and dense ones on the way', () => {
    const random = seededRandom(5);
    const types = [[[1000, 1]], ...times(3, () => times(400, () => [1000 * random(), 20 * random() - 10]))];
    expectShortestRoute(shortestRoute(indexes(types), [0, 0]), 'planar', types, [0, 0]);
  });

  it('sees updates, and mixes backends', () => {
    const types = [index(PAIRS[0]), PointIndex.from(PAIRS[1], { backend: backend === 'js' ? 'wasm' : 'js' })];
    types[1].insert([2, 0]);
    expect(visited(shortestRoute(types, [0, 0]))).toBe('0:0 1:2');
    types[0].remove(0);
    expect(visited(shortestRoute(types, [0, 0]))).toBe('0:1 1:0');
  });

  describe('on scattered types', () => {
    const random = seededRandom(9);
    const points = times(6, (type) => times(12 * (type + 1), () => [random() + (type % 3), random() + (type % 2)]));
    const types = indexes(points);
    const shortest = shortestRoute(types, [1.5, 1]);

    it('returns a route and a true lower bound whenever time runs out', ({ onTestFinished }) => {
      const clock = vi.spyOn(performance, 'now');
      onTestFinished(() => clock.mockRestore());
      const bounds = new Set();
      for (let timeLimit = 0, exact = false; !exact; timeLimit++) {
        let now = 0;
        clock.mockImplementation(() => now++);
        const route = shortestRoute(types, [1.5, 1], { timeLimit });
        expectValidRoute(route, 'planar', points, [1.5, 1]);
        expect(route.lowerBound).toBeLessThanOrEqual(shortest.distance);
        exact = route.exact;
        expect(exact).toBe(route.lowerBound === route.distance);
        bounds.add(route.lowerBound);
      }
      expect(bounds.size).toBeGreaterThan(3);
    });

    it('lets a filter run other route queries', () => {
      const filter = () => shortestRoute(types.slice(3), [0, 2]).exact;
      expect(shortestRoute(types, [1.5, 1], { filter })).toEqual(shortest);
    });

    it('adds its work to stats', () => {
      const stats = {};
      shortestRoute(types, [1.5, 1], { stats });
      const once = { ...stats };
      shortestRoute(types, [1.5, 1], { stats });
      expect(once.nodes).toBeGreaterThan(types.length);
      expect(stats).toEqual({ nodes: 2 * once.nodes, points: 2 * once.points });
    });
  });

  it('passes on what a filter throws, and stops if it changes any of the indexes', () => {
    const types = indexes(PAIRS);
    const refuse = () => {
      throw new SyntaxError('from the filter');
    };
    expect(() => shortestRoute(types, [0, 0], { filter: refuse })).toThrow(SyntaxError);
    expect(() => shortestRoute(types, [0, 0], { filter: () => types[1].insert([5, 5]) })).toThrow(
      expect.objectContaining({ code: 'INDEX_CHANGED' }),
    );
  });
});

describe('shortestRoute with bad input', () => {
  const types = PAIRS.map((points) => PointIndex.from(points));
  const geo = PointIndex.from([[0, 0]], { metric: 'geo' });

  it.each([
    [TypeError, /types must be an array/, types[0], {}],
    [TypeError, /types\[1\]/, [types[0], undefined], {}],
    [RangeError, /types is empty/, [], {}],
    [RangeError, /at most 16 indexes, got 17/, times(17, () => types[0]), {}],
    [RangeError, /types\[2\] is geo but types\[0\] is planar/, [...types, geo], {}],
    [RangeError, /'any', 'fixed', got "sorted"/, types, { order: 'sorted' }],
    [TypeError, /order\[0\] must be a pair/, types, { order: [1, 0] }],
    [RangeError, /order\[0\]\[1\] must be a whole number from 0 to 1, got 2/, types, { order: [[0, 2]] }],
    [RangeError, /order\[0\].*cycle/, types, { order: [[1, 1]] }],
    [
      RangeError,
      /order\[2\].*cycle/,
      [...types, types[0]],
      {
        order: [
          [1, 2],
          [0, 1],
          [2, 0],
        ],
      },
    ],
    [RangeError, /of end/, types, { end: [NaN, 0] }],
    [RangeError, /timeLimit/, types, { timeLimit: -1 }],
    [TypeError, /filter must be a function/, types, { filter: 'open' }],
    [TypeError, /Unknown option "k"/, types, { k: 2 }],
  ])('throws %o for %s', (Failure, message, given, options) => {
    const call = () => shortestRoute(given, [0, 0], options);
    expect(call).toThrow(Failure);
    expect(call).toThrow(message);
  });
});
