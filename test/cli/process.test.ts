// The bundled command, run by a shell as users run it.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hereabouts, scratchFolder, wordsOf } from './run.js';

function shell(command: string) {
  const folder = scratchFolder();
  symlinkSync(resolve('dist/cli.js'), join(folder, 'hereabouts'));
  for (const name of ['places', 'stores', 'customers'])
    cpSync(`examples/${name}.csv`, join(folder, `examples/${name}.csv`));
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH };
  const { status, stdout } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], { cwd: folder, env, encoding: 'utf8' });
  return { status, output: stdout };
}

/** Each "$ command" in a page's console blocks, with the output under it. */
function sessionsIn(page: string): string[][] {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```console\n(.*?)^```/gms)];
  return blocks.flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((session) => /^(.*?[^\\])\n(.*)$/s.exec(session)!.slice(1)),
  );
}

describe.skipIf(process.platform === 'win32')('the installed command', () => {
  it.each(['docs/cli.md', 'docs/files.md'].flatMap(sessionsIn))(
    'prints what the docs show for %s',
    (command, output) => {
      expect(shell(command).output).toBe(output);
    },
  );

  it('passes on its exit status', () => {
    expect(['--version', 'nearest missing.csv --at 0,0', ''].map((args) => shell(`hereabouts ${args}`).status)).toEqual(
      [0, 1, 2],
    );
  });

  it('stops quietly when its reader closes the pipe', () => {
    const rows = '{ echo x,y; yes 1,2 | head -n 20000; }';
    const command = `${rows} | { hereabouts nearest - --at 0,0 -k 20000 --format json; echo "status $?" >&2; } | head -n 1`;
    expect(shell(command).output.split('\n').toSorted()).toEqual(['', '[', 'status 0']);
  });
});

describe('--help', () => {
  it.each(['nearest', 'within', 'meet', 'assign', 'route', 'neighborhood', 'window'])(
    'has examples for %s that run',
    async (name) => {
      const examples = (await hereabouts([name, '--help'])).stdout.match(/(?<=^ {2}hereabouts ).*/gm) ?? [];
      expect(examples).not.toEqual([]);
      for (const example of examples) {
        expect(await hereabouts(wordsOf(example.replace(/\w+\.csv/g, 'examples/$&')))).toMatchObject({
          status: 0,
          stderr: '',
        });
      }
    },
  );
});
