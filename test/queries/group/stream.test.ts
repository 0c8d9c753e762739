import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { groupNearest, groupNearestStream, PointIndex } from '../../../src/index.js';
import { checkQuery } from '../../../src/queries/group/arguments.js';
import { Watch } from '../../../src/queries/group/source.js';
import { searchStream } from '../../../src/queries/group/stream.js';
import { treeOf } from '../../../src/tree/point-index.js';
import { forAllAsync, seededRandom, SETUPS } from '../../support/generators.js';
import { expectGroupAnswer, groupCases, sourceOf } from '../../support/group-oracle.js';

const AGGREGATES = ['sum', 'max', 'min'] as const;

function scatter(seed, length, side) {
  const random = seededRandom(seed);
  return Array.from({ length }, () => [side * random(), side * random()]);
}

describe.each(SETUPS)('groupNearestStream on $backend, $metric', ({ backend, metric }) => {
  it.each(AGGREGATES)('equals a scan for the %s, even from a sample too small to help', async (aggregate) => {
    const cases = groupCases(metric, { maxMembers: 30 });
    await forAllAsync(50, cases, fc.constantFrom(1, 3, 100), fc.constantFrom(2, 6), async (given, length, block) => {
      const { points, group, k, filter, nodeSize } = given;
      const index = PointIndex.from(points, { backend, metric, nodeSize });
      const [tree, options] = [treeOf(index), { k, aggregate, filter }];
      const found = await searchStream(checkQuery(tree, options), sourceOf(group, length), new Watch(tree), block);
      expectGroupAnswer(found, index, points, group, options);
    });
  });

  const index = PointIndex.from(scatter(1, 20_000, 60), { backend, metric });

  it.each([
    ['sum', 4],
    ['max', 4],
    ['min', 1],
  ])('gives the bits of groupNearest for the %s of 9,000 members, within %d passes', async (aggregate, passes) => {
    const group = scatter(2, 9000, 30);
    const source = sourceOf(group, 777);
    const found = await groupNearestStream(index, source, { k: 5, aggregate });
    expect(found).toEqual(groupNearest(index, group, { k: 5, aggregate }));
    expect(source.passes).toBeLessThanOrEqual(passes);
  });

  it('finds more points than one pass holds', async () => {
    const group = scatter(3, 9, 30);
    const tree = treeOf(index);
    const found = await searchStream(checkQuery(tree, { k: 10_000 }), sourceOf(group, 4), new Watch(tree), 2);
    expect(found).toEqual(groupNearest(index, group, { k: 10_000 }));
  });
});

describe('the source of groupNearestStream', () => {
  const index = PointIndex.from(scatter(1, 500, 60));
  const group = scatter(2, 10_000, 30);

  it('is read once if the group is small', async () => {
    const source = sourceOf(group.slice(0, 100), 7);
    expect(await groupNearestStream(index, source)).toEqual(groupNearest(index, group.slice(0, 100)));
    expect(source.passes).toBe(1);
  });

  it('may be async, give empty lists and reuse one array', async () => {
    async function* source() {
      const list = new Float64Array(2000);
      for (let at = 0; at < group.length; at += 1000) {
        list.set(group.slice(at, at + 1000).flat());
        yield list;
        yield [];
      }
    }
    const stats = {};
    expect(await groupNearestStream(index, source, { k: 3, stats })).toEqual(groupNearest(index, group, { k: 3 }));
    expect(stats.nodes).toBeGreaterThan(0);
  });

  it('finds nothing in an empty index or for k: 0', async () => {
    for (const aggregate of AGGREGATES) {
      expect(await groupNearestStream(PointIndex.from([]), () => [group], { aggregate })).toEqual([]);
      expect(await groupNearestStream(index, () => [group], { k: 0, aggregate })).toEqual([]);
    }
  });

  const usedUp = sourceOf(group, 1000)();
  it.each([
    ['a list', [group], {}, /source must be a function/],
    ['a promise', async () => [group], {}, /must return an iterable/],
    ['no members', () => [[]], {}, /source\(\) is empty/],
    ['raw bytes', () => [Buffer.alloc(16)], {}, /source\(\)\[0\].*raw bytes/],
    ['a bad member', () => [group, [group[0], [1, NaN]]], {}, /source\(\)\[1\]\[1\].*NaN/],
    ['an iterator that is used up', () => usedUp, {}, /10000 members and then 0/],
    ['weights', () => [group], { weights: [] }, /Unknown option "weights"/],
    ['a controller as the signal', () => [group], { signal: new AbortController() }, /signal must be an AbortSignal/],
  ])('rejects %s', async (_, source, options, message) => {
    await expect(groupNearestStream(index, source, options)).rejects.toThrow(message);
  });

  it('is not called after an abort', async () => {
    const source = sourceOf(group, 100);
    await expect(groupNearestStream(index, source, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
    expect(source.passes).toBe(0);
  });

  it('is closed when a timer aborts it, though it never awaits or ends', async () => {
    let close;
    const closed = new Promise((resolve) => (close = resolve));
    function* endless() {
      try {
        for (;;) yield group;
      } finally {
        close('closed');
      }
    }
    const search = groupNearestStream(index, endless, { signal: AbortSignal.timeout(5) });
    await expect(search).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(await closed).toBe('closed');
  });

  it('cannot hold up an abort by stalling', async () => {
    async function* stalled() {
      yield group;
      await new Promise(() => {});
    }
    const search = groupNearestStream(index, stalled, { signal: AbortSignal.timeout(5) });
    await expect(search).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  it.each(AGGREGATES)('stops the %s when the index changes', async (aggregate) => {
    const own = PointIndex.from(scatter(1, 500, 60));
    const search = groupNearestStream(own, () => [group], { aggregate });
    own.insert([1, 1]);
    await expect(search).rejects.toMatchObject({ code: 'INDEX_CHANGED' });
  });
});
