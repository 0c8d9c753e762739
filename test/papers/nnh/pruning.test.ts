// Pruning never changes an answer, so these tests watch the work: which clusters each method's store hands over.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { PointIndex } from '../../../src/index.js';
import { nnhBruteForce, nnhCartesian, nnhPolar, nnhPolarReduced } from '../../../src/papers/index.js';
import { exactCircle } from '../../../src/papers/nnh/cluster.js';
import { CartesianStore, ListStore, PolarStore } from '../../../src/papers/nnh/stores.js';
import { seededRandom } from '../../support/generators.js';

vi.mock('../../../src/papers/nnh/cluster.js', { spy: true });

const random = seededRandom(1);
const scattered = Array.from({ length: 1500 }, () => [200 * random() - 100, 200 * random() - 100]);
const crowd = Array.from({ length: 12 }, () => [60 + random(), random()]);
const index = PointIndex.from([...scattered, ...crowd]);
const options = { radius: 2, count: 12 };
const ROUNDING = 1e-4;

/** Each new point with each cluster that the store gave for it. */
function handedOver(method, Store, own = {}) {
  const near = vi.spyOn(Store.prototype, 'near');
  onTestFinished(() => near.mockRestore());
  method(index, [0, 0], { ...options, ...own });
  const pairs = near.mock.calls.flatMap(([next, reach], i) =>
    Array.from(near.mock.results[i].value, ({ points }) => ({ next, reach: reach + ROUNDING, points })),
  );
  expect(pairs.length).toBeGreaterThan(100);
  return pairs;
}

describe.each([
  ['nnhPolar', nnhPolar, {}],
  // With radii for a count of 1 it leaves out no point.
  ['nnhPolarReduced', nnhPolarReduced, { kappa: 1 }],
])('%s', (_, method, own) => {
  it('passes over the clusters that the search has left more than 2ρ behind', () => {
    const isBehind = ({ next, reach, points }) => points.every(({ distance }) => distance < next.distance - reach);
    expect(handedOver(method, PolarStore, own).filter(isBehind).length).toBe(0);
  });

  it('passes over the clusters in other directions, once it is clear of the query', () => {
    const isAside = ({ next, reach, points }) =>
      next.distance > 4 * reach &&
      points.every(
        ({ angle }) => Math.acos(Math.cos(angle - next.angle)) > Math.asin(reach / next.distance) + ROUNDING,
      );
    expect(handedOver(method, PolarStore, own).filter(isAside).length).toBe(0);
  });
});

it('nnhCartesian passes over the clusters whose boxes miss the window around the new point', () => {
  const misses = ({ next, reach, points }) =>
    ['x', 'y'].some((axis) =>
      [1, -1].some((sign) => points.every((point) => sign * (point[axis] - next[axis]) > reach)),
    );
  expect(handedOver(nnhCartesian, CartesianStore).filter(misses).length).toBe(0);
});

it('retrieves no point beyond ρ past the answer (Lemma 7)', () => {
  const { distance } = nnhBruteForce(index, [0, 0], options);
  const beyond = ({ next }) => next.distance > distance + options.radius;
  expect(handedOver(nnhBruteForce, ListStore).filter(beyond).length).toBe(0);
});

it('grows a tight cluster by its approximate circle, without an exact one', () => {
  vi.clearAllMocks();
  expect(nnhPolar(PointIndex.from(crowd), [0, 0], options).ids).toHaveLength(12);
  expect(exactCircle).not.toHaveBeenCalled();
  nnhPolar(index, [0, 0], options);
  expect(exactCircle).toHaveBeenCalled();
});
