import { describe, expect, it } from 'vitest';
import { nearestNeighborhood, PointIndex } from '../../src/index.js';
import { searchBestFirst } from '../../src/queries/neighborhood/best-first.js';
import { withLists } from '../../src/queries/neighborhood/lists.js';
import { answer } from '../../src/queries/neighborhood/question.js';
import { treeOf } from '../../src/tree/point-index.js';
import { surfaces } from '../support/circle-oracles.js';
import { SETUPS } from '../support/generators.js';

describe.each(SETUPS)("a neighborhood search's room on $backend, $metric", ({ backend, metric }) => {
  // Every point is on the rim of the answer, so the lists come to hold them all.
  const points = Array.from({ length: 2000 }, (_, i) => surfaces[metric].travel([2, -1], i, 5));
  const index = PointIndex.from(points, { backend, metric });
  const options = { radius: 5, count: points.length };

  function searchIn(sizes) {
    const tree = treeOf(index);
    let starts = 0;
    const found = answer(tree, [30, 30], options, (search, common) => {
      const work = (lists) => {
        starts++;
        searchBestFirst(tree, search, lists);
      };
      withLists(tree, search, common, work, sizes);
    });
    return { found, starts };
  }

  it('grows until the search fits, also beyond the memory beside the tree', () => {
    const { found, starts } = searchIn([2 ** 8, 2 ** 10, 2 ** 14, 2 ** 16, 2 ** 24]);
    expect(starts).toBe(5);
    expect(found).toEqual(nearestNeighborhood(index, [30, 30], options));
  });

  it('ends in TOO_LARGE at its cap, without writing beyond it', () => {
    const tree = treeOf(index);
    for (let size = 2 ** 8; size < 2 ** 17; size = 16 * Math.ceil(size / 14)) {
      const beyond = tree.withWorkspace(size + 2 ** 15, (workspace) => (workspace.take(size), workspace.ints(2 ** 13)));
      beyond.fill(7);
      expect(() => searchIn([size])).toThrow(expect.objectContaining({ code: 'TOO_LARGE' }));
      expect(beyond.every((value) => value === 7)).toBe(true);
    }
  });
});
