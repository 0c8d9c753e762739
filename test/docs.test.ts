import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';

const run = promisify(execFile);
const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []))];
const squeezed = (text) => text.replace(/\s+/g, ' ').trim();

/** Ends the output of each `console.log` with a NUL, since one value may take several lines. */
const MARK_EACH_LOG =
  "{ const { log } = console; console.log = (...values) => { log(...values); process.stdout.write('\\0'); }; }";

/** What each `console.log` of an example prints. */
async function printedBy(code) {
  const args = ['--input-type=module', '-e', MARK_EACH_LOG + code];
  const { stdout } = await run(process.execPath, args, { env: { NO_COLOR: '1' } });
  return stdout.split('\0').slice(0, -1).map(squeezed);
}

/** The first `// =>` comment that is not the whole output of a `console.log`, taking both in order. */
function brokenPromise(code, printed) {
  let next = 0;
  return Array.from(code.matchAll(/\/\/ => (.*)/g), ([, promised]) => squeezed(promised)).find((promised) => {
    next = printed.indexOf(promised, next) + 1;
    return next === 0;
  });
}

it.each([
  ['console.log(13); // => 3', '3'],
  ['console.log(3, 4); // => 3', '3'],
  ['console.log(1); // => 2\nconsole.log(2); // => 1', '1'],
  ['console.log(1); // => 1\nconsole.log(); // => 1', '1'],
  ["console.log('aside');\nconsole.log('a\\n  b'); // => a b", undefined],
])('holds the example %j to its whole values', async (code, broken) => {
  expect(brokenPromise(code, await printedBy(code))).toBe(broken);
});

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8');
  const examples = Array.from(text.matchAll(/^```js\n(.*?)^```$/gms), ([, code], i) => [i + 1, code]);

  it.each(examples)('runs example %d, which prints what its comments say', async (_, code) => {
    const printed = await printedBy(code);
    expect(brokenPromise(code, printed), `It printed:\n${printed.join('\n')}\n`).toBeUndefined();
  });

  it('links only to files that exist', () => {
    const links = Array.from(text.matchAll(/]\((?!https?:)([^)#]+)[^)]*\)/g), ([, path]) => join(dirname(page), path));
    expect(links.filter((path) => !existsSync(path))).toEqual([]);
  });
});

it('npm start answers each question on WebAssembly', async () => {
  const { stdout } = await run(process.execPath, ['examples/tour.js']);
  expect(stdout).toMatch(/135,233 places.*wasm/);
  expect(stdout.match(/\d (µs|ms)\)/g)).toHaveLength(5);
  const totals = stdout.match(/[\d,.]+ km of travel/g);
  expect(new Set(totals).size).toBe(3);
});
