import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nearestEnclosingCircle, PointIndex, smallestEnclosingCircle } from '../../src/index.js';
import { checkMetric } from '../../src/geometry/check-metric.js';
import { withPointList } from '../../src/queries/circles/point-list.js';
import { farScenes, neighborhoodDistance, surfaces } from '../support/circle-oracles.js';
import { EARTH_RADIUS } from '../support/distance.js';
import { forAll, METRICS, scenes } from '../support/generators.js';

const QUARTER = (Math.PI / 2) * EARTH_RADIUS;
const ORIGINS = [
  [0, 0],
  [500_000, 5_400_000],
];
const moved = (points, origin) => points.map(([x, y]) => [origin[0] + x, origin[1] + y]);

describe.each(METRICS)('enclosing circles under %s', (metric) => {
  const surface = surfaces[metric];
  const tiedScenes = fc
    .tuple(scenes(metric, { minSize: 1, maxSize: 14 }), fc.constantFrom(0, 1 / 4, 5 / 16, 0.5, 5 / 8, 0.9))
    .map(([scene, share]) => ({ ...scene, query: scene.anywhere(), radius: share * scene.span }));
  const anyScenes = fc.oneof(tiedScenes, farScenes(metric));
  const fits = (points, radius) => neighborhoodDistance(surface, points, points[0], radius, points.length) !== null;
  const hasCircle = (points) => metric === 'planar' || fits(points, QUARTER);

  it('the smallest circle equals brute force, and holds every point to the last bit', () => {
    forAll(300, anyScenes, ({ points }) => {
      if (!hasCircle(points)) return expect(() => smallestEnclosingCircle(points, { metric })).toThrow(/hemisphere/);
      const { center, radius } = smallestEnclosingCircle(points, { metric });
      expect(radius === 0 || !fits(points, radius * (1 - 2e-9) - 3 * surface.rounding(center))).toBe(true);
      expect(PointIndex.from(points, { metric }).within(center, radius)).toHaveLength(points.length);
    });
  });

  it('the nearest circle equals brute force', () => {
    forAll(400, anyScenes, ({ points, query, radius }) => {
      const expected = neighborhoodDistance(surface, points, query, radius, points.length);
      const found = nearestEnclosingCircle(points, query, radius, { metric });
      if (expected === null) return expect(found).toBeNull();
      const rounding = 4 * surface.rounding(found.center);
      const error = 1e-12 * expected + 1e-8 * radius + rounding + 2 * Math.sqrt(rounding * radius);
      expect(Math.abs(found.distance - expected)).toBeLessThanOrEqual(error);
      const farthest = Math.max(...points.map((point) => surface.distance(found.center, point)));
      expect(farthest).toBeLessThanOrEqual(radius * (1 + 1e-9) + rounding);
    });
  });

  it('the nearest circle holds every point to the last bit, if a smaller circle can', () => {
    forAll(200, anyScenes, ({ points, query, radius }) => {
      const found = nearestEnclosingCircle(points, query, radius, { metric });
      if (found === null || found.distance === 0 || !fits(points, radius * (1 - 1e-6))) return;
      expect(PointIndex.from(points, { metric }).within(found.center, radius)).toHaveLength(points.length);
    });
  });

  it('the smallest radius is enough for a nearest circle', () => {
    forAll(300, anyScenes, ({ points, query }) => {
      fc.pre(hasCircle(points));
      const { radius } = smallestEnclosingCircle(points, { metric });
      expect(nearestEnclosingCircle(points, query, radius, { metric })).not.toBeNull();
    });
  });

  it('the kernels and their twins agree to the last bit', () => {
    const { embed } = checkMetric(metric);
    const curvature = Number(metric === 'geo');
    forAll(200, anyScenes, ({ points, query, radius }) => {
      const chord = metric === 'geo' ? 2 * Math.sin(radius / 2 / EARTH_RADIUS) : radius;
      const run = (backend) =>
        withPointList(backend, points.length, (list) => {
          for (const { x, y, z } of points.map((point) => embed(...point))) list.push(x, y, z);
          const nearest = list.nearestCircle(embed(...query), chord ** 2, (chord * (1 + 1e-9)) ** 2, curvature);
          return [nearest, list.smallestCircle(curvature)];
        });
      expect(run('js')).toEqual(run('wasm'));
    });
  });
});

