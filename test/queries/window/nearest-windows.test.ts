import { describe, expect, it } from 'vitest';
import { nearestWindows, PointIndex } from '../../../src/index.js';
import { BACKENDS, forAll, METRICS, scenes, seededRandom, SETUPS } from '../../support/generators.js';
import { WindowOracle } from '../../support/window-oracle.js';
import { agreesWithBruteForce, knowsTheHardCases, MEASURES } from '../../support/window-suite.js';

function scatter(size, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: size }, () => [100 * random(), 100 * random()]);
}

describe.each(SETUPS)('nearestWindows, $metric on $backend', (setup) => agreesWithBruteForce(nearestWindows, setup));

describe.each(BACKENDS)('nearestWindows on %s', (backend) => {
  knowsTheHardCases(nearestWindows, backend);

  const onGlobe = (points) => PointIndex.from(points, { metric: 'geo', backend });

  it('finds a group across 180°, in a window that range accepts', () => {
    const index = onGlobe([-179.9, 179.9, 170].map((longitude) => [longitude, 0]));
    const [group] = nearestWindows(index, [180, 0], { width: 30_000, height: 0, count: 2 });
    expect(group.distance).toBeCloseTo(11_119.508, 3);
    expect(group.window[0]).toBeGreaterThan(group.window[2]);
    expect(index.range(group.window).sort()).toEqual([0, 1]);
  });

  it('takes 180 and −180 as one meridian', () => {
    const index = onGlobe([180, -180].map((longitude) => [longitude, 5]));
    expect(nearestWindows(index, [0, 0], { width: 0, height: 0, count: 2 })).toMatchObject([{ ids: [0, 1] }]);
  });

  it("measures to a window's nearest place, which is poleward of the query's latitude", () => {
    const options = { width: 0, height: 3e6, count: 1, measure: 'window' };
    const [{ distance }] = nearestWindows(onGlobe([[60, 60]]), [0, 60], options);
    // The cross-track distance to the meridian, asin(cos 60° × sin 60°). Its place at 60° north is 3,219,657 m away.
    expect(distance).toBeCloseTo(6371008.8 * Math.asin(Math.sqrt(3) / 4), 6);
  });

  it.each(MEASURES)(
    'finds every pair of four copies by %s, however the distance to their box is rounded',
    (measure) => {
      const random = seededRandom(3);
      const anywhere = () => [360 * random() - 180, 120 * random() - 60];
      const options = { width: 10, height: 10, count: 2, k: 9, maxShared: 1, measure };
      for (let run = 0; run < 100; run++) {
        expect(nearestWindows(onGlobe(Array(4).fill(anywhere())), anywhere(), options)).toHaveLength(6);
      }
    },
  );

  it('refuses a window wider than 90°', () => {
    const index = onGlobe([[0, 89]]);
    expect(() => nearestWindows(index, [0, 89.9], { width: 20_000, height: 1, count: 1 })).toThrow(/90°.*17466 m/);
    expect(() => nearestWindows(index, [0, 90], { width: 1, height: 1, count: 1 })).toThrow(RangeError);
    expect(nearestWindows(index, [0, 90], { width: 0, height: 1, count: 1 })[0].distance).toBeCloseTo(111_195.08, 2);
  });
});

