// The pool starts dist/pool-worker.js, so these tests use the built package.
import { execFile } from 'node:child_process';
import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import * as library from 'hereabouts';
import { QueryPool } from 'hereabouts/pool';
import { Piscina } from 'piscina';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { seededRandom, SETUPS } from '../support/generators.js';

const { HereaboutsError, PointIndex } = library;
const random = seededRandom(1);
const places = (count) => Array.from({ length: count }, () => [40 * random(), 40 * random()]);
const points = places(2000);

/** A pool that lasts for one test, and every thread that it ever starts. */
async function watchedPool(index, workers) {
  const threads = [];
  const note = (thread) => threads.push(thread);
  process.on('worker', note);
  const pool = await QueryPool.create(index, { workers });
  onTestFinished(async () => {
    process.off('worker', note);
    await pool.close();
  });
  return { pool, threads };
}

async function runScript(script) {
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', script], {
    timeout: 50_000,
  });
  return stdout.trim();
}

describe.each(SETUPS)('a pool on $backend under $metric', (setup) => {
  it('gives the answers of one thread, in order', async () => {
    const types = PointIndex.groupBy(points, (_, id) => id % 3, setup);
    const { pool } = await watchedPool(types, 2);
    const unit = setup.metric === 'geo' ? 100_000 : 1;
    const starts = places(40);
    const calls = [
      ['groupNearest', starts.map((_, i) => places(1 + i)), 1, { k: 3, aggregate: 'max' }],
      ['shortestRoute', starts, [2, 0], { end: { x: 3, y: 4 }, order: 'fixed' }],
      ['nearestNeighborhood', starts, 0, { radius: unit, count: 4 }],
      ['nearestWindows', starts, 2, { width: 2 * unit, height: unit, count: 3, k: 2 }],
    ];
    await Promise.all(
      calls.map(async ([query, inputs, on, options]) => {
        const first = Array.isArray(on) ? on.map((key) => types.get(key)) : types.get(on);
        const expected = inputs.map((input) => library[query](first, input, options));
        expect(await pool.map(query, inputs, { ...options, on })).toEqual(expected);
      }),
    );
    for (const [rows, k] of [
      [0, 3],
      [1, 3],
      [7, 0],
      [101, 4],
    ]) {
      const [batch, options] = [places(rows), { k, maxDistance: unit }];
      expect(await pool.nearestBatch(batch, { ...options, on: 1 })).toEqual(types.get(1).nearestBatch(batch, options));
    }
  });
});

