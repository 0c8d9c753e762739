import { expect, it } from 'vitest';
import { nearestNeighborhood, PointIndex } from '../../src/index.js';
import { seededRandom } from '../support/generators.js';

it('stops a neighborhood search at its memory cap, and leaves the index usable', () => {
  // The points almost coincide and the circle needs them all, so one list would have an entry for each.
  const count = 7_000_000;
  const random = seededRandom(1);
  const index = PointIndex.from(Float64Array.from({ length: 2 * count }, () => 1e-3 * random()));
  expect(() => nearestNeighborhood(index, [9000, 3000], { radius: 1000, count })).toThrow(
    expect.objectContaining({ code: 'TOO_LARGE', message: expect.stringMatching(/256 MiB.*smaller radius or count/) }),
  );
  expect(nearestNeighborhood(index, [9000, 3000], { radius: 1e-6, count: 5 }).ids.length).toBeGreaterThanOrEqual(5);
});
