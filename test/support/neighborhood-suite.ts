// The brute-force suite that nearestNeighborhood and each of the paper's methods must pass.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { neighborhoodDistance, surfaces } from './circle-oracles.js';
import { forAll, scenes } from './generators.js';

/** Checks an answer against brute force: its distance, that its circle holds enough, and that it lists what it holds. */
export function expectNeighborhood(found, points, metric, query, { radius, count, filter = (id) => id >= 0 }) {
  const surface = surfaces[metric];
  const kept = points.filter((_, id) => filter(id));
  const expected = points.length === 0 ? null : neighborhoodDistance(surface, kept, query, radius, count);
  if (expected === null) return expect(found).toBeNull();
  expect(found).not.toBeNull();

  const rounding = 4 * surface.rounding(found.center);
  // Where two circles almost touch, an error e in their distance moves their crossings by √(e·radius).
  const error = 1e-12 * expected + 1e-8 * radius + rounding + 2 * Math.sqrt(rounding * radius);
  expect(Math.abs(found.distance - expected)).toBeLessThanOrEqual(error);
  expect(Math.abs(found.distance - surface.distance(query, found.center))).toBeLessThanOrEqual(
    1e-14 * expected + rounding,
  );

  const within = (reach) =>
    points.flatMap((p, id) => (filter(id) && surface.distance(found.center, p) <= reach ? [id] : []));
  const listed = new Set(found.ids);
  expect(found.ids.length).toBeGreaterThanOrEqual(count);
  expect(found.ids).toEqual(within(radius * (1 + 1e-9) + rounding).filter((id) => listed.has(id)));
  expect(within(radius * (1 + 9e-10)).filter((id) => !listed.has(id))).toEqual([]);
}

/** Shares of a scene's side. The round ones make circles touch, and meet in one place, on its grids and lines. */
const radiusShares = fc.constantFrom(0, 1 / 128, 0.03, 1 / 16, 0.1, 1 / 8, 0.2, 1 / 4, 5 / 16, 0.45, 5 / 8, 0.9);

export function neighborhoodSuite(nearestNeighborhood, { backend, metric }, runs) {
  const nodeSizes = fc.constantFrom(undefined, 4, 50);

  it('equals brute force, with and without a filter', () => {
    forAll(runs, scenes(metric, { maxSize: 50 }), radiusShares, nodeSizes, (scene, share, nodeSize) => {
      const { points, place, anywhere, span, random } = scene;
      const index = PointIndex.from(points, { backend, metric, nodeSize });
      for (const filter of [undefined, (id) => id % 3 !== 0]) {
        const query = random() < 0.3 ? place() : anywhere();
        const options = { radius: share * span, count: 1 + Math.floor(random() ** 2 * points.length), filter };
        expectNeighborhood(nearestNeighborhood(index, query, options), points, metric, query, options);
      }
    });
  });

  if (metric !== 'planar') return;
  // prettier-ignore
  const cases = [
    ['looks past the first pair that fits', [[-4.5, 20], [4.5, 20.1], [-4.4, 20.3]], 5, 2, 15.771375, [0, 2]],
    ['finds circles that only touch', [[0, 10], [10, 10]], 5, 2, Math.hypot(5, 10), [0, 1]],
    ['joins a pair that straddles the angle ±π', [[-20, 0.5], [-20.5, -0.5], [30, 0], [30, 1]], 1, 2, 19.511904, [0, 1]],
    ['stays at the query where that works', [[1, 0], [0, 5], [9, 9]], 5, 2, 0, [0, 1]],
    ['finds copies of a point with radius 0', [[1, 0], [3, 4], [3, 4]], 0, 2, 5, [1, 2]],
    ['stops a radius short of the nearest point with count 1', [[6, 8], [0, 11]], 2, 1, 8, [0]],
    ['finds the one place where many circles meet', [[25, 0], [24, 3], [17, 4], [15, 0], [16, -3], [20, -5], [23, -4]], 5, 7, 20, [0, 1, 2, 3, 4, 5, 6]],
  ];
  it.each(cases)('%s, also in projected coordinates', (_, points, radius, count, distance, ids) => {
    for (const origin of [
      [0, 0],
      [500_000, 5_400_000],
    ]) {
      const index = PointIndex.from(
        points.map(([x, y]) => [origin[0] + x, origin[1] + y]),
        { backend },
      );
      const found = nearestNeighborhood(index, origin, { radius, count });
      expect(found.distance).toBeCloseTo(distance, 6);
      expect(found.ids).toEqual(ids);
    }
  });

  it('gives null for an empty index, too few points or no circle', () => {
    const index = PointIndex.from(new Float64Array([0, 0, 11, 0]), { backend });
    expect(nearestNeighborhood(PointIndex.from([], { backend }), [0, 0], { radius: 1, count: 1 })).toBeNull();
    expect(nearestNeighborhood(index, [0, 0], { radius: 99, count: 3 })).toBeNull();
    expect(nearestNeighborhood(index, [0, 0], { radius: 5, count: 2 })).toBeNull();
  });

  it('handles 60,000 copies of each of two points', () => {
    const copies = Float64Array.from({ length: 240_000 }, (_, i) => (i >= 120_000 && i % 2 === 0 ? 8 : 7));
    const found = nearestNeighborhood(PointIndex.from(copies, { backend }), [7, 0], { radius: 0.25, count: 30 });
    expect(found.center).toEqual([7, 6.75]);
    expect(found.ids).toHaveLength(60_000);
  });

  it('counts its work, and throws TIMEOUT once its time is up', () => {
    const index = PointIndex.from(
      Array.from({ length: 100 }, (_, i) => [i, 10]),
      { backend },
    );
    const stats = {};
    nearestNeighborhood(index, [0, 0], { radius: 2, count: 4, stats });
    expect(stats.nodes).toBeGreaterThan(0);
    expect(stats.points).toBeGreaterThanOrEqual(4);
    expect(() => nearestNeighborhood(index, [0, 0], { radius: 2, count: 6, timeLimit: 0 })).toThrow(
      expect.objectContaining({ code: 'TIMEOUT' }),
    );
  });

  it('lets a filter run queries, but not change the index', () => {
    const index = PointIndex.from(
      Array.from({ length: 100 }, (_, i) => [i, 10]),
      { backend },
    );
    const options = { radius: 2, count: 3 };
    const asking = (id) => nearestNeighborhood(index, [id, 50], options).ids.length > 0 && id % 2 === 1;
    expect(nearestNeighborhood(index, [0, 0], { ...options, filter: asking }).ids).toEqual([1, 3, 5]);
    expect(() => nearestNeighborhood(index, [0, 0], { ...options, filter: () => index.insert([0, 0]) })).toThrow(
      expect.objectContaining({ code: 'INDEX_CHANGED' }),
    );
  });

  it.each([
    [undefined, TypeError, /radius must be a number/],
    [{ radius: 1 }, TypeError, /count must be a number/],
    [{ radius: -1, count: 1 }, RangeError, /radius must be 0 or more/],
    [{ radius: 1, count: 1.5 }, RangeError, /count must be a whole number/],
    [{ radius: 1, count: 1, k: 2 }, TypeError, /Unknown option "k"/],
  ])('refuses the options %j', (options, kind, message) => {
    const call = () => nearestNeighborhood(PointIndex.from([[0, 0]], { backend }), [0, 0], options);
    expect(call).toThrow(kind);
    expect(call).toThrow(message);
  });
}
