import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { Queue, QueueEvents } from 'bullmq';
import { nearestNeighborhood, PointIndex } from 'hereabouts';
import { expect, it, onTestFinished } from 'vitest';
import { LOCK, QUEUE } from '../../examples/queue/settings.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function start(command, args, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

/** Resolves once the process prints a line that matches. */
function prints(child, pattern) {
  return new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => pattern.test(line) && resolve(line));
    child.once('error', reject).once('exit', () => reject(new Error(`${child.spawnfile} ended before ${pattern}.`)));
  });
}

/** A snapshot and a Redis of this test's own, and a way to start the example's programs on them. */
async function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'hereabouts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const snapshot = join(folder, 'cities.snapshot');
  execFileSync(process.execPath, ['examples/queue/save.js', snapshot]);

  const port = await freePort();
  const redis = start('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', folder]);
  await prints(redis, /Ready to accept/);
  const url = `redis://127.0.0.1:${port}`;
  const example = (file, ...args) => start(process.execPath, [`examples/queue/${file}`, ...args], { REDIS_URL: url });
  return { snapshot, redis, url, example };
}

it('gets every answer from the queue although one of two workers is killed', async () => {
  const { snapshot, example } = await setUp();
  const [doomed, survivor] = [example('worker.js', snapshot), example('worker.js', snapshot)];
  await Promise.all([prints(doomed, /^ready/), prints(survivor, /^ready/)]);

  const positions = Array.from({ length: 8000 }, (_, i) => [((i * 7.31) % 360) - 180, ((i * 3.17) % 120) - 55]);
  const client = example('ask.js');
  client.stdin.end(JSON.stringify(positions));
  const [answers] = await Promise.all([
    json(client.stdout),
    prints(doomed, /^batch/).then(() => doomed.kill('SIGKILL')),
    // The batch that died with its worker is run again.
    prints(survivor, /attempt 2$/),
  ]);

  const index = PointIndex.fromBytes(readFileSync(snapshot));
  expect(answers).toEqual(positions.map((at) => nearestNeighborhood(index, at, { radius: 15_000, count: 20 })));
}, 120_000);

it('ends the wait with a message when there is no worker, or no Redis', async () => {
  const { redis, url } = await setUp();
  const ask = () =>
    spawnSync(process.execPath, ['examples/queue/ask.js'], {
      input: '[[2.35, 48.86]]',
      env: { REDIS_URL: url, PATIENCE: '2000' },
      encoding: 'utf8',
      timeout: 60_000,
    });
  expect(ask()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('worker.js running?') });
  redis.kill('SIGKILL');
  await once(redis, 'exit');
  expect(ask()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('Redis does not answer') });
}, 120_000);

it('fails a batch that is too long for its lock, while it still holds the lock', async () => {
  const { snapshot, url, example } = await setUp();
  await prints(example('worker.js', snapshot), /^ready/);
  const [queue, events] = [Queue, QueueEvents].map((Kind) => new Kind(QUEUE, { connection: { url } }));
  try {
    await events.waitUntilReady();
    // Minutes of work.
    const data = { positions: Array(100_000).fill([-30, 0]), options: { radius: 200_000, count: 5000 } };
    const job = await queue.add('batch', data);
    await expect(job.waitUntilFinished(events, 60_000)).rejects.toThrow(/passed its/);
    const { attemptsStarted, processedOn, finishedOn } = await queue.getJob(job.id);
    expect(attemptsStarted).toBe(1);
    expect(finishedOn - processedOn).toBeLessThan(LOCK);
  } finally {
    await Promise.all([queue.close(), events.close()]);
  }
}, 120_000);
