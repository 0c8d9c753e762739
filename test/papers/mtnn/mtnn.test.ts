import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { PointIndex } from '../../../src/index.js';
import { plub, rlord } from '../../../src/papers/index.js';
import { MtnnQuery } from '../../../src/papers/mtnn/query.js';
import { Plub } from '../../../src/papers/mtnn/plub.js';
import { BACKENDS, forAll, seededRandom } from '../../support/generators.js';
import { expectShortestRoute, expectValidRoute, trips } from '../../support/route-oracle.js';

const plubWith = (subsetSearch) => (types, start, options?) => plub(types, start, { ...options, subsetSearch });
const METHODS = [
  { name: 'plub, brute force', method: plubWith('brute-force') },
  { name: 'plub, dp', method: plubWith('dp') },
  { name: 'plub, rlord', method: plub },
  { name: 'rlord', method: rlord },
];

const indexes = (types, options?) => types.map((points) => PointIndex.from(points, options));
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

describe.each(METHODS)('$name', ({ method }) => {
  it.each([
    { runs: 150, maxTypes: 4, maxSize: 160 },
    { runs: 30, maxTypes: 6, maxSize: 40 },
  ])('equals brute force with up to $maxTypes types and $maxSize points', ({ runs, ...sizes }) => {
    const building = fc.record({ backend: fc.constantFrom(...BACKENDS), nodeSize: fc.constantFrom(4, undefined) });
    const openTrips = trips('planar', { ...sizes, ends: ['none'], orders: ['any', 'fixed'] });
    forAll(runs, openTrips, building, ({ types, start, options }, built) => {
      expectShortestRoute(method(indexes(types, built), start, options), 'planar', types, start, options);
    });
  });

  it.each([
    [0, 0],
    [500000, 5400000],
  ])('does better than its greedy start, around (%d, %d)', (x, y) => {
    const types = [
      [1, -2],
      [-3, 9],
    ].map((offsets) => offsets.map((offset) => [x + offset, y]));
    expect(method(indexes(types), [x, y]).distance).toBe(3);
    expect(method(indexes(types.toReversed()), [x, y], { order: 'fixed' }).distance).toBe(4);
    expect(method(indexes([...types, []]), [x, y])).toBeNull();
  });

  it('returns the best route so far when time runs out', ({ onTestFinished }) => {
    const random = seededRandom(2);
    const types = Array.from({ length: 10 }, () => Array.from({ length: 50 }, () => [random(), random()]));
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now++);
    onTestFinished(() => clock.mockRestore());
    const route = method(indexes(types), [2, 2], { timeLimit: 4 });
    expectValidRoute(route, 'planar', types, [2, 2]);
    expect(route.exact).toBe(false);
    expect(route.lowerBound).toBe(PointIndex.from(types[0]).nearest([2, 2])[0].distance);
  });

  it('refuses what the paper lacks', () => {
    const [index] = indexes([[[1, 2]]]);
    expect(() => method([index], [0, 0], { end: [0, 0] })).toThrow(failure('UNSUPPORTED', /no end/));
    expect(() => method([index, index], [0, 0], { order: [[0, 1]] })).toThrow(failure('UNSUPPORTED', /partial order/));
    expect(() => method(indexes([[[1, 2]]], { metric: 'geo' }), [0, 0])).toThrow(failure('UNSUPPORTED', /planar/));
    expect(() => method(Array(11).fill(index), [0, 0])).toThrow(failure('TOO_LARGE', /at most 10 types/));
    expect(method(Array(16).fill(index), [1, 0], { order: 'fixed' }).distance).toBe(2);
  });
});

describe('plub', () => {
  it('keeps a page whose far corner is beyond the bound', () => {
    const types = [
      [
        [1, 0],
        [-2, 0],
        [90, 90],
      ],
      [
        [-3, 0],
        [-90, 90],
      ],
    ];
    expect(plub(indexes(types), [0, 0], { order: 'fixed' }).distance).toBe(3);
  });

  it('searches only the sequences of pages that can beat the bound', () => {
    const cluster = (x) => [0, 0.25, 0.5, 0.75].map((offset) => [x + offset, 0]);
    const types = indexes(
      [
        [...cluster(1), ...cluster(-5)],
        [...cluster(-7), ...cluster(8.5)],
      ],
      { nodeSize: 4 },
    );
    const search = new Plub(new MtnnQuery('plub', types, [0, 0], { order: 'fixed' }), 'dp');
    expect(search.answer().distance).toBe(6.25);
    expect(search.pages.map((pages) => pages.length)).toEqual([2, 1]);
    expect(search.sequenceCount).toBe(1);
  });

  it('names the subset searches when given another', () => {
    expect(() => plubWith('astar')(indexes([[[1, 2]]]), [0, 0])).toThrow(/'brute-force', 'dp', 'rlord', got "astar"/);
  });
});
