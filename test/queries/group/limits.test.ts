import { describe, expect, it } from 'vitest';
import { withStopFlag } from '../../../src/checks/deadline.js';
import { groupNearest, PointIndex } from '../../../src/index.js';
import { checkQuery } from '../../../src/queries/group/arguments.js';
import { searchGroup } from '../../../src/queries/group/group-nearest.js';
import { treeOf } from '../../../src/tree/point-index.js';
import { BACKENDS, seededRandom } from '../../support/generators.js';

const MORE_THAN_FIT_BESIDE_A_TREE = 140_000;
const random = seededRandom(6);
const scatter = (count) => Float64Array.from({ length: 2 * count }, random);

describe.each(BACKENDS)('a group search on %s', (backend) => {
  const index = PointIndex.from(scatter(2000), { backend, nodeSize: 4 });

  it('throws TOO_LARGE once more nodes wait than its cap', () => {
    const members = { coordinates: scatter(MORE_THAN_FIT_BESIDE_A_TREE) };
    const query = checkQuery(treeOf(index), { k: 20 });
    expect(searchGroup(query, members)).toHaveLength(20);
    expect(() => searchGroup({ ...query, maxWaiting: 0 }, members)).toThrow(
      expect.objectContaining({ code: 'TOO_LARGE', message: expect.stringMatching(/over 0 nodes/) }),
    );
  });

  it.each([5, MORE_THAN_FIT_BESIDE_A_TREE])('stops in the middle when its flag is raised, for %d members', (size) => {
    for (const aggregate of ['sum', 'max', 'min']) {
      const flag = new Int32Array(1);
      let asked = 0;
      const filter = () => (flag[0] = ++asked) > 0;
      const search = () => groupNearest(index, scatter(size), { k: 2000, aggregate, filter });
      expect(() => withStopFlag(flag, search)).toThrow(expect.objectContaining({ code: 'TIMEOUT' }));
      expect(asked).toBeLessThan(20);
    }
  });
});
