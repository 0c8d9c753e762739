import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';

const run = promisify(execFile);
const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []))];
const squeezed = (text) => text.replace(/\s+/g, ' ').trim();

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8');
  const examples = Array.from(text.matchAll(/^```js\n(.*?)^```$/gms), ([, code], i) => [i + 1, code]);

  it.each(examples)('runs example %d, which prints what its comments say', async (_, code) => {
    const { stdout } = await run(process.execPath, ['--input-type=module', '-e', code], { env: { NO_COLOR: '1' } });
    let rest = squeezed(stdout);
    for (const [, promised] of code.matchAll(/\/\/ => (.*)/g)) {
      expect(rest).toContain(squeezed(promised));
      rest = rest.slice(rest.indexOf(squeezed(promised)) + squeezed(promised).length);
    }
  });

  it('links only to files that exist', () => {
    const links = Array.from(text.matchAll(/]\((?!https?:)([^)#]+)[^)]*\)/g), ([, path]) => join(dirname(page), path));
    expect(links.filter((path) => !existsSync(path))).toEqual([]);
  });
});

it('npm start answers the four questions on WebAssembly', async () => {
  const { stdout } = await run(process.execPath, ['examples/tour.js']);
  expect(stdout).toMatch(/135,233 places.*wasm/);
  expect(stdout.match(/\d (µs|ms)\)/g)).toHaveLength(4);
});