describe('a pool', () => {
  const index = PointIndex.from(points);
  const circle = { radius: 1, count: 4 };
  let pool;
  beforeAll(async () => void (pool = await QueryPool.create(index, { workers: 2 })));
  afterAll(() => pool.close());

  it('joins the blocks of a large batch', async () => {
    const batch = places(120_001);
    const [pooled, alone] = [await pool.nearestBatch(batch, { k: 10 }), index.nearestBatch(batch, { k: 10 })];
    for (const part of ['ids', 'distances'])
      expect(Buffer.from(pooled[part].buffer).equals(Buffer.from(alone[part].buffer))).toBe(true);
  });

  it("leaves each row's own id out, in every block", async () => {
    const options = { k: 300, exclude: points.map((_, id) => id) };
    const { ids } = await pool.nearestBatch(points, options);
    expect(Buffer.from(ids.buffer).equals(Buffer.from(index.nearestBatch(points, options).ids.buffer))).toBe(true);
    expect(ids.some((id, at) => id === Math.floor(at / 300))).toBe(false);
    await expect(pool.nearestBatch(points, { exclude: [1] })).rejects.toThrow('each of the 2000 points');
  });

  it('answers no inputs with no answers', async () => {
    expect(await pool.map('groupNearest', [])).toEqual([]);
  });

  it('is not affected by later changes to the index, the inputs or the options', async () => {
    const own = PointIndex.from([
      [0, 0],
      [10, 0],
    ]);
    const { pool } = await watchedPool(own, 1);
    own.remove(1);
    const [group, weights] = [Float64Array.of(0, 0, 10, 0), [1, 2]];
    const calls = [1, 2].map(() => pool.map('groupNearest', [group], { weights }));
    group.fill(0);
    weights.reverse();
    for (const call of calls) expect(await call).toEqual([[{ id: 1, distance: 10 }]]);
  });

  it.each([
    [
      'a bad position',
      () =>
        pool.map(
          'nearestNeighborhood',
          [
            [0, 0],
            [1, NaN],
          ],
          circle,
        ),
      RangeError,
      'inputs[1]',
    ],
    ['a bad row', () => pool.nearestBatch([...places(999), ['1', 2]]), TypeError, 'points[999]'],
    ['a bad member', () => pool.map('groupNearest', [places(2), [[0, 0], null]]), TypeError, 'inputs[1][1]'],
    ['an empty group', () => pool.map('groupNearest', [places(2), places(2), []]), RangeError, 'inputs[2]'],
    ['a flat list of groups', () => pool.map('groupNearest', new Float64Array(4)), TypeError, 'array of groups'],
    ['an unknown query', () => pool.map('nearest', []), RangeError, "'groupNearest'"],
    ['an unknown option', () => pool.map('groupNearest', [places(1)], { kk: 1 }), TypeError, '"kk"'],
    ['a fractional k', () => pool.nearestBatch([], { k: 1.5 }), RangeError, 'k must'],
    ['a filter', () => pool.nearestBatch([], { filter: () => true }), TypeError, 'no filter'],
    ['stats', () => pool.map('groupNearest', [], { stats: {} }), TypeError, 'no stats'],
    ['a function as an option', () => pool.map('groupNearest', [], { k: () => 1 }), TypeError, 'plain data'],
    ['a controller as the signal', () => pool.nearestBatch([], { signal: new AbortController() }), TypeError, 'signal'],
    ['a key without a map', () => pool.nearestBatch([], { on: 'cafe' }), TypeError, 'single index'],
    ['a batch too large to hold', () => pool.nearestBatch(places(10), { k: 1e9 }), HereaboutsError, 'GiB'],
    ['no workers', () => QueryPool.create(index, { workers: 0 }), RangeError, 'workers'],
    ['points for an index', () => QueryPool.create(points), TypeError, 'index must be a PointIndex'],
    ['a map of other things', () => QueryPool.create(new Map([['cafe', []]])), TypeError, '"cafe"'],
  ])('refuses %s', async (_, call, Failure, words) => {
    const error = await call().catch((error) => error);
    expect(error).toBeInstanceOf(Failure);
    expect(error.message).toContain(words);
  });

  it('names the keys of a map when `on` is wrong', async () => {
    const { pool } = await watchedPool(
      PointIndex.groupBy(points, (_, id) => (id % 2 ? 'bank' : 'cafe')),
      1,
    );
    await expect(pool.nearestBatch([])).rejects.toThrow('["cafe", "bank"], got undefined');
    await expect(pool.map('shortestRoute', [], { on: ['cafe', 'pub'] })).rejects.toThrow(/on\[1\].*"pub"/);
    await expect(pool.map('shortestRoute', [], { on: 'cafe' })).rejects.toThrow('a list of keys');
  });

  it("keeps an error's class and code across threads", async () => {
    const error = await pool
      .map('nearestNeighborhood', places(3), { radius: 1, count: 30, timeLimit: 0 })
      .catch((error) => error);
    expect(error).toBeInstanceOf(HereaboutsError);
    expect(error.code).toBe('TIMEOUT');
  });

  it('finishes its calls when closed, and takes no more', async () => {
    const { pool, threads } = await watchedPool(index, 2);
    const call = pool.map('nearestNeighborhood', places(500), circle);
    await pool.close();
    expect(await call).toHaveLength(500);
    expect(threads.map(({ threadId }) => threadId)).toEqual([-1, -1]);
    await expect(pool.nearestBatch([[0, 0]])).rejects.toMatchObject({ code: 'UNSUPPORTED' });
  });
});

