// The bundled command on files that are large, or slow enough for threads.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../cli/run.js';
import { planarDistance } from '../support/distance.js';
import { seededRandom } from '../support/generators.js';

const random = seededRandom(3);
const scatter = (count: number) => Array.from({ length: count }, () => [0, 0].map(() => Math.round(1e6 * random())));

function folderWith(files: Record<string, number[][]>): string {
  const folder = scratchFolder();
  for (const [name, points] of Object.entries(files)) {
    writeFileSync(
      join(folder, name),
      `name,kind,x,y\n${points.map((point, id) => `${id},k${id % 4},${point}`).join('\n')}`,
    );
  }
  return folder;
}

function hereabouts(cwd: string, args: string, nodeOptions: string[] = []) {
  const words = [...nodeOptions, resolve('dist/cli.js'), ...args.split(' ')];
  return spawnSync(process.execPath, words, { cwd, encoding: 'utf8', maxBuffer: Infinity });
}

it('answers a million rows in a heap that could not hold their answers', () => {
  const [stores, customers] = [scatter(100_000), scatter(1_000_000)];
  const args = 'nearest stores --from customers -k 2 --format csv';
  const { status, stdout } = hereabouts(folderWith({ stores, customers }), args, ['--max-old-space-size=300']);
  const lines = stdout.trimEnd().split('\n').slice(1);
  expect([status, lines.length]).toEqual([0, 2_000_000]);
  for (let row = 0; row < customers.length; row += 37_037) {
    const cells = lines[2 * row].split(',').map(Number);
    const least = stores.reduce((best, store) => Math.min(best, planarDistance(customers[row], store)), Infinity);
    expect([cells[0], cells.at(-1)]).toEqual([row, expect.closeTo(least, 6)]);
  }
});

it('leaves each row of a long file out of its own answer', () => {
  const shops = Array.from({ length: 150_000 }, (_, id) => [10 * (id >> 1), id & 1]);
  const { stdout } = hereabouts(folderWith({ shops }), 'nearest shops --from shops --format csv');
  const lines = stdout.trimEnd().split('\n').slice(1);
  expect(lines).toHaveLength(shops.length);
  expect(lines.filter((line, id) => Number(line.split(',')[5]) !== (id ^ 1))).toEqual([]);
});

describe.skipIf(availableParallelism() === 1)('slow rows', () => {
  /** Makes every query seem to take 10 ms, however quick the machine, and tells of each thread. */
  const SLOW_CLOCK = `
    import { isMainThread } from 'node:worker_threads';
    const now = performance.now.bind(performance);
    let added = 0;
    if (isMainThread) performance.now = () => now() + (added += 10);
    process.on('worker', () => console.error('thread'));`;

  it.each([
    'route --by kind --visit k0,k1,k2,k3 --end 0,0',
    'route --by kind --visit k0,k1,k2 --round-trip --before k2,k0',
    'neighborhood --radius 20000 --count 4 --where kind!=k1',
    'window --size 30000 --count 4 -k 2',
  ])('go to every core, with the answers of one: %s', (question) => {
    const folder = folderWith({ places: scatter(3000), starts: scatter(500) });
    const args = `${question} places --from starts --format json`;
    const clock = ['--import', `data:text/javascript,${encodeURIComponent(SLOW_CLOCK)}`];
    const [pooled, alone] = [args, `${args} --stats`].map((words) => hereabouts(folder, words, clock));
    expect([pooled.status, pooled.stderr]).toEqual([0, 'thread\n'.repeat(availableParallelism())]);
    expect(alone.stderr).not.toContain('thread');
    expect(JSON.parse(pooled.stdout)).toHaveLength(500);
    expect(pooled.stdout).toBe(alone.stdout);
  });
});

it('assigns 200,000 clients within the capacities, and draws them in a small picture', () => {
  const folder = folderWith({ depots: scatter(200), clients: scatter(200_000) });
  const { stdout } = hereabouts(folder, 'assign depots --from clients --capacity 1000 --format csv --svg out.svg');
  const loads = new Array(200).fill(0);
  for (const line of stdout.trimEnd().split('\n').slice(1)) loads[Number(line.split(',')[4])]++;
  expect(loads).toEqual(new Array(200).fill(1000));
  expect(readFileSync(join(folder, 'out.svg')).length).toBeLessThan(1e6);
});
