import { expect, it } from 'vitest';
import { inFreshNode } from '../support/node-process.js';

/** The most megabytes resident while each tick rebuilds a large index and keeps a small one. */
async function churn({ PointIndex }, ticks, keptSize, yields) {
  const points = Float64Array.from({ length: 100_000 }, (_, i) => (i * i * 0.618033) % 80);
  const kept = [];
  for (let tick = 0; tick < ticks; tick++) {
    PointIndex.from(points, { metric: 'geo' });
    kept.push(PointIndex.from(points.subarray(0, 2 * keptSize), { metric: 'geo' }));
    if (yields) await new Promise(setImmediate);
  }
  return { megabytes: process.memoryUsage.rss() / 1e6, backend: kept.at(-1).backend };
}

it.each([
  [4000, 2, true],
  [1000, 2, false],
  [1000, 300, true],
])('stays under 200 MB through %d rebuilds, keeping %d points of each (yielding: %s)', (...values) => {
  const { megabytes, backend } = inFreshNode([], churn, ...values);
  expect(backend).toBe('wasm');
  expect(megabytes).toBeLessThan(200);
});
