// The bundled command on a map of the invented town. It needs osmium-tool and @valhallajs/valhallajs.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, watch, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../cli/run.js';
import { townFile } from '../cli/town.js';
import { at, HOME, writeTownMap } from '../support/travel/town.js';

const NEAREST = `nearest town.csv --at ${HOME} --travel foot --map town.osm.pbf`;

function inTown() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'town.csv'), townFile());
  writeTownMap(join(cwd, 'town.osm.pbf'));
  symlinkSync(resolve('dist/cli.js'), join(cwd, 'hereabouts'));
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, XDG_CACHE_HOME: cwd + '/cache' };
  return { cwd, shell: (command: string) => spawnSync('sh', ['-c', command], { cwd, env, encoding: 'utf8' }) };
}

it('prints what the docs show', () => {
  const [, command, output] = /```sh\n(.*?)```\n\n```text\n(.*?)```/s.exec(readFileSync('docs/cli.md', 'utf8'))!;
  expect(inTown().shell(command)).toMatchObject({ status: 0, stdout: output, stderr: '' });
});

it('finds the café on this side of the river, and the way over the bridge to the other', () => {
  const { shell } = inTown();
  expect(shell(`hereabouts ${NEAREST} --where category=cafe`).stdout).toContain('Mill Café');
  const { features } = JSON.parse(shell(`hereabouts ${NEAREST} --where 'name~Ferry' --format geojson`).stdout);
  expect(features[1].geometry.coordinates).toContainEqual(at(0, 4).map((degrees) => expect.closeTo(degrees, 5)));
});

it('refuses a file that is no map, in one line', () => {
  const { status, stderr } = inTown().shell(`hereabouts ${NEAREST.replace('town.osm.pbf', 'town.csv')}`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*town\.csv.*\n$/)]);
});

it('leaves no half-built tiles after Ctrl-C', async () => {
  const { cwd } = inTown();
  const cache = join(cwd, 'tiles');
  mkdirSync(cache);
  const watcher = watch(cache);
  const child = spawn(process.execPath, [resolve('dist/cli.js'), ...NEAREST.split(' '), '--cache-dir', cache], { cwd });
  const closed = once(child, 'close');
  await Promise.race([once(watcher, 'change'), closed]);
  watcher.close();
  expect(child.kill('SIGINT'), 'the command is still building').toBe(true);
  expect([await closed, readdirSync(cache)]).toEqual([[1, null], []]);
});
