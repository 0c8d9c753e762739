import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../../src/index.js';
import { distanceEllipse, fmbm, fmqm, gcp, mbm, mbrEllipse, mqm, spm } from '../../../src/papers/index.js';
import { BACKENDS, forAllAsync, seededRandom } from '../../support/generators.js';
import { expectGroupAnswer, groupCases, sourceOf } from '../../support/group-oracle.js';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const pairs = (...flat) => times(flat.length / 2, (i) => [flat[2 * i], flat[2 * i + 1]]);

const fromFile = (method, blockSize) => (index, group, options) =>
  method(index, sourceOf(group, 5), { blockSize, ...options });

const TRAVERSING = { spm, mbm, distanceEllipse, mbrEllipse, fmbm: fromFile(fmbm, 3) };

/** Every method under every switch, with the arguments of `groupNearest`. */
const METHODS = Object.entries({
  mqm,
  gcp: (index, group, options) => gcp(index, PointIndex.from(group, { nodeSize: 4 }), options),
  fmqm: fromFile(fmqm, 3),
  'fmqm, one block': fromFile(fmqm, 100),
  'fmbm, a block for each member': fromFile(fmbm, 1),
  ...TRAVERSING,
  ...Object.fromEntries(
    Object.entries(TRAVERSING).map(([name, method]) => [
      `${name}, depth first`,
      (index, group, options) => method(index, group, { traversal: 'depth-first', ...options }),
    ]),
  ),
});

describe.each(METHODS)('%s', (_, unwrapped) => {
  const method = async (...given) => unwrapped(...given);

  it.each(BACKENDS)('equals a scan on %s', async (backend) => {
    await forAllAsync(50, groupCases('planar'), async ({ points, group, k, filter, nodeSize }) => {
      const index = PointIndex.from(points, { backend, nodeSize });
      expectGroupAnswer(await method(index, group, { k, filter }), index, points, group, { k, filter });
    });
  });

  it.each(pairs(0, 0, 500000, 5400000))('answers a group far outside data near (%d, %d)', async (east, north) => {
    const moved = (...flat) => pairs(...flat).map(([x, y]) => [x + east, y + north]);
    const found = await method(PointIndex.from(moved(0, 0, 1, 0, 1, 1)), moved(100, 0, 100, 30));
    expect(found).toEqual([{ id: 2, distance: expect.closeTo(202.16512, 6) }]);
  });

  it('ranks by the rounded sum where the true sums all tie', async () => {
    const points = times(200, (i) => [0.1 * i, 0.3 * i]);
    const index = PointIndex.from(points);
    for (const ends of [
      [0, 199],
      [199, 0, 0, 199],
    ]) {
      // prettier-ignore
      const group = ends.map((id) => points[id]);
      expectGroupAnswer(await method(index, group, { k: 7 }), index, points, group, { k: 7 });
    }
  });

  it.each([1e-162, 1e149])('stays exact with coordinates around %d', async (scale) => {
    const random = seededRandom(4);
    const place = () => [scale * random(), scale * random()];
    const [points, group] = [times(100, place), times(5, place)];
    const index = PointIndex.from(points);
    expectGroupAnswer(await method(index, group, { k: 4 }), index, points, group, { k: 4 });
  });

  it('prunes most of the tree for a small group', async () => {
    const random = seededRandom(5);
    const index = PointIndex.from(Float64Array.from({ length: 40_000 }, () => 100 * random()));
    const stats = {};
    await method(index, pairs(50, 50, 52, 51, 51, 53, 49, 52), { stats });
    expect(stats.nodes).toBeGreaterThan(3);
    expect(stats.points).toBeGreaterThan(0);
    expect(stats.points).toBeLessThan(2000);
  });

  it('finds nothing for k: 0', async () => {
    expect(await method(PointIndex.from(pairs(1, 2)), pairs(3, 4), { k: 0 })).toEqual([]);
  });

  it('refuses what the paper lacks, and an empty group', async () => {
    const group = pairs(1, 2, 3, 4);
    const [planar, geo] = [PointIndex.from(group), PointIndex.from(group, { metric: 'geo' })];
    await expect(method(geo, group)).rejects.toThrow(/planar only/);
    await expect(method(planar, group, { aggregate: 'max' })).rejects.toMatchObject({ code: 'UNSUPPORTED' });
    await expect(method(planar, group, { weights: [1, 2] })).rejects.toThrow(/Unknown option "weights"/);
    await expect(method(planar, group, { traversal: 'random' })).rejects.toThrow(/traversal/);
    await expect(method(planar, [])).rejects.toThrow(/is empty/);
  });

  it('stops when a filter changes the index', async () => {
    const index = PointIndex.from(pairs(1, 2, 3, 4));
    const search = method(index, pairs(0, 0), { filter: (id) => index.remove(id) });
    await expect(search).rejects.toMatchObject({ code: 'INDEX_CHANGED' });
  });
});

describe('gcp', () => {
  it('takes only an index as the group', () => {
    expect(() => gcp(PointIndex.from(pairs(1, 2)), pairs(1, 2))).toThrow(/group must be a PointIndex/);
  });

  it('sums over the members that are left after updates', () => {
    const group = PointIndex.from(pairs(0, 0, 50, 50));
    group.remove(1);
    group.insert([6, 8]);
    expect(gcp(PointIndex.from(pairs(40, 40, 3, 4)), group)).toEqual([{ id: 1, distance: 10 }]);
  });
});
