import { describe, expect, it } from 'vitest';
import { nearestWindows, PointIndex } from '../../../src/index.js';
import { nwc } from '../../../src/papers/index.js';
import { BACKENDS, seededRandom } from '../../support/generators.js';
import { agreesWithBruteForce, knowsTheHardCases, MEASURES } from '../../support/window-suite.js';

const TECHNIQUES = ['srr', 'dip', 'dep', 'iwp'];
const only = (...names) => Object.fromEntries(TECHNIQUES.map((name) => [name, names.includes(name)]));
const SCHEMES = Array.from({ length: 16 }, (_, bits) => TECHNIQUES.filter((_, i) => bits & (1 << i)));

describe.each(SCHEMES.map((names) => [names.join(' + ') || 'no technique', only(...names)]))(
  'nwc with %s',
  (_, switches) => {
    const query = (index, point, options) => nwc(index, point, { ...options, ...switches });
    describe.each(BACKENDS)('on %s', (backend) => agreesWithBruteForce(query, { backend, metric: 'planar' }, 0.3));
  },
);

describe.each(BACKENDS)('nwc on %s', (backend) => {
  agreesWithBruteForce(nwc, { backend, metric: 'planar' });
  knowsTheHardCases(nwc, backend);
});

describe('nwc', () => {
  const random = seededRandom(1);
  const points = Array.from({ length: 5000 }, () => [1000 * random() * random(), 1000 * random() * random()]);
  const index = PointIndex.from(points, { nodeSize: 8 });
  const usual = { width: 10, height: 10, count: 6 };
  const visits = (options) => {
    const stats = {};
    nwc(index, [300, 300], { ...usual, ...options, stats });
    return stats.nodes;
  };

  it.each(TECHNIQUES)('visits fewer nodes with %s, alone and among the others', (name) => {
    expect(visits(only(name))).toBeLessThan(visits(only()));
    expect(visits({})).toBeLessThan(visits({ [name]: false }));
  });

  it('prunes less with a coarser grid', () => {
    expect(visits({ cellSize: 5 })).toBeLessThan(visits({ cellSize: 100 }));
  });

  it('repeats no window query for later groups', () => {
    expect(visits({ ...only(), k: 5 })).toBe(visits(only()));
  });

  it.each(MEASURES)('agrees with the default on a deep tree, by %s', (measure) => {
    const options = { ...usual, measure };
    for (const from of points.slice(0, 20).map(([x, y]) => [y, x])) {
      expect(nwc(index, from, options)[0].distance).toBeCloseTo(nearestWindows(index, from, options)[0].distance, 9);
    }
  });

  it('rebuilds its grid and pointers after the index changes', () => {
    const own = PointIndex.from(points, { nodeSize: 8 });
    const nearestIds = () => nwc(own, [2000, 2000], usual)[0].ids;
    const before = nearestIds();
    const added = Array.from({ length: 6 }, (_, i) => own.insert([1990 + i, 1990]));
    expect(nearestIds()).toEqual(added);
    own.move(added[0], [1900, 1900]);
    expect(nearestIds()).toEqual(before);
  });

  it.each([
    [{ srr: 1 }, { name: 'TypeError', message: expect.stringMatching(/srr must be true or false, got 1/) }],
    [{ cellSize: 0 }, { name: 'RangeError', message: expect.stringMatching(/cellSize must be above 0/) }],
    [{ cellSize: 0.01 }, { code: 'TOO_LARGE' }],
    [{ timeLimit: 0 }, { code: 'TIMEOUT' }],
    [{ kappa: 2 }, { name: 'TypeError' }],
  ])('refuses %o', (change, error) => {
    expect(() => visits(change)).toThrow(expect.objectContaining(error));
  });

  it('refuses a geo index', () => {
    const ask = () => nwc(PointIndex.from([[0, 0]], { metric: 'geo' }), [0, 0], usual);
    expect(ask).toThrow(expect.objectContaining({ code: 'UNSUPPORTED' }));
  });
});
