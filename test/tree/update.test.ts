import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { forAll, scenes, seededRandom, SETUPS } from '../support/generators.js';
import { checkInvariants } from '../support/invariants.js';
import { expectNearest, scanNearest } from '../support/scan.js';

describe.each(SETUPS)('updates on $backend, $metric', ({ backend, metric }) => {
  function expectToHold(index, points, from) {
    checkInvariants(index);
    expectNearest(index.nearest(from, { k: 20 }), scanNearest(points, metric, from), 20, metric);
  }

  it('keeps the invariants and the answers while it grows, churns and empties', () => {
    forAll(15, scenes(metric), fc.constantFrom(undefined, 4, 5, 9), ({ points, place, random }, nodeSize) => {
      const index = PointIndex.from(points, { backend, metric, nodeSize });
      const model = [...points];
      for (const insertShare of [0.9, 0.4, 0]) {
        for (let step = 1; step <= 600; step++) {
          const id = Math.floor(random() * model.length);
          if (random() < insertShare) expect(index.insert(model[model.push(place()) - 1])).toBe(model.length - 1);
          else if (model[id] && random() < 0.3) index.move(id, (model[id] = place()));
          else {
            expect(index.remove(id)).toBe(model[id] !== undefined);
            model[id] = undefined;
          }
          if (step % 200 === 0) expectToHold(index, model, place());
        }
      }
      expect(model.map((_, id) => index.point(id))).toEqual(model);
      model.forEach((_, id) => index.remove(id));
      expectToHold(index, [], place());
    });
  });

  it('loads 0 to 300 points, inserts 50 and removes 50', () => {
    const random = seededRandom(3);
    const place = () => [random() * 50, random() * 50];
    for (let size = 0; size <= 300; size++) {
      const points = Array.from({ length: size }, place);
      const index = PointIndex.from(points, { backend, metric });
      checkInvariants(index);
      for (let i = 0; i < 50; i++) index.insert(points[points.push(place()) - 1]);
      for (let i = 0; i < 50; i++) {
        const id = Math.floor((i * points.length) / 50);
        index.remove(id);
        points[id] = undefined;
      }
      expectToHold(index, points, place());
    }
  });

  it('reuses freed nodes', () => {
    const random = seededRandom(4);
    const index = PointIndex.from([], { backend, metric });
    const fillAndEmpty = () => {
      const ids = Array.from({ length: 2000 }, () => index.insert([random(), random()]));
      for (const id of ids) index.remove(id);
      return index.byteLength;
    };
    const first = fillAndEmpty();
    for (let round = 0; round < 8; round++) expect(fillAndEmpty()).toBeLessThan(1.6 * first);
  });

  it('grows a tree about as good as a bulk load, even from sorted input', () => {
    const random = seededRandom(5);
    const points = Array.from({ length: 10_000 }, () => [random() * 9, random() * 9]).sort((a, b) => a[0] - b[0]);
    const grown = PointIndex.from([], { backend, metric });
    for (const point of points) grown.insert(point);
    const [inGrown, inLoaded] = [grown, PointIndex.from(points, { backend, metric })].map((index) => {
      const stats = {};
      index.nearestBatch(points, { k: 10, stats });
      return stats.nodes;
    });
    expect(inGrown).toBeLessThan(1.6 * inLoaded);
  });
});
