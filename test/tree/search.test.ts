import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { forAll, scenes, seededRandom, SETUPS } from '../support/generators.js';
import { ascending, expectNearest, scanNearest, scanRange } from '../support/scan.js';

const nodeSizes = fc.constantFrom(undefined, 4, 5, 50);
const everyThird = (id) => id % 3 === 0;

describe.each(SETUPS)('searches on $backend, $metric', ({ backend, metric }) => {
  const forIndexes = (runs, check) =>
    forAll(runs, scenes(metric, { maxSize: 400 }), nodeSizes, (scene, nodeSize) =>
      check(PointIndex.from(scene.points, { backend, metric, nodeSize }), scene),
    );

  it('nearest equals a scan, with and without a filter', () => {
    forIndexes(100, (index, { points, place, anywhere, random }) => {
      const from = random() < 0.5 ? place() : anywhere();
      for (const k of [1, 10, Math.floor(random() * 500)]) {
        expectNearest(index.nearest(from, { k }), scanNearest(points, metric, from), k, metric);
        const filtered = index.nearest(from, { k, filter: everyThird });
        expectNearest(filtered, scanNearest(points, metric, from, everyThird), k, metric);
      }
    });
  });

  it('browse equals a scan, and nearest is its head to the last bit', () => {
    forIndexes(60, (index, { points, place }) => {
      const from = place();
      const all = [...index.browse(from)];
      expectNearest(all, scanNearest(points, metric, from), Infinity, metric);
      for (const k of [1, 7, 150]) expect(index.nearest(from, { k })).toEqual(all.slice(0, k));
      expect([...index.browse(from, { filter: everyThird })]).toEqual(all.filter(({ id }) => everyThird(id)));
      expect(all.map(({ id }) => index.distance(from, points[id]))).toEqual(all.map(({ distance }) => distance));
    });
  });

  it('finds a point again when its distance is the limit', () => {
    forIndexes(60, (index, { place, random }) => {
      const from = place();
      const all = [...index.browse(from)];
      const maxDistance = all[Math.floor(random() * all.length)]?.distance ?? 1;
      const inside = all.filter(({ distance }) => distance <= maxDistance);
      const ids = ascending(inside.map(({ id }) => id));
      expect(index.nearest(from, { k: 500, maxDistance })).toEqual(inside);
      expect(index.nearest(from, { k: 500, maxDistance, filter: () => true })).toEqual(inside);
      expect([...index.browse(from, { maxDistance })]).toEqual(inside);
      expect(ascending(index.within(from, maxDistance))).toEqual(ids);
      expect(ascending(index.within(from, maxDistance, { filter: everyThird }))).toEqual(ids.filter(everyThird));
    });
  });

  it('range equals a scan', () => {
    forIndexes(100, (index, { points, place }) => {
      const [a, b] = [place(), place()];
      const [west, east] = metric === 'geo' ? [a[0], b[0]] : ascending([a[0], b[0]]);
      const box = [west, Math.min(a[1], b[1]), east, Math.max(a[1], b[1])];
      const expected = scanRange(points, metric, box);
      expect(ascending(index.range(box))).toEqual(expected);
      expect(ascending(index.range(box, { filter: everyThird }))).toEqual(expected.filter(everyThird));
    });
  });

  it('nearestBatch equals nearest row by row, with padding', () => {
    forIndexes(30, (index, { anywhere, span, random }) => {
      const queries = Array.from({ length: 20 }, anywhere);
      const k = Math.floor(random() * 12);
      for (const options of [{ k }, { k, maxDistance: span / 10 }, { k, filter: everyThird }]) {
        const padding = Array(k).fill({ id: -1, distance: Infinity });
        const rows = queries.flatMap((query) => [...index.nearest(query, options), ...padding].slice(0, k));
        expect(index.nearestBatch(queries, options)).toEqual({
          ids: Int32Array.from(rows, ({ id }) => id),
          distances: Float64Array.from(rows, ({ distance }) => distance),
        });
      }
    });
  });

  const random = seededRandom(7);
  const many = Array.from({ length: 20_000 }, () => [random() * 20, random() * 20]);

  it.each([
    ['spread evenly', (i) => i / 100],
    ['spread over 300 orders of magnitude', (i) => 10 ** (-i / 10)],
    ['equal in long runs', (i) => i % 7],
  ])('nearest ranks many points whose distances are %s', (_, offset) => {
    const points = Array.from({ length: 3000 }, (_, i) => [offset((i * 1237) % 3000), 0]);
    const index = PointIndex.from(points, { backend, metric });
    const all = points
      .map((point, id) => ({ id, distance: index.distance([0, 0], point) }))
      .sort((a, b) => a.distance - b.distance || a.id - b.id);
    for (const k of [70, 500, 2999, Infinity]) expect(index.nearest([0, 0], { k })).toEqual(all.slice(0, k));
  });

  it('returns more results than one kernel call holds', () => {
    const index = PointIndex.from(many, { backend, metric });
    expect(ascending(index.range([1, 1, 19, 19]))).toEqual(scanRange(many, metric, [1, 1, 19, 19]));
    expect(index.within([10, 10], 1e7)).toHaveLength(many.length);
    const scanned = scanNearest(many, metric, [3, 4]);
    for (const k of [300, 1000, 2048, 2049, 5000]) expectNearest(index.nearest([3, 4], { k }), scanned, k, metric);
  });

  it('adds its work to stats, and examines only a few of the points', () => {
    const index = PointIndex.from(many, { backend, metric });
    const searches = [
      (stats) => index.nearest([5, 5], { k: 3, stats }),
      (stats) => index.nearest([5, 5], { k: 3, stats, filter: everyThird }),
      (stats) => index.browse([5, 5], { stats }).next(),
      (stats) => index.range([5, 5, 5.1, 5.1], { stats }),
      (stats) => index.within(many[0], 0.1, { stats }),
      (stats) => index.nearestBatch([[5, 5]], { stats }),
    ];
    for (const search of searches) {
      const stats = {};
      search(stats);
      const { nodes, points } = stats;
      expect(nodes).toBeGreaterThanOrEqual(5);
      expect(points).toBeGreaterThan(0);
      expect(points).toBeLessThan(200);
      search(stats);
      expect(stats).toEqual({ nodes: 2 * nodes, points: 2 * points });
    }
  });

  it('lets a filter run other queries', () => {
    const index = PointIndex.from(many, { backend, metric });
    const busy = (id) =>
      index.nearest([19, 1], { k: 20 }).length + index.range([0, 0, 1, 1]).length > 0 && everyThird(id);
    const searches = [
      (filter) => index.nearest([5, 5], { k: 30, filter }),
      (filter) => index.range([5, 5, 6, 6], { filter }),
      (filter) => index.nearestBatch(many.slice(0, 5), { k: 3, filter }),
    ];
    for (const search of searches) expect(search(busy)).toEqual(search(everyThird));
  });
});
