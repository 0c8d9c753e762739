// The caps of nearestWindows at their real sizes.
import { expect, it } from 'vitest';
import { nearestWindows, PointIndex } from '../../src/index.js';
import { seededRandom } from '../support/generators.js';

const tooLarge = (message) => expect.objectContaining({ code: 'TOO_LARGE', message: expect.stringMatching(message) });

it('throws TOO_LARGE when there are too many ways to share points', () => {
  const random = seededRandom(1);
  const index = PointIndex.from(Array.from({ length: 5000 }, () => [100 * random(), 100 * random()]));
  const ask = () => nearestWindows(index, [50, 50], { width: 100, height: 100, count: 400, k: 50, maxShared: 200 });
  expect(ask).toThrow(tooLarge(/ask for k: \d+/));
});

it('throws TOO_LARGE when the results would hold over 2²¹ points', () => {
  const count = 2 ** 10;
  const piles = 2 ** 11 + 1;
  const index = PointIndex.from(
    Float64Array.from({ length: 2 * count * piles }, (_, i) => Math.floor(i / (2 * count))),
  );
  const ask = (k) => nearestWindows(index, [0, 0], { width: 0, height: 0, count, k });
  expect(() => ask(piles)).toThrow(tooLarge(/over 2097152 points; ask for a smaller k/));
});
