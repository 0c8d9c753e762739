import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { groupNearest, nearestNeighborhood, nearestWindows, PointIndex, shortestRoute } from '../../src/index.js';
import { forAll, scenes, SETUPS } from '../support/generators.js';
import { ascending, expectNearest, scanNearest } from '../support/scan.js';

const LAST_ID = 2 ** 31 - 1;

describe.each(SETUPS)('on $backend under $metric', (setup) => {
  const { metric } = setup;

  it('ranks by own ids, whether they were loaded or inserted, and keeps them in copies', () => {
    forAll(40, scenes(metric), ({ points, anywhere }) => {
      const ids = points.map((_, row) => LAST_ID - 1000 * row);
      const half = points.length >> 1;
      const index = PointIndex.from(points.slice(0, half), { ...setup, ids: ids.slice(0, half) });
      for (let row = points.length - 1; row >= half; row--) {
        expect(index.insert(points[row], { id: ids[row] })).toBe(ids[row]);
      }
      const from = anywhere();
      const scanned = scanNearest(points, metric, from)
        .map(({ id, distance }) => ({ id: ids[id], distance }))
        .sort((a, b) => a.distance - b.distance || a.id - b.id);
      for (const copy of [index, PointIndex.fromBytes(index.toBytes()), PointIndex.attach(index.share())]) {
        expectNearest(copy.nearest(from, { k: 7 }), scanned, 7, metric);
        expectNearest([...copy.browse(from)], scanned, Infinity, metric);
        expect(ids.map((id) => copy.point(id))).toEqual(points);
      }
    });
  });

  it('gives the highest ids back from every query', () => {
    const ids = [LAST_ID, 5, LAST_ID - 1];
    const index = PointIndex.from(Float64Array.of(0, 0, 50, 0, 1, 0), { ...setup, ids });
    const size = 2 * index.distance([0, 0], [1, 0]);
    const pair = [LAST_ID - 1, LAST_ID];
    for (const filter of [undefined, (id) => id > 5]) {
      expect(groupNearest(index, [[0, 0]], { filter })[0].id).toBe(LAST_ID);
      expect(shortestRoute([index], [0, 0], { filter }).stops[0].id).toBe(LAST_ID);
      expect(ascending(nearestNeighborhood(index, [0, 0], { radius: size, count: 2, filter }).ids)).toEqual(pair);
      const [group] = nearestWindows(index, [0, 0], { width: size, height: size, count: 2, filter });
      expect(ascending(group.ids)).toEqual(pair);
    }
  });

  it("leaves one id out of each of a batch's rows", () => {
    forAll(40, scenes(metric, { maxSize: 80 }), fc.constantFrom(0, 1, 3, 64, 100), ({ points, span }, k) => {
      const index = PointIndex.from(points, setup);
      const exclude = points.map((_, row) => [row, row, 0, -1][row % 4]);
      const maxDistance = span / 2;
      const { ids, distances } = index.nearestBatch(points, { k, maxDistance, exclude });
      const rows = points.map((point, row) => {
        const found = index.nearest(point, { k, maxDistance, filter: (id) => id !== exclude[row] });
        return [...found, ...Array(k - found.length).fill({ id: -1, distance: Infinity })];
      });
      expect(Array.from(ids, (id, at) => ({ id, distance: distances[at] }))).toEqual(rows.flat());
    });
  });

  it('finds every point in reach for k: Infinity', () => {
    forAll(40, scenes(metric, { maxSize: 400 }), ({ points, anywhere }) => {
      const index = PointIndex.from(points, setup);
      const from = anywhere();
      const all = index.nearest(from, { k: Infinity });
      expectNearest(all, scanNearest(points, metric, from), Infinity, metric);
      const maxDistance = all[all.length >> 1]?.distance ?? 1;
      const filter = (id) => id % 3 > 0;
      const inReach = all.filter(({ distance }) => distance <= maxDistance);
      expect(index.nearest(from, { k: Infinity, maxDistance })).toEqual(inReach);
      expect(index.nearest(from, { k: Infinity, maxDistance, filter })).toEqual(inReach.filter(({ id }) => filter(id)));
    });
  });
});

describe('own ids', () => {
  const two = Float64Array.of(0, 0, 1, 1);

  it('are below every automatic id, and free again once removed', () => {
    const index = PointIndex.from(two, { ids: Uint32Array.of(40, 7) });
    const added = [undefined, 8, undefined, 99, undefined].map((id) => index.insert([2, 2], { id }));
    expect(added).toEqual([41, 8, 42, 99, 100]);
    index.remove(100);
    expect(PointIndex.fromBytes(index.toBytes()).insert([3, 3])).toBe(101);
    expect([index.insert([4, 4], { id: 100 }), index.point(100)]).toEqual([100, [4, 4]]);
  });

  it('can still be given once the automatic ones have run out', () => {
    const index = PointIndex.from([[0, 0]], { ids: [LAST_ID] });
    expect(() => index.insert([1, 1])).toThrow(expect.objectContaining({ code: 'TOO_LARGE' }));
    expect(index.insert([1, 1], { id: 0 })).toBe(0);
  });

  it("reach groupBy's key and its indexes", () => {
    const groups = PointIndex.groupBy(two, (_, id) => `#${id}`, { ids: [40, 7] });
    expect([...groups.keys()]).toEqual(['#40', '#7']);
    expect([groups.get('#7').point(7), groups.get('#7').insert([5, 5])]).toEqual([[1, 1], 41]);
  });

  const index = PointIndex.from(two);
  it.each([
    [() => PointIndex.from(two, { ids: [3, 3] }), RangeError, /ids\[0\] and ids\[1\] are both 3/],
    [() => PointIndex.from(two, { ids: [LAST_ID, LAST_ID] }), RangeError, /both 2147483647/],
    [() => PointIndex.from(two, { ids: [3] }), RangeError, /each of the 2 points, got 1/],
    [() => PointIndex.from(two, { ids: [0, -1] }), RangeError, /ids\[1\].*from 0 to 2147483647/],
    [() => PointIndex.from(two, { ids: [0, 2 ** 31] }), RangeError, /ids\[1\]/],
    [() => PointIndex.from(two, { ids: [0.5, 1] }), RangeError, /ids\[0\].*whole/],
    [() => PointIndex.from(two, { ids: ['a', 'b'] }), TypeError, /ids\[0\] must be a number/],
    [() => PointIndex.from(two, { ids: 'id' }), TypeError, /ids must be an array/],
    [() => index.insert([5, 5], { id: 1 }), RangeError, /id 1 is in use/],
    [() => index.insert([5, 5], { id: 2 ** 31 }), RangeError, /id must be a whole number from 0/],
    [() => index.nearestBatch(two, { exclude: [0] }), RangeError, /exclude must have an id for each/],
    [() => index.nearestBatch(two, { exclude: 0 }), TypeError, /exclude must be an array/],
    [() => index.nearestBatch(two, { k: Infinity }), RangeError, /k must be a finite/],
  ])('are checked in %s', (call, kind, message) => {
    expect(call).toThrow(kind);
    expect(call).toThrow(message);
    expect(index.size).toBe(2);
  });

  it('do not stop a released program that passes insert to forEach', () => {
    const grown = PointIndex.from([[0, 0]]);
    [
      [1, 1],
      [2, 2],
    ].forEach(grown.insert, grown);
    expect(grown.point(2)).toEqual([2, 2]);
  });
});
