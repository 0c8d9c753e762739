import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nearestEnclosingCircle, nearestNeighborhood, PointIndex } from '../../src/index.js';
import { farScenes, neighborhoodDistance, surfaces } from '../support/circle-oracles.js';
import { BACKENDS, forAll, METRICS, scenes, seededRandom, SETUPS } from '../support/generators.js';
import { expectNeighborhood, neighborhoodSuite } from '../support/neighborhood-suite.js';

describe.each(SETUPS)('nearestNeighborhood on $backend, $metric', ({ backend, metric }) => {
  neighborhoodSuite(nearestNeighborhood, { backend, metric }, 150);

  const check = (index, points, query, options) =>
    expectNeighborhood(nearestNeighborhood(index, query, options), points, metric, query, options);

  it('equals brute force on a deep tree grown by inserts', () => {
    const shares = fc.constantFrom(1 / 128, 0.01, 1 / 64);
    forAll(8, scenes(metric, { minSize: 600, maxSize: 800 }), shares, fc.boolean(), (scene, share, isFiltered) => {
      const { points, anywhere, span, random } = scene;
      const index = PointIndex.from([], { backend, metric, nodeSize: 4 });
      for (const point of points) index.insert(point);
      const filter = isFiltered ? (id) => id % 4 !== 0 : undefined;
      check(index, points, anywhere(), { radius: share * span, count: 2 + Math.floor(random() * 6), filter });
    });
  });

  it('equals brute force when whole subtrees lie inside the circle', () => {
    const shares = fc.constantFrom(0.1, 1 / 4, 0.45, 5 / 8);
    forAll(25, scenes(metric, { minSize: 20, maxSize: 40 }), shares, fc.boolean(), (scene, share, isFiltered) => {
      const points = scene.points.flatMap((point) => Array(45).fill(point));
      const filter = isFiltered ? (id) => id % 7 < 4 : undefined;
      const options = { radius: share * scene.span, count: Math.ceil(scene.random() * share * points.length), filter };
      check(PointIndex.from(points, { backend, metric }), points, scene.anywhere(), options);
    });
  });

  it('equals brute force at every scale, from near, far and opposite the points', () => {
    forAll(150, farScenes(metric), ({ points, query, radius, random }) => {
      const count = 1 + Math.floor(random() * points.length);
      check(PointIndex.from(points, { backend, metric }), points, query, { radius, count });
    });
  });

  it('equals brute force under a selective filter, which it asks about each point only a few times', () => {
    const shares = fc.constantFrom(0, 1 / 64, 0.1, 1 / 4);
    forAll(
      20,
      scenes(metric, { minSize: 1500, maxSize: 2000 }),
      shares,
      ({ points, anywhere, span, random }, share) => {
        let calls = 0;
        const isKept = (id) => id % 64 === 5;
        const [query, options] = [anywhere(), { radius: share * span, count: 2 + Math.floor(random() * 6) }];
        const index = PointIndex.from(points, { backend, metric });
        const found = nearestNeighborhood(index, query, { ...options, filter: (id) => ++calls > 0 && isKept(id) });
        expectNeighborhood(found, points, metric, query, { ...options, filter: isKept });
        expect(calls).toBeLessThan(1.25 * points.length);
      },
    );
  });

  it('gives a centre from which within finds the same ids, unless their circles only touch', () => {
    const shares = fc.constantFrom(0.013, 1 / 16, 0.11, 1 / 8, 0.23, 5 / 16, 0.45);
    forAll(200, scenes(metric, { minSize: 1, maxSize: 40 }), shares, ({ points, anywhere, span, random }, share) => {
      const index = PointIndex.from(points, { backend, metric });
      const [radius, count] = [share * span, 1 + Math.floor(random() ** 3 * points.length)];
      const found = nearestNeighborhood(index, anywhere(), { radius, count });
      if (found === null) return;
      const held = found.ids.map((id) => points[id]);
      const onlyTouch = () =>
        neighborhoodDistance(surfaces[metric], held, found.center, radius * (1 - 1e-7), held.length) === null;
      const inside = index.within(found.center, radius).sort((a, b) => a - b);
      if (inside.length === held.length || !onlyTouch()) expect(inside).toEqual(found.ids);
    });
  });

  it('gives the very position of duplicates for a radius of 0', () => {
    const place = [-123.1207, 49.2827];
    const index = PointIndex.from([[-123, 49], ...Array(40).fill(place), [-124, 49]], { backend, metric });
    for (const filter of [undefined, (id) => id % 2 === 0]) {
      const { center, ids } = nearestNeighborhood(index, [5, 5], { radius: 0, count: 20, filter });
      expect(center).toEqual(place);
      expect(ids).toHaveLength(filter ? 20 : 40);
    }
  });

  it('equals the nearest circle of all when 1,000 points almost coincide', () => {
    const { travel } = surfaces[metric];
    const random = seededRandom(1);
    for (const spread of [1e-9, 1e-3, 1]) {
      const points = Array.from({ length: 1000 }, () => travel([7, 7], 7 * random(), spread * random()));
      const index = PointIndex.from([travel([7, 7], 1, 3000), ...points], { backend, metric });
      const query = travel([7, 7], 1, 9000);
      const found = nearestNeighborhood(index, query, { radius: 1000, count: 1000 });
      expect(found.distance).toBeCloseTo(nearestEnclosingCircle(points, query, 1000, { metric }).distance, 5);
      expect(found.ids).toHaveLength(1000);
    }
  });

  it('finds the one centre of 20,000 points on a circle', () => {
    const center = [2, -1];
    const points = Array.from({ length: 20_000 }, (_, i) => surfaces[metric].travel(center, i, 5));
    const index = PointIndex.from(points, { backend, metric });
    const found = nearestNeighborhood(index, [30, 30], { radius: 5, count: points.length });
    expect(index.distance(found.center, center)).toBeLessThan(1e-7);
    expect(found.ids).toHaveLength(points.length);
  });
});