describe('a pool in trouble', () => {
  const index = PointIndex.from(points);
  /** Minutes of work, in queries of about a millisecond. */
  const manyQueries = (pool, signal) =>
    pool.map('nearestNeighborhood', new Float64Array(1e6), { radius: 1, count: 30, signal });
  const expectToWork = async (pool, on) => expect((await pool.nearestBatch([points[7]], { on })).ids[0]).toBe(7);

  it('rejects at once with the reason of a signal that has aborted', async () => {
    const { pool } = await watchedPool(index, 1);
    await expect(pool.nearestBatch(points, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });

  it('serves a short call during a long one, and stops the long one without replacing its worker', async () => {
    const { pool, threads } = await watchedPool(index, 1);
    const controller = new AbortController();
    const long = manyQueries(pool, controller.signal);
    await expectToWork(pool);
    controller.abort();
    await expect(long).rejects.toBe(controller.signal.reason);
    await sleep(500);
    await expectToWork(pool);
    expect(threads).toHaveLength(1);
  });

  /** Every point between two members ties, so each is scored against the whole group: some 10¹¹ distances. */
  const endlessGroup = () => [
    Array.from({ length: 500_000 }, (_, i) => [i, 0]),
    (pool, signal) =>
      pool.map('groupNearest', [Float64Array.from({ length: 400_000 }, (_, i) => [-1, 0, 1e6, 0][i % 4] * (1 + i))], {
        signal,
      }),
  ];
  /** From the centre of a ring no node can be pruned, so each row reads every point: one block of 10¹¹ distances. */
  const endlessBatch = () => [
    Array.from({ length: 400_000 }, (_, i) => [Math.cos(i), Math.sin(i)]),
    (pool, signal) => pool.nearestBatch(new Float64Array(1e6), { signal }),
  ];

  it.each([
    ['a group query', endlessGroup],
    ['a batch', endlessBatch],
  ])('stops %s that would take minutes, and keeps its worker', async (_, endless) => {
    const [points, ask] = endless();
    const { pool, threads } = await watchedPool(PointIndex.from(points), 1);
    await expect(ask(pool, AbortSignal.timeout(500))).rejects.toMatchObject({ name: 'TimeoutError' });
    expect((await pool.nearestBatch([points[7]])).ids[0]).toBe(7);
    expect(threads).toHaveLength(1);
  });

  it('ends no worker on close before it has handed in the turn of an aborted call', async () => {
    const [points, ask] = endlessBatch();
    const { pool, threads } = await watchedPool(PointIndex.from(points), 1);
    const [run, destroy] = ['run', 'destroy'].map((method) => vi.spyOn(Piscina.prototype, method));
    onTestFinished(() => void vi.restoreAllMocks());
    const call = ask(pool, AbortSignal.timeout(300));
    await Promise.all([expect(call).rejects.toMatchObject({ name: 'TimeoutError' }), pool.close()]);
    // Piscina rejects the task of a worker that it terminates.
    expect(run.mock.settledResults.map(({ type }) => type)).toEqual(['fulfilled']);
    expect([destroy.mock.calls.length, threads[0].threadId]).toEqual([1, -1]);
  });

  it('lets many calls, of several pools, share one signal through one listener', async () => {
    const pools = [await watchedPool(index, 1), await watchedPool(index, 1)];
    const controller = new AbortController();
    const { signal } = controller;
    const listeners = () => getEventListeners(signal, 'abort').length;
    await pools[0].pool.nearestBatch(points, { signal });
    expect(listeners()).toBe(0);
    const calls = Array.from({ length: 50 }, (_, i) =>
      pools[i % 2].pool.map('nearestNeighborhood', new Float64Array(1e4), { radius: 1, count: 30, signal }),
    );
    expect(listeners()).toBe(1);
    controller.abort('enough');
    expect(await Promise.allSettled(calls)).toEqual(Array(50).fill({ status: 'rejected', reason: 'enough' }));
    expect(listeners()).toBe(0);
  });

  it('rejects the call of a worker that dies, and goes on with the others', async () => {
    const { pool, threads } = await watchedPool(index, 1);
    const doomed = expect(manyQueries(pool)).rejects.toThrow('A worker died');
    await threads[0].terminate();
    await Promise.all([doomed, expectToWork(pool)]);
    await threads[1].terminate();
    await expectToWork(pool);
  });
});

describe('a process with a pool', () => {
  const imports = `import { PointIndex } from 'hereabouts'; import { QueryPool } from 'hereabouts/pool';`;

  it('waits for a call, then exits without closing the pool', async () => {
    const script = `${imports}
      const index = PointIndex.from([[0, 0], [5, 5]]);
      await QueryPool.create(index, { workers: 1 });
      const pool = await QueryPool.create(index, { workers: 2 });
      pool.nearestBatch([[4, 4]]).then(({ ids }) => console.log(String(ids)));`;
    expect(await runScript(script)).toBe('1');
  });

  it('does not grow by an index for each worker', async () => {
    // Small nodes make the index far larger than a thread. One shared copy gives a little over 1, and a copy each 4.
    const script = `${imports}
      const points = new Float64Array(6e6).map((_, i) => (i * i * 0.618033) % 1000);
      const index = PointIndex.from(points, { nodeSize: 4 });
      const before = process.memoryUsage.rss();
      const pool = await QueryPool.create(index, { workers: 4 });
      await pool.nearestBatch(points.subarray(0, 4e5));
      console.log((process.memoryUsage.rss() - before) / index.byteLength);`;
    expect(Number(await runScript(script))).toBeLessThan(2.5);
  });

  it('does not keep the inputs of calls that are over', async () => {
    const script = `${imports}
      const pool = await QueryPool.create(PointIndex.from([]), { workers: 1 });
      const group = new Float64Array(250_000);
      const before = process.memoryUsage.rss();
      for (let call = 0; call < 250; call++) await pool.map('groupNearest', [group]);
      console.log((process.memoryUsage.rss() - before) / (250 * group.byteLength));`;
    expect(Number(await runScript(script))).toBeLessThan(0.6);
  });
});
