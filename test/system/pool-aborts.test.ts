// Terminating a busy worker can abort the whole process, though only now and then, and only on a loaded machine.
import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { expect, it, onTestFinished } from 'vitest';
import { inFreshNode } from '../support/node-process.js';

/** Keeps every core busy until the test ends, and for five minutes at most. */
function loadTheMachine() {
  for (let core = 0; core < availableParallelism(); core++) {
    const child = spawn(process.execPath, ['-e', 'while (performance.now() < 300_000);'], { stdio: 'ignore' });
    onTestFinished(() => void child.kill('SIGKILL'));
  }
}

async function abortAndAbort({ PointIndex }, pools, rounds) {
  // Vitest would rewrite an import in this function's own text.
  const { QueryPool } = await new Function("return import('hereabouts/pool')")();
  let threads = 0;
  process.on('worker', () => threads++);
  let seed = 1;
  const points = Float64Array.from({ length: 200_000 }, () => (seed = (seed * 48271) % 2147483647) / 2147483.647);
  const index = PointIndex.from(points);
  const many = points.subarray(0, 20_000);
  const longCalls = [
    (pool, signal) => pool.map('nearestNeighborhood', many, { radius: 100, count: 3330, signal }),
    (pool, signal) => pool.map('nearestWindows', many, { width: 180, height: 180, count: 3420, signal }),
    (pool, signal) => pool.map('groupNearest', Array(20).fill(many), { k: 50_000, signal }),
    (pool, signal) => pool.nearestBatch(many, { k: 1000, signal }),
  ];
  const tally = { aborted: 0, right: 0 };
  const abortOne = (pool, round) =>
    longCalls[round % longCalls.length](pool, AbortSignal.timeout(1 + ((7 * round) % 30))).catch(({ name }) => {
      tally.aborted += Number(name === 'TimeoutError');
    });

  for (let each = 0; each < pools; each++) {
    const pool = await QueryPool.create(index, { workers: 2 });
    for (let round = 0; round < rounds; round++) {
      await abortOne(pool, round);
      const answers = await Promise.all([0, 1].map(() => pool.nearestBatch(points.subarray(2 * round, 2 * round + 2))));
      tally.right += answers.filter(({ ids }) => ids[0] === round).length;
    }
    await Promise.all([abortOne(pool, each), pool.close()]);
  }
  return { ...tally, threads };
}

it('survives 300 aborted calls and 12 closes on a loaded machine, and replaces no worker', () => {
  loadTheMachine();
  expect(inFreshNode([], abortAndAbort, 12, 24)).toEqual({ aborted: 300, right: 576, threads: 24 });
});
