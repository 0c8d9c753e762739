import { describe, expect, it } from 'vitest';
import { nearestNeighborhood, PointIndex } from '../../../src/index.js';
import { nnhBruteForce, nnhCartesian, nnhPolar, nnhPolarReduced } from '../../../src/papers/index.js';
import { farScenes } from '../../support/circle-oracles.js';
import { BACKENDS, forAll, scenes, seededRandom } from '../../support/generators.js';
import { expectNeighborhood, neighborhoodSuite } from '../../support/neighborhood-suite.js';

const methods = {
  nnhBruteForce,
  nnhCartesian,
  nnhPolar,
  nnhPolarReduced,
  'nnhPolarReduced with kappa 3': (index, point, options) => nnhPolarReduced(index, point, { ...options, kappa: 3 }),
};

describe.each(Object.entries(methods))('%s', (_, method) => {
  describe.each(BACKENDS)('on %s', (backend) => neighborhoodSuite(method, { backend, metric: 'planar' }, 40));

  it('equals brute force at every scale, from near and far', () => {
    forAll(60, farScenes('planar'), ({ points, query, radius, random }) => {
      const options = { radius, count: 1 + Math.floor(random() * points.length) };
      expectNeighborhood(method(PointIndex.from(points), query, options), points, 'planar', query, options);
    });
  });

  it('equals the default on more points than brute force can take', () => {
    forAll(8, scenes('planar', { minSize: 300, maxSize: 600 }), ({ points, anywhere, span, random }) => {
      const [index, query] = [PointIndex.from(points), anywhere()];
      const options = { radius: span / 32, count: 4 + Math.floor(random() * 6) };
      const expected = nearestNeighborhood(index, query, options)?.distance ?? -1;
      expect(method(index, query, options)?.distance ?? -1).toBeCloseTo(expected, 3);
    });
  });

  it('finds a part of a cluster that is nearer than the whole', () => {
    const points = [
      [-4, 20],
      [4, 20.05],
      [-4.2, 20.1],
    ];
    const options = { radius: 5, count: 2 };
    const found = method(PointIndex.from(points), [0, 0], options);
    expect(found.ids).toEqual([0, 2]);
    expectNeighborhood(found, points, 'planar', [0, 0], options);
  });

  it('refuses a geo index', () => {
    const call = () => method(PointIndex.from([{ lon: 0, lat: 0 }]), [0, 0], { radius: 1, count: 1 });
    expect(call).toThrow(expect.objectContaining({ code: 'UNSUPPORTED' }));
  });
});

describe('nnhPolarReduced', () => {
  const random = seededRandom(1);
  const sparse = Array.from({ length: 2000 }, () => [1000 * random(), 1000 * random()]);
  const crowd = (x, y) => Array.from({ length: 8 }, () => [x + random(), y + random()]);
  const options = { radius: 1, count: 8 };

  it('skips the nodes whose points have too few neighbors', () => {
    const index = PointIndex.from([...sparse, ...crowd(900, 900)]);
    const [plain, reduced] = [{}, {}];
    expect(nnhPolarReduced(index, [0, 0], { ...options, stats: reduced })).toEqual(
      nnhPolar(index, [0, 0], { ...options, stats: plain }),
    );
    expect(reduced.nodes).toBeLessThan(plain.nodes / 5);
  });

  it('rebuilds its radii after the index changes', () => {
    const index = PointIndex.from(sparse);
    expect(nnhPolarReduced(index, [0, 0], options)).toBeNull();
    const ids = crowd(500, 500).map((point) => index.insert(point));
    expect(nnhPolarReduced(index, [0, 0], options).ids).toEqual(ids);
  });

  it('is the only method that takes kappa, and checks it', () => {
    const index = PointIndex.from(sparse);
    expect(() => nnhPolarReduced(index, [0, 0], { ...options, kappa: 0 })).toThrow(/kappa must be a whole number/);
    expect(() => nnhPolar(index, [0, 0], { ...options, kappa: 8 })).toThrow(/Unknown option "kappa"/);
  });

  it('refuses radii that would pass its memory cap', () => {
    const index = PointIndex.from(Float64Array.from({ length: 24_000 }, (_, i) => i));
    expect(() => nnhPolarReduced(index, [0, 0], { ...options, kappa: 12_000 })).toThrow(
      expect.objectContaining({ code: 'TOO_LARGE' }),
    );
  });
});
