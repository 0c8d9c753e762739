import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { format, promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build, transform } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useChromium } from '../browser/chromium.js';
import { serve } from '../browser/serve.js';

const scratch = mkdtempSync(join(tmpdir(), 'hereabouts-install-'));
const tarball = join(scratch, `hereabouts-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`);
const repository = join(scratch, 'repository');

/** The README's first example, and the lines that its `// =>` comments promise. */
const example = readFileSync('README.md', 'utf8').match(/```js\n(.*?)```/s)![1];
const promised = [...example.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line);

const open = useChromium();
const tool = (name: string) => resolve('node_modules/.bin', name);

async function run(cwd: string, command: string, ...parameters: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(command, parameters, { cwd }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trimEnd();
}

/** Commits the working tree to a new repository, so that changes not yet committed are tested too. */
async function commitWorkingTree(): Promise<void> {
  await run(scratch, 'git', 'init', '--quiet', repository);
  const git = (...parameters: string[]) =>
    run('.', 'git', `--git-dir=${repository}/.git`, '--work-tree=.', ...parameters);
  await git('add', '--all');
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '--message=Test');
}

beforeAll(async () => {
  await run('.', 'npm', 'pack', '--pack-destination', scratch);
  await commitWorkingTree();
});
afterAll(() => rmSync(scratch, { recursive: true }));

describe('the tarball', () => {
  it('satisfies publint', async () => {
    expect(await run('.', tool('publint'), 'run', tarball, '--strict')).toContain('All good!');
  });

  it('has types that resolve for every ES module consumer', async () => {
    const report = await run('.', tool('attw'), tarball, '--profile=esm-only', '--exclude-entrypoints', 'kernels.wasm');
    for (const entry of ['papers', 'io', 'pool']) expect(report).toContain(`"hereabouts/${entry}"`);
  });
});

describe.each([
  ['a tarball', tarball],
  ['a git URL', `git+${pathToFileURL(repository)}`],
])('installed from %s', (_, source) => {
  const project = mkdtempSync(join(scratch, 'project-'));
  const write = (file: string, text: string) => writeFileSync(join(project, file), text);
  const node = async (file: string, cwd = project) => (await run(cwd, process.execPath, file)).split('\n');

  beforeAll(async () => {
    expect(promised).not.toEqual([]);
    cpSync(`${import.meta.dirname}/consumers`, project, { recursive: true });
    write('example.js', example);
    await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  });

  it("runs the README's example through import", async () => {
    expect(await node('example.js')).toEqual(promised);
  });

  it('runs it through require', async () => {
    write('example.cjs', (await transform(example, { format: 'cjs' })).code);
    expect(await node('example.cjs')).toEqual(promised);
  });

  it('runs it as TypeScript', async () => {
    write('typed-example.ts', example);
    await run(project, tool('tsc'), '--project', 'tsconfig.example.json');
    expect(await node('typed-example.js')).toEqual(promised);
  });

  it('runs all four entries in a strict TypeScript project that checks our declarations too', async () => {
    await run(project, tool('tsc'));
    expect(await node('typed.js')).toEqual(['1.000 2.000 3.000 4.000 5.000 6.000']);
  });

  it('runs it as one bundled file, away from node_modules', async () => {
    const outfile = join(mkdtempSync(join(scratch, 'bundle-')), 'example.mjs');
    const entryPoints = [join(project, 'example.js')];
    const { warnings } = await build({ entryPoints, outfile, bundle: true, minify: true, format: 'esm' });
    expect(warnings).toEqual([]);
    expect(await node(outfile, scratch)).toEqual(promised);
  });

  it('runs it from a plain module script in a page', async () => {
    const script = example.replaceAll("'hereabouts'", "'./node_modules/hereabouts/dist/index.js'");
    const record = '<script>const logged = []; console.log = (...values) => logged.push(values);</script>';
    write('index.html', `<!doctype html><meta charset="utf-8">${record}<script type="module">${script}</script>`);
    const page = await open(await serve(project));
    const logged = await page.evaluate<unknown[][]>('logged');
    expect(logged.map((values) => format(...values))).toEqual(promised);
  });

  it('runs on WebAssembly from the exported kernels.wasm', async () => {
    expect(await node('precompiled.js')).toEqual(['wasm 5']);
  });

  it('has the hereabouts command', async () => {
    write('places.csv', 'name,x,y\nFar,30,40\nNear,3,4\n');
    const command = join(project, 'node_modules/.bin/hereabouts');
    const printed = await run(project, command, 'nearest', 'places.csv', '--at', '0,0', '-k', '1', '--format', 'json');
    expect(JSON.parse(printed)).toMatchObject([{ id: 1, distance: 5, properties: { name: 'Near' } }]);
  });
});

describe('the whole hereabouts entry, bundled and minified', () => {
  const bundle = () =>
    build({
      stdin: { contents: "export * from 'hereabouts';", resolveDir: '.' },
      bundle: true,
      minify: true,
      format: 'esm',
      metafile: true,
      write: false,
      logLevel: 'error',
    });

  it('is under 92 kB gzipped', async () => {
    const { outputFiles } = await bundle();
    expect(gzipSync(outputFiles[0].contents, { level: 9 }).length).toBeLessThan(92_000);
  });

  it("imports no other package, and keeps tinyqueue's licence", async () => {
    const { outputFiles, metafile } = await bundle();
    expect(Object.keys(metafile.inputs).filter((file) => !file.startsWith('dist/'))).toEqual(['<stdin>']);
    expect(outputFiles[0].text).toContain('Vladimir Agafonkin');
  });
});
