// The behaviours of a window query, for the default and for every variant of the paper's method.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { forAll, scenes } from './generators.js';
import { WindowOracle } from './window-oracle.js';

export const MEASURES = ['min', 'max', 'mean', 'window'];

/** A side of 0, a whole number of grid steps, or any share of the scene. Under geo it stays within 90°. */
function drawSides({ random, span }, metric, query, largest) {
  const side = (most) => {
    const style = random();
    if (style < 0.1) return 0;
    if (style < 0.5 && metric === 'planar') return (most * Math.ceil(random() * largest * 16)) / 16;
    return most * largest * random();
  };
  const widest = metric === 'geo' ? (1e7 * Math.cos((query[1] * Math.PI) / 180)) / largest : Infinity;
  return { width: widest < 1 ? 0 : side(Math.min(span, widest)), height: side(span) };
}

function drawQuery({ random, place, anywhere, span }, metric) {
  const style = random();
  if (style < 0.3) return place();
  if (style < 0.8) return anywhere();
  if (metric === 'geo') return [360 * random() - 180, 180 * random() - 90];
  return anywhere().map((coordinate) => coordinate + 20 * span * (random() - 0.5));
}

/** Adds the comparisons with brute force. `effort` scales the number of cases. */
export function agreesWithBruteForce(query, { backend, metric }, effort = 1) {
  const check = (runs, sizes, largestSide, drawOptions) =>
    forAll(Math.ceil(runs * effort), scenes(metric, sizes), fc.constantFrom(...MEASURES), (scene, measure) => {
      const { points, random } = scene;
      const upTo = (most) => 1 + Math.floor(random() * most);
      const nodeSize = random() < 0.5 ? 4 : undefined;
      const index = PointIndex.from(random() < 0.8 ? points : [], { backend, metric, nodeSize });
      if (index.size === 0) for (const point of points) index.insert(point);
      const from = drawQuery(scene, metric);
      const filter = random() < 0.25 ? { filter: (id) => id % 3 > 0 } : {};
      const options = { measure, ...drawSides(scene, metric, from, largestSide), ...filter, ...drawOptions(upTo) };
      new WindowOracle(metric, points, from, options).check(query(index, from, options));
    });

  it('finds the best of all subsets, with shared points', () => {
    check(150, { maxSize: 12 }, 1.25, (upTo) => {
      const count = upTo(6);
      return { count, k: upTo(10), maxShared: upTo(count) - 1 };
    });
  });

  it('finds the best of all windows', () => {
    check(30, { minSize: 13, maxSize: 120 }, 0.4, (upTo) => ({ count: upTo(10), k: upTo(4) }));
  });

  it('finds the best of all windows when each holds far more points than a group', () => {
    check(8, { minSize: 100, maxSize: 160 }, 1, (upTo) => ({ count: upTo(5), k: upTo(3) }));
  });

  it('finds the best of all windows among more points than it reads at once', () => {
    check(4, { minSize: 300, maxSize: 500 }, 0.125, (upTo) => ({ count: upTo(24), k: upTo(2) }));
  });
}

/** Adds the cases with known answers. */
export function knowsTheHardCases(query, backend) {
  const OFFSETS = [
    [0, 0],
    [500000, 5400000],
  ];
  const ask = (points, [dx, dy], options) => {
    const moved = points.map(([x, y]) => [x + dx, y + dy]);
    return query(PointIndex.from(moved, { backend }), [dx, dy], options);
  };

  it.each(OFFSETS)('keeps to maxShared near (%d, %d)', (...offset) => {
    const row = [1, 2, 3, 4].map((x) => [x, 0]);
    const options = { width: 10, height: 10, count: 2, k: 3 };
    expect(ask(row, offset, options).map(({ ids }) => ids.join())).toEqual(['0,1', '2,3']);
    expect(ask(row, offset, { ...options, maxShared: 1 })).toMatchObject([
      { ids: [0, 1] },
      { ids: [0, 2] },
      { distance: 2.5 },
    ]);
  });

  it.each(OFFSETS)('gives each measure its own answer near (%d, %d)', (...offset) => {
    // prettier-ignore
    const points = [[1, 0], [3, 3.9], [-2, 0], [-2.5, -3], [0.5, -3.2], [3.4, -1]];
    for (const [measure, distance] of Object.entries({ min: 1, max: 3.238827, mean: 2.119413, window: 0 })) {
      expect(ask(points, offset, { width: 2, height: 4, count: 2, measure })[0].distance).toBeCloseTo(distance, 6);
    }
  });

  it('applies the fit rule as max − min in floating point', () => {
    const fits = (low, high, width) =>
      ask(
        [low, high].map((x) => [x, 0]),
        [0, 0],
        { width, height: 0, count: 2 },
      ).length === 1;
    // 0.4 − 0.1 is above 0.3 although 0.1 + 0.3 is 0.4, and 0.9 − 0.2 is 0.7 although 0.2 + 0.7 is below 0.9.
    expect([fits(0.1, 0.4, 0.3), fits(0.2, 0.9, 0.7), fits(-8, 1e-16, 8)]).toEqual([false, true, true]);
    expect([fits(1, 1 + Number.EPSILON, 0), fits(0, Number.MIN_VALUE, 0)]).toEqual([false, false]);
  });

  it.each(MEASURES)('answers by %s among 120,000 copies of two points', (measure) => {
    const copies = Float64Array.from({ length: 240_000 }, (_, i) => (i >= 120_000 && i % 2 === 0 ? 8 : 7));
    const index = PointIndex.from(copies, { backend });
    const groups = query(index, [11, 11], { width: 0, height: 0, count: 8, k: 3, maxShared: 2, measure });
    expect(groups.map(({ distance }) => distance)).toEqual([5, 5, 5]);
    expect(query(index, [11, 11], { width: 0.5, height: 9, count: 60_001, measure })).toEqual([]);
  });

  it('finds nothing in an empty index, for k 0, or among too few points', () => {
    const options = { width: 5, height: 5, count: 1 };
    expect(ask([], [0, 0], options)).toEqual([]);
    expect(ask([[1, 1]], [0, 0], { ...options, k: 0 })).toEqual([]);
    expect(ask([[1, 1]], [0, 0], { ...options, count: 2 })).toEqual([]);
  });
}
