import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { describe, expect, it } from 'vitest';
import { PointIndex } from 'hereabouts';
import { seededRandom, SETUPS } from '../support/generators.js';

const WORKER = `
  const { parentPort, workerData: { handle, queries } } = require('node:worker_threads');
  const index = require('hereabouts').PointIndex.attach(handle);
  parentPort.once('message', () => parentPort.postMessage([index.backend, index.nearestBatch(queries, { k: 5 })]));
  parentPort.postMessage('ready');
`;

describe.each(SETUPS)('sharing on $backend, $metric', ({ backend, metric }) => {
  const random = seededRandom(2);
  const scatter = (count) => Float64Array.from({ length: 2 * count }, () => 80 * random());

  it('gives the same answers in threads that query at the same time', async () => {
    const index = PointIndex.from(scatter(5000), { backend, metric });
    const handle = index.share();
    const batches = [scatter(20_000), scatter(20_000), scatter(20_000)];
    const workers = batches.map((queries) => new Worker(WORKER, { eval: true, workerData: { handle, queries } }));
    const messages = () => Promise.all(workers.map(async (worker) => (await once(worker, 'message'))[0]));
    await messages();
    for (const worker of workers) worker.postMessage('go');
    (await messages()).forEach(([backendThere, { ids }], i) => {
      const expected = index.nearestBatch(batches[i], { k: 5 }).ids;
      expect([backendThere, ids.every((id, at) => id === expected[at]), ids.length]).toEqual([backend, true, 100_000]);
    });
  });

  it('is a frozen, read-only copy', () => {
    const index = PointIndex.from([[1, 1]], { backend, metric });
    index.insert([2, 2]);
    const attached = PointIndex.attach(structuredClone(index.share()));
    index.remove(0);
    for (const change of [() => attached.insert([0, 0]), () => attached.remove(0), () => attached.move(0, [0, 0])]) {
      expect(change).toThrow(expect.objectContaining({ code: 'READ_ONLY' }));
    }
    for (const copy of [attached, PointIndex.fromBytes(attached.toBytes()), PointIndex.attach(attached.share())]) {
      expect([copy.metric, copy.size, copy.point(0), copy.nearest([3, 3])[0].id]).toEqual([metric, 2, [1, 1], 1]);
    }
  });
});

it('lets one thread attach more often than there are scratch pages', () => {
  const handle = PointIndex.from([[1, 1]]).share();
  const backends = Array.from({ length: 4200 }, () => PointIndex.attach(structuredClone(handle)).backend);
  expect(new Set(backends)).toEqual(new Set(['wasm']));
});
