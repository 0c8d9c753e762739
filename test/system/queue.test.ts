import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { nearestNeighborhood, PointIndex } from 'hereabouts';
import { expect, it, onTestFinished } from 'vitest';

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

it('gets every answer from the queue although one of two workers is killed', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'hereabouts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const snapshot = join(folder, 'cities.snapshot');
  execFileSync(process.execPath, ['examples/queue/save.js', snapshot]);

  const port = await freePort();
  const redis = start('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', folder]);
  await prints(redis, /Ready to accept/);
  const example = (file, ...args) =>
    start(process.execPath, [`examples/queue/${file}`, ...args], { REDIS_URL: `redis://127.0.0.1:${port}` });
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
