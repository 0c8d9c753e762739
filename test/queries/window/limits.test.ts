// The default search under small limits, so that small inputs take the paths that otherwise need large ones.
import { describe, expect, it } from 'vitest';
import { withStopFlag } from '../../../src/checks/deadline.js';
import { nearestWindows, PointIndex } from '../../../src/index.js';
import { LIMITS } from '../../../src/queries/window/limits.js';
import { readRequest, WINDOW_OPTIONS } from '../../../src/queries/window/request.js';
import { searchCells } from '../../../src/queries/window/search.js';
import { seededRandom, SETUPS } from '../../support/generators.js';
import { agreesWithBruteForce } from '../../support/window-suite.js';

const under = (limits) => (index, point, options) =>
  searchCells(readRequest(index, point, options, WINDOW_OPTIONS), { ...LIMITS, ...limits });

describe.each(SETUPS)('nearestWindows with every cell dense, $metric on $backend', (setup) =>
  agreesWithBruteForce(under({ batch: 1 }), setup, 0.5),
);

describe.each(SETUPS)('nearestWindows with small batches and cells that forget, $metric on $backend', (setup) =>
  agreesWithBruteForce(under({ batch: 6, entries: 0 }), setup, 0.25),
);

describe('nearestWindows', () => {
  const random = seededRandom(1);
  const index = PointIndex.from(Array.from({ length: 5000 }, () => [100 * random(), 100 * random()]));
  const tooLarge = (message) => expect.objectContaining({ code: 'TOO_LARGE', message: expect.stringMatching(message) });

  it('throws TOO_LARGE when too many cells wait, and answers with a smaller k', () => {
    const ask = (k) => under({ cells: 30 })(index, [50, 50], { width: 2, height: 2, count: 3, k });
    expect(() => ask(1000)).toThrow(tooLarge(/over 30 cells; ask for a smaller count or k/));
    expect(ask(1)).toHaveLength(1);
  });

  it('throws TOO_LARGE when there are too many ways to share points, and names a k that works', () => {
    const options = { width: 100, height: 100, count: 400, maxShared: 200 };
    const ask = (k) => under({ steps: 1e6 })(index, [50, 50], { ...options, k });
    let k = 0;
    expect(() => {
      while (k < 50) expect(ask(++k)).toHaveLength(k);
    }).toThrow(tooLarge(/ask for k: \d+/));
    expect(() => ask(50)).toThrow(`ask for k: ${k - 1},`);
  });

  it.each([
    ['batches', { width: 2, height: 2, count: 3, k: 1000 }],
    ['dense cells', { width: 100, height: 100, count: 3, k: 1000 }],
    ['shared points', { width: 100, height: 100, count: 40, k: 50, maxShared: 20 }],
  ])('stops on a flag that is raised while it works on %s', (_, options) => {
    const flag = new Int32Array(1);
    let calls = 0;
    const filter = () => (flag[0] = Number(++calls > 100)) >= 0;
    expect(() => withStopFlag(flag, () => nearestWindows(index, [50, 50], { ...options, filter }))).toThrow(/stopped/);
  });
});
