// The capacities of docs/limits.md. Each case runs in its own process, and the largest needs about 8 GB.
import { describe, expect, it } from 'vitest';
import { BACKENDS } from '../support/generators.js';
import { inFreshNode } from '../support/node-process.js';

const MEGABYTE = 1e6;

/** Loads scattered points, and compares queries, an update and a copy with scans. */
function loadAndCompare({ PointIndex, groupNearest }, size, options) {
  const flat = new Float64Array(2 * size);
  for (let i = 0, state = 1; i < flat.length; i++) flat[i] = (state = (state * 48_271) % 2_147_483_647) / 2 ** 25;
  const index = PointIndex.from(flat, options);
  const codeOf = (call) => {
    try {
      call();
    } catch (error) {
      return error.code;
    }
  };

  const wrong = [];
  for (const [x, y] of [
    [0.5, 0.5],
    [63.5, 63.5],
    [40, 10],
  ]) {
    const box = [x - 0.05, y - 0.05, x + 0.05, y + 0.05];
    const inBox = [];
    for (let id = 0; id < size; id++) {
      if (
        flat[2 * id] >= box[0] &&
        flat[2 * id] <= box[2] &&
        flat[2 * id + 1] >= box[1] &&
        flat[2 * id + 1] <= box[3]
      ) {
        inBox.push(id);
      }
    }
    const aspect = options.metric === 'geo' ? Math.cos((y * Math.PI) / 180) : 1;
    const away = (id) => Math.hypot(aspect * (flat[2 * id] - x), flat[2 * id + 1] - y);
    const nearest = inBox.toSorted((a, b) => away(a) - away(b)).slice(0, 3);
    const idsOf = (neighbors) => String(neighbors.map(({ id }) => id));
    if (String(index.range(box).sort((a, b) => a - b)) !== String(inBox)) wrong.push('range');
    if (idsOf(index.nearest([x, y], { k: 3 })) !== String(nearest)) wrong.push('nearest');
    if (idsOf(index.nearest([x, y], { k: 3, filter: () => true })) !== String(nearest)) wrong.push('filter');
    if (idsOf(groupNearest(index, [[x, y]], { k: 3 })) !== String(nearest)) wrong.push('group');
  }
  const { byteLength, backend } = index;
  const tooMany = codeOf(() => index.nearest([0, 0], { k: 2 ** 23 + 1 }));
  const id = index.insert([70, 70]);
  if (PointIndex.attach(index.share()).nearest([71, 71])[0].id !== id) wrong.push('shared');
  if (!index.remove(id) || index.nearest([71, 71])[0].id === id) wrong.push('remove');
  return { wrong, byteLength, backend, tooMany };
}

describe('large indexes', () => {
  it('answers over 50 million planar points', () => {
    const result = inFreshNode([], loadAndCompare, 50e6, { metric: 'planar' });
    expect(result).toMatchObject({ wrong: [], backend: 'wasm', tooMany: 'TOO_LARGE' });
  });

  it.each(BACKENDS)('answers from addresses above 2 GiB on %s', (backend) => {
    // Small geo nodes take the most bytes for each point.
    const result = inFreshNode([], loadAndCompare, 30e6, { metric: 'geo', nodeSize: 4, backend });
    expect(result).toMatchObject({ wrong: [], backend });
    expect(result.byteLength).toBeGreaterThan(2 ** 31);
  });

  it('refuses a load past 4 GiB, and goes on', () => {
    const result = inFreshNode([], ({ PointIndex }) => {
      const small = PointIndex.from([[3, 4]]);
      try {
        PointIndex.from(new Float64Array(2 * 90e6), { metric: 'geo' });
      } catch ({ code }) {
        return [code, small.nearest([0, 0])];
      }
    });
    expect(result).toEqual(['TOO_LARGE', [{ id: 0, distance: 5 }]]);
  });
});

/** The resident bytes after each round of a workload, once the garbage collector has run. */
async function measureRounds({ PointIndex }, workload, backend) {
  const scatter = (size) => Float64Array.from({ length: 2 * size }, () => 80 * Math.random());
  const points = scatter(100);
  const kept = [];
  const churn = (keepEvery) => {
    for (let i = 1; i <= 100_000; i++) {
      const index = PointIndex.from(points, { backend });
      if (i % keepEvery === 0) kept.push(index);
    }
  };
  const moving = PointIndex.from(scatter(20_000), { backend });
  const rounds = {
    keep: () => {
      for (let i = 0; i < 20_000; i++) kept.push(PointIndex.from(points, { backend, metric: 'geo' }));
    },
    drop: () => churn(Infinity),
    dropMost: () => churn(1000),
    move: () => {
      for (let i = 0; i < 1e6; i++) moving.move(i % 20_000, [80 * Math.random(), 80 * Math.random()]);
    },
  };
  const resident = [];
  for (let round = 0; round < 4; round++) {
    if (round > 0) rounds[workload]();
    for (let pass = 0; pass < 3; pass++) {
      globalThis.gc();
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    resident.push(process.memoryUsage.rss());
  }
  const intact = kept.every((index) => index.backend === backend && index.nearest(points.subarray(14))[0].id === 7);
  return { resident, intact };
}

describe.each(BACKENDS)('many indexes on %s', (backend) => {
  const measure = (workload) => inFreshNode(['--expose-gc'], measureRounds, workload, backend);

  it('keeps 20,000 small ones at under 20 kB each', () => {
    const { resident, intact } = measure('keep');
    expect(intact).toBe(true);
    expect((resident[1] - resident[0]) / 20_000).toBeLessThan(20_000);
  });

  it('gives back the memory of 100,000 dropped ones, which took 280 MB', () => {
    const { resident } = measure('drop');
    expect(resident[3] - resident[0]).toBeLessThan(120 * MEGABYTE);
    expect(resident[3] - resident[1]).toBeLessThan(50 * MEGABYTE);
  });

  it('reuses the gaps between the few that survive', () => {
    const { resident, intact } = measure('dropMost');
    expect(intact).toBe(true);
    expect(resident[3] - resident[1]).toBeLessThan(100 * MEGABYTE);
  });

  it('stays flat through millions of moves', () => {
    const { resident } = measure('move');
    expect(resident[3] - resident[1]).toBeLessThan(5 * MEGABYTE);
  });
});