describe('smallestEnclosingCircle', () => {
  it.each(ORIGINS)('finds the circle through 100,000 points in order, near (%d, %d)', (x, y) => {
    const points = Array.from({ length: 1e5 }, (_, i) =>
      surfaces.planar.travel([x + 2, y - 1], (2 * Math.PI * i) / 1e5, 5),
    );
    const { center, radius } = smallestEnclosingCircle(points);
    const error = Math.max(Math.abs(center[0] - x - 2), Math.abs(center[1] - y + 1), Math.abs(radius - 5));
    expect(error).toBeLessThan(x === 0 ? 1e-9 : 1e-8);
  });

  it.each([0, 1e-9])('handles three points within %d of a line, in every order', (offset) => {
    for (const origin of ORIGINS) {
      const points = moved(
        [
          [0, 0],
          [4, offset],
          [10, 0],
        ],
        origin,
      );
      for (const order of ['012', '021', '102', '120', '201', '210']) {
        const circle = smallestEnclosingCircle([...order].map((i) => points[i]));
        expect(circle).toEqual({ center: [origin[0] + 5, origin[1]], radius: 5 });
      }
    }
  });

  it('does not overflow at the largest coordinates', () => {
    const { radius } = smallestEnclosingCircle([
      [-1e150, 0],
      [6e149, 8e149],
      [6e149, -8e149],
    ]);
    expect(radius / 1e150).toBeCloseTo(1, 12);
  });

  it('reads lon/lat objects as geo, and crosses 180°', () => {
    const { center, radius } = smallestEnclosingCircle([
      { lon: 178, lat: 0 },
      { lon: -176, lat: 0 },
    ]);
    expect(center).toEqual([expect.closeTo(-179, 9), 0]);
    expect(radius).toBeCloseTo(333_585.241, 3);
  });

  it('gives null for no points, and the point itself for copies of one', () => {
    const place = [-123.1207, 49.2827];
    expect(smallestEnclosingCircle([])).toBeNull();
    expect(smallestEnclosingCircle([place, place], { metric: 'geo' })).toEqual({ center: place, radius: 0 });
  });

  it('takes points on the very edge of a hemisphere, and no more', () => {
    const equator = [
      [0, 0],
      [120, 0],
      [-120, 0],
    ];
    const circle = smallestEnclosingCircle([...equator, [0, 10]], { metric: 'geo' });
    expect(circle.center[1]).toBeCloseTo(90, 6);
    expect(circle.radius).toBeCloseTo(QUARTER, 1);
    expect(
      smallestEnclosingCircle(
        [
          [0, 0],
          [180, 0],
        ],
        { metric: 'geo' },
      ).radius,
    ).toBeCloseTo(QUARTER, 1);
    expect(() => smallestEnclosingCircle([...equator, [0, 10], [0, -10]], { metric: 'geo' })).toThrow(RangeError);
  });
});

describe('nearestEnclosingCircle', () => {
  it.each(ORIGINS)('stays at the query (%d, %d) where that works, and gives null where nothing does', (...origin) => {
    expect(nearestEnclosingCircle(moved([[1, 0]], origin), origin, 5)).toEqual({ center: origin, distance: 0 });
    expect(
      nearestEnclosingCircle(
        moved(
          [
            [0, 0],
            [11, 0],
          ],
          origin,
        ),
        origin,
        5,
      ),
    ).toBeNull();
    expect(nearestEnclosingCircle([], origin, 5)).toBeNull();
  });

  it('finds the centre between two points that are a diameter apart', () => {
    expect(
      nearestEnclosingCircle(
        [
          [0, 10],
          [10, 10],
        ],
        [0, 0],
        5,
      ).center,
    ).toEqual([5, 10]);
  });

  it('finds the nearest of many almost equally near centres, from the far side of the globe', () => {
    const { travel, distance } = surfaces.geo;
    const ring = Array.from({ length: 100 }, (_, i) => travel([10, 20], (2 * Math.PI * i) / 100, 1e5));
    const found = nearestEnclosingCircle(ring, [-170, -20], 1e6, { metric: 'geo' });
    expect(found.distance).toBeCloseTo(neighborhoodDistance(surfaces.geo, ring, [-170, -20], 1e6, 100), 3);
    expect(Math.max(...ring.map((point) => distance(found.center, point)))).toBeCloseTo(1e6, 3);
  });

  it('refuses a bad radius, point or option', () => {
    expect(() => nearestEnclosingCircle([[0, 0]], [0, 0], -1)).toThrow(/radius must be 0 or more/);
    expect(() => nearestEnclosingCircle([[0, NaN]], [0, 0], 1)).toThrow(/points\[0\]/);
    expect(() => nearestEnclosingCircle([[0, 0]], [0, 0], 1, { metric: 'flat' })).toThrow(/metric must be one of/);
  });
});
