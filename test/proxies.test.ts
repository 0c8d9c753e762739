// The pool starts dist/pool-worker.js, so its tests use the built package.
import * as built from 'hereabouts';
import { QueryPool } from 'hereabouts/pool';
import { describe, expect, it } from 'vitest';
import { computed, isProxy, reactive, readonly, ref, shallowRef, triggerRef } from 'vue';
import { PointIndex, shortestRoute } from '../src/index.js';
import { treeOf } from '../src/tree/point-index.js';
import { EVERY_QUERY } from './support/every-query.js';
import { SETUPS } from './support/generators.js';

const POINTS = Float64Array.of(1, 0, 1.005, 0, 3, 0, 4, 0);

describe.each([
  ["Vue's ref", (value) => ref(value).value],
  ["Vue's reactive", (value) => reactive({ value }).value],
  ["Vue's readonly", (value) => readonly(reactive({ value })).value],
  ['a bare Proxy', (value) => new Proxy(value, {})],
])('in %s', (_, hold) => {
  it.each(SETUPS)('an index on $backend under $metric answers every query', async (setup) => {
    const index = PointIndex.from(POINTS, setup);
    const held = hold(index);
    expect(held).not.toBe(index);
    expect(treeOf(held)).toBe(treeOf(index));
    for (const ask of Object.values(EVERY_QUERY))
      expect(await ask(held, hold([0, 0]))).toEqual(await ask(index, [0, 0]));
    expect([held.bounds, held.range(hold([2, 0, 3, 0])), held.toBytes()]).toEqual([[1, 0, 4, 0], [2], index.toBytes()]);
  });

  it('an empty index grows, changes and is shared', () => {
    const held = hold(PointIndex.from([]));
    for (let lon = 0; lon < 100; lon++) held.insert({ lon, lat: 0 });
    held.move(5, [0, 1]);
    held.remove(0);
    const attached = hold(PointIndex.attach(hold(held.share())));
    expect([attached.size, attached.metric, attached.nearest([0, 0.5])[0].id]).toEqual([99, 'geo', 5]);
  });

  it('a pool answers and closes', async () => {
    const pool = hold(await QueryPool.create(hold(built.PointIndex.from(POINTS)), { workers: 1 }));
    const answers = await pool.map(
      'groupNearest',
      hold([
        [
          [1, 0],
          [4, 0],
        ],
      ]),
      hold({ weights: hold([1, 2]) }),
    );
    expect(answers).toEqual([[{ id: 3, distance: 3 }]]);
    await pool.close();
    await expect(pool.nearestBatch([])).rejects.toMatchObject({ code: 'UNSUPPORTED' });
  });
});

describe("in Vue's state", () => {
  const parity = (_, id) => (id % 2 ? 'odd' : 'even');

  it('a groupBy map serves routes and pools', async () => {
    const types = ref(PointIndex.groupBy(POINTS, parity));
    expect(isProxy(types.value.get('odd'))).toBe(true);
    expect(shortestRoute([...types.value.values()], [5, 0]).distance).toBe(2);

    const pool = await QueryPool.create(reactive(built.PointIndex.groupBy(POINTS, parity)), { workers: 1 });
    const options = reactive({ on: ['odd', 'even'], order: [[0, 1]], end: { x: 0, y: 0 } });
    expect((await pool.map('shortestRoute', [[5, 0]], options))[0].distance).toBe(5);
    await pool.close();
  });

  it('an iterator goes on where it was', () => {
    const state = reactive({ more: PointIndex.from(POINTS).browse([9, 0]) });
    expect(state.more.next().value).toEqual({ id: 3, distance: 5 });
    expect(Array.from(state.more, ({ id }) => id)).toEqual([2, 1, 0]);
  });

  it('a handle can still be posted', () => {
    expect(PointIndex.attach(structuredClone(ref(PointIndex.from(POINTS).share()).value)).size).toBe(4);
  });

  it('a change shows once it is announced', () => {
    const index = shallowRef(PointIndex.from(POINTS));
    const nearest = computed(() => index.value.nearest([9, 0])[0].id);
    expect(nearest.value).toBe(3);
    index.value.insert([8, 0]);
    triggerRef(index);
    expect(nearest.value).toBe(4);
  });
});