describe('nearestNeighborhood', () => {
  it('holds both points to the last bit where the crossing of their circles rounds outwards', () => {
    const index = PointIndex.from(new Float64Array([1, 1, 2, 1]));
    const { center, ids } = nearestNeighborhood(index, [5, 5], { radius: 0.6, count: 2 });
    expect(center).toEqual([expect.closeTo(1.5, 14), expect.closeTo(1 + Math.sqrt(0.11), 14)]);
    expect(ids).toEqual([0, 1]);
    expect(index.within(center, 0.6).sort()).toEqual([0, 1]);
  });

  it.each(METRICS)('gives the same bits and counts on both backends under %s', (metric) => {
    const shares = fc.constantFrom(0.01, 1 / 16, 0.2);
    const nodeSizes = fc.constantFrom(undefined, 5, 75);
    forAll(40, scenes(metric, { maxSize: 3000 }), shares, nodeSizes, (scene, share, nodeSize) => {
      const { points, anywhere, span, random } = scene;
      const [query, count] = [anywhere(), Math.ceil(6 * random() * share ** 2 * points.length) + 1];
      const bytes = PointIndex.from(points, { metric, nodeSize }).toBytes();
      const [wasm, js] = BACKENDS.map((backend) => {
        const options = { radius: share * span, count, stats: {} };
        return [nearestNeighborhood(PointIndex.fromBytes(bytes, { backend }), query, options), options.stats];
      });
      expect(js).toEqual(wasm);
    });
  });

  it('is not misled by a point at the edge of the number range', () => {
    const points = [[1e150, -1e150], ...Array.from({ length: 300 }, (_, i) => [i / 8, 10])];
    const found = nearestNeighborhood(PointIndex.from(points), [0, 0], { radius: 1, count: 17 });
    expect(found.center).toEqual([1, 10]);
  });

  it('answers a query that is too far away to tell centres apart', () => {
    const index = PointIndex.from(Array.from({ length: 900 }, (_, i) => [i % 30, Math.floor(i / 30)]));
    const found = nearestNeighborhood(index, [1e100, 0], { radius: 1, count: 5 });
    expect(found.distance).toBe(1e100);
    expect(found.ids).toHaveLength(5);
  });

  it('holds every point once the radius is half way round the globe', () => {
    const index = PointIndex.from(new Float64Array([0, 0, 180, 0, 0, 90]), { metric: 'geo' });
    const expected = { center: [0, 0], distance: 0, ids: [0, 1, 2] };
    for (const radius of [index.distance([0, 0], [180, 0]), 1e150]) {
      expect(nearestNeighborhood(index, [0, 0], { radius, count: 3 })).toEqual(expected);
    }
  });
});