describe('nearestWindows', () => {
  const points = scatter(5000);
  const index = PointIndex.from(points);
  const usual = { width: 4, height: 4, count: 8 };

  it('ranks single points as nearest does', () => {
    const groups = nearestWindows(index, [50, 50], { width: 30, height: 30, count: 1, k: 700 });
    expect(groups.map(({ ids, distance }) => ({ id: ids[0], distance }))).toEqual(index.nearest([50, 50], { k: 700 }));
  });

  it.each(MEASURES)('shares points among ten groups of 8 as brute force does, by %s', (measure) => {
    const few = scatter(15);
    for (const maxShared of [3, 5, 7]) {
      const options = { width: 85, height: 85, count: 8, k: 10, maxShared, measure };
      new WindowOracle('planar', few, [30, 120], options).check(
        nearestWindows(PointIndex.from(few), [30, 120], options),
      );
    }
  });

  it.each(MEASURES)('finds ten groups of 8 in a crowd for every maxShared, by %s', (measure) => {
    for (let maxShared = 1; maxShared < 8; maxShared++) {
      const options = { ...usual, k: 10, maxShared, measure };
      const groups = nearestWindows(index, [50, 50], options);
      const oracle = new WindowOracle('planar', points, [50, 50], options);
      expect(groups).toHaveLength(10);
      groups.forEach((group, rank) => oracle.checkGroup(group, groups.slice(0, rank)));
    }
  });

  it('adds its work to stats, and reads little of the index', () => {
    const stats = { nodes: 1000 };
    nearestWindows(index, [50, 50], { ...usual, stats });
    expect(stats.nodes).toBeGreaterThan(1000);
    expect(stats.points).toBeGreaterThanOrEqual(8);
    expect(stats.points).toBeLessThan(2500);
  });

  it('lets a filter run other window queries', () => {
    const isOdd = (id) => id % 2 === 1;
    const busy = (id) => nearestWindows(index, points[id], { ...usual, count: 2 }).length > 0 && isOdd(id);
    const ask = (filter) => nearestWindows(index, [50, 50], { ...usual, k: 2, filter });
    expect(ask(busy)).toEqual(ask(isOdd));
  });

  it('stops when a filter changes the index', () => {
    const own = PointIndex.from(points);
    const ask = () => nearestWindows(own, [50, 50], { ...usual, filter: (id) => own.remove(id) });
    expect(ask).toThrow(expect.objectContaining({ code: 'INDEX_CHANGED' }));
  });

  it('throws TIMEOUT once its time is up', () => {
    const ask = () => nearestWindows(index, [50, 50], { ...usual, timeLimit: 0 });
    expect(ask).toThrow(expect.objectContaining({ code: 'TIMEOUT' }));
  });

  it('asks a selective filter about once for each point, and answers as an index of the accepted points does', () => {
    const isKept = (id) => id % 100 === 0;
    const kept = [...points.keys()].filter(isKept);
    const options = { width: 15, height: 15, count: 3, k: 6 };
    let calls = 0;
    const groups = nearestWindows(index, [50, 50], { ...options, filter: (id) => ++calls > 0 && isKept(id) });
    const expected = nearestWindows(PointIndex.from(kept.map((id) => points[id])), [50, 50], options);
    expect(expected).toHaveLength(6);
    expect(groups).toEqual(expected.map((group) => ({ ...group, ids: group.ids.map((id) => kept[id]) })));
    expect(calls).toBeLessThan(1.2 * points.length);
  });

  it.each(MEASURES)('shares points among twenty groups of equal points, by %s', (measure) => {
    const copies = Array.from({ length: 90 }, (_, id) => [1 + Math.floor(id / 30), 0]);
    for (const [count, maxShared] of [
      [12, 9],
      [20, 10],
    ]) {
      const options = { width: 1, height: 0, count, k: 20, maxShared, measure };
      const groups = nearestWindows(PointIndex.from(copies), [0, 0], options);
      const oracle = new WindowOracle('planar', copies, [0, 0], options);
      expect(groups).toHaveLength(20);
      groups.forEach((group, rank) => oracle.checkGroup(group, groups.slice(0, rank)));
    }
  });

  it.each(METRICS)('gives the same groups on both backends, ties included, under %s', (metric) => {
    forAll(25, scenes(metric, { minSize: 500, maxSize: 3000 }), ({ points, anywhere, span, random }) => {
      const from = anywhere();
      const side = span * random() ** 3;
      const count = 1 + Math.floor(40 * random());
      const options = {
        width: Math.min(side, metric === 'geo' ? 9e6 * Math.cos((from[1] * Math.PI) / 180) : Infinity),
        height: side,
        count,
        k: 4,
        maxShared: random() < 0.7 ? 0 : Math.floor(count * random()),
        measure: MEASURES[Math.floor(4 * random())],
      };
      // Among equal points the backends may build different trees, so both get a copy of one.
      const bytes = PointIndex.from(points, { metric }).toBytes();
      const [wasm, js] = BACKENDS.map((backend) => {
        const stats = {};
        return [nearestWindows(PointIndex.fromBytes(bytes, { backend }), from, { ...options, stats }), stats];
      });
      expect(wasm).toEqual(js);
    });
  });

  it.each([
    [{ width: undefined }, TypeError, /width must be a number, got undefined/],
    [{ height: -1 }, RangeError, /height must be 0 or more, got -1/],
    [{ count: 0 }, RangeError, /count must be a whole number, 1 or more, got 0/],
    [{ k: 1.5 }, RangeError, /k must be a whole number/],
    [{ maxShared: 8 }, RangeError, /maxShared must be a whole number from 0 to 7, got 8/],
    [{ measure: 'avg' }, RangeError, /measure must be one of .*'mean'.*got "avg"/],
    [{ size: 3 }, TypeError, /Unknown option "size"/],
    [{ filter: 3 }, TypeError, /filter must be a function/],
    [{ timeLimit: NaN }, RangeError, /timeLimit/],
  ])('refuses %o', (change, kind, message) => {
    const ask = () => nearestWindows(index, [50, 50], { ...usual, ...change });
    expect(ask).toThrow(kind);
    expect(ask).toThrow(message);
  });
});
