import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { BACKENDS } from '../support/generators.js';
import { checkInvariants } from '../support/invariants.js';
import { ascending } from '../support/scan.js';

const idsOf = (neighbors) => neighbors.map(({ id }) => id);
const metres = (id, distance) => ({ id, distance: expect.closeTo(distance, 3) });

describe.each(BACKENDS)('hard cases on %s', (backend) => {
  const planar = (points) => PointIndex.from(points, { backend });
  const geo = (points) => PointIndex.from(points, { backend, metric: 'geo' });
  const loadedAndGrown = (points) => {
    const grown = planar([]);
    for (const point of points) grown.insert(point);
    return [planar(points), grown];
  };

  it('ranks 60,000 copies of a point by id', () => {
    for (const index of loadedAndGrown([...Array(60_000).fill([7, 7]), ...Array(60_000).fill([8, 7])])) {
      expect(idsOf(index.nearest([7, 7], { k: 3 }))).toEqual([0, 1, 2]);
      expect(idsOf(index.nearest([8, 7], { k: 2, filter: (id) => id % 2 }))).toEqual([60_001, 60_003]);
      expect(idsOf(index.nearest([7.5, 7], { k: 100 }))).toEqual([...Array(100).keys()]);
    }
  });

  it('indexes a sorted line given twice', () => {
    const run = Array.from({ length: 25_000 }, (_, i) => [3, i]);
    for (const index of loadedAndGrown([...run, ...run])) {
      expect(idsOf(index.nearest([3, 100.25], { k: 2 }))).toEqual([100, 25_100]);
    }
  });

  it('loses nothing to bad inserts', () => {
    const index = planar(Array.from({ length: 100 }, (_, i) => [i % 10, Math.floor(i / 10)]));
    expect(() => index.insert([NaN, 2])).toThrow(RangeError);
    expect(() => index.insert([Infinity, 2])).toThrow(RangeError);
    expect(() => index.insert(['12', '7'])).toThrow(TypeError);
    expect(() => index.insert([null, 4])).toThrow(TypeError);
    expect(() => index.move(5, [NaN, 4])).toThrow(RangeError);
    expect(() => planar(new Float64Array(3))).toThrow(TypeError);
    expect(index.range([0, 0, 9, 9])).toHaveLength(100);
    expect(index.insert([1, 1])).toBe(100);
  });

  it('works again after it was emptied', () => {
    const index = planar([]);
    for (let i = 0; i < 300; i++) index.insert([i % 17, i]);
    for (let id = 0; id < 300; id++) index.remove(id);
    expect([index.bounds, index.nearest([0, 0])]).toEqual([null, []]);
    index.insert([2, 9]);
    expect([index.size, index.bounds]).toEqual([1, [2, 9, 2, 9]]);
    expect(index.nearest([2, 5])).toEqual([{ id: 300, distance: 4 }]);
  });

  it("does not depend on the caller's array", () => {
    for (const points of [[[1, 2]], Float64Array.of(1, 2)]) {
      const index = planar(points);
      points.fill(9);
      expect([index.point(0), index.remove(0), index.remove(0)]).toEqual([[1, 2], true, false]);
    }
  });

  it.each([
    [0, 0],
    [500_000, 5_400_000],
  ])('treats k and limits as inclusive near (%d, %d)', (x, y) => {
    const index = planar([0, 1, 2].map((i) => [x + 3 * i, y + 4 * i]));
    expect([9, 0].map((k) => index.nearest([x, y], { k }).length)).toEqual([3, 0]);
    expect(() => index.nearest([x, y], { k: 1.5 })).toThrow(RangeError);
    expect([5, 4.99, 0].map((maxDistance) => index.nearest([x, y], { k: 9, maxDistance }).length)).toEqual([2, 1, 1]);

    const single = planar([[x + 2, y + 3]]);
    const [{ distance }] = single.nearest([x, y]);
    expect(idsOf(single.nearest([x, y], { maxDistance: distance }))).toEqual([0]);
    expect(single.within([x, y], distance)).toEqual([0]);
  });

  it('keeps results intact while the index moves to larger memory', () => {
    const index = planar([[3, 4]]);
    const [nearest, batch] = [index.nearest([0, 0]), index.nearestBatch([[0, 0]])];
    for (let i = 0; i < 500_000; i++) index.insert([(i * 7919) % 1009, (i * 104_729) % 1013]);
    expect([nearest, [...batch.ids, ...batch.distances]]).toEqual([[{ id: 0, distance: 5 }], [0, 5]]);
    expect(index.range([0, 0, 1013, 1013])).toHaveLength(500_001);
  });

  it('loads a subarray', () => {
    const index = planar(Float64Array.of(99, 1, 2, 3, 4, 99).subarray(1, 5));
    expect([index.size, index.bounds]).toEqual([2, [1, 2, 3, 4]]);
  });

  it('handles the largest magnitudes', () => {
    const points = Array.from({ length: 200 }, (_, i) => [(i / 100 - 1) * 1e150, (i % 2 ? 1 : -1) * 1e150]);
    for (const index of loadedAndGrown(points)) {
      checkInvariants(index);
      expect(idsOf(index.nearest([1e150, 1e150], { k: 2 }))).toEqual([199, 197]);
    }
  });

  it('searches across 180°', () => {
    const index = geo([-179.9, 179, 0].map((longitude) => [longitude, 0]));
    expect(index.nearest([179.9, 0], { k: 2 })).toEqual([metres(0, 22_239.016), metres(1, 100_075.572)]);
    expect(ascending(index.range([178, -1, -178, 1]))).toEqual([0, 1]);
    expect(ascending(index.range([178, -1, 182, 1]))).toEqual([0, 1]);
    expect(ascending(index.range([10, -1, 370 - 10, 1]))).toEqual([0, 1, 2]);
    expect(ascending(index.range([-90, -1, 270, 1]))).toEqual([0, 1, 2]);
  });

  it('searches over a pole', () => {
    const index = geo(Float64Array.of(0, 89.5, 180, 89.9));
    expect(index.nearest([0, 89.9], { k: 2 })).toEqual([metres(1, 22_239.016), metres(0, 44_478.032)]);
  });

  it('ranks points a centimetre apart at the antipode', () => {
    const index = geo([0, 3e-7, 1e-7, 2e-7].map((latitude) => [180, latitude]));
    expect(idsOf(index.nearest([0, 0], { k: 3 }))).toEqual([1, 3, 2]);
  });
});
