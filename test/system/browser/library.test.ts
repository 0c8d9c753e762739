import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { useChromium } from './chromium.js';
import * as inNode from './pages/scenarios.js';
import { serve } from './serve.js';

const SITE = 'build/test-pages';
const NO_WASM = { 'Content-Security-Policy': "default-src 'self'" };
const WASM_ALLOWED = { 'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

const open = useChromium();

beforeAll(async () => {
  const pages = ['index.html', 'main.js', 'worker.js'].map((file) => `${import.meta.dirname}/pages/${file}`);
  await build({
    entryPoints: [...pages, 'hereabouts/kernels.wasm'],
    entryNames: '[name]',
    outdir: SITE,
    loader: { '.html': 'copy', '.wasm': 'copy' },
    bundle: true,
    format: 'esm',
    logLevel: 'error',
  });
});

/** Runs one of pages/scenarios.js, given by its name and arguments, in a page served with these headers. */
async function inPage(call: [keyof typeof inNode, ...unknown[]], headers = {}) {
  const page = await open(`${await serve(SITE, headers)}#${encodeURIComponent(JSON.stringify(call))}`);
  return { page, ...JSON.parse((await page.locator('output').textContent())!) };
}

/** Engines may round a sine differently, so numbers need only agree to nine digits or so. */
function upToRounding(expected: unknown): unknown {
  return JSON.parse(JSON.stringify(expected), (_, value) =>
    typeof value === 'number' ? expect.closeTo(value, 9 - Math.log10(1 + Math.abs(value))) : value,
  );
}

describe.each(['planar', 'geo'])('the queries in a page, %s', (metric) => {
  const onWasm = () => upToRounding(inNode.queries({ metric, backend: 'wasm' }));
  const onTypeScript = () => upToRounding(inNode.queries({ metric, backend: 'js' }));

  it('agree with Node on WebAssembly', async () => {
    expect((await inPage(['queries', { metric }])).value).toEqual(onWasm());
  });

  it('agree with Node on TypeScript', async () => {
    expect((await inPage(['queries', { metric, backend: 'js' }])).value).toEqual(onTypeScript());
  });

  it('fall back to TypeScript under a policy without wasm-unsafe-eval', async () => {
    expect((await inPage(['queries', { metric }], NO_WASM)).value).toEqual(onTypeScript());
  });

  it('stay on WebAssembly under a policy that allows nothing more than that', async () => {
    expect((await inPage(['queries', { metric }], WASM_ALLOWED)).value).toEqual(onWasm());
  });

  it('need useModule to stay on WebAssembly where bytes may not be compiled', async () => {
    expect((await inPage(['queriesWithoutCompiling', false, { metric }])).value).toEqual(onTypeScript());
    expect((await inPage(['queriesWithoutCompiling', true, { metric }])).value).toEqual(onWasm());
  });

  it('give the same answers in a worker that attaches shared indexes', async () => {
    expect((await inPage(['queriesInWorker', { metric }], ISOLATED)).value).toEqual(onWasm());
  });

  it('give them in a worker on TypeScript too, where the policy bars WebAssembly', async () => {
    expect((await inPage(['queriesInWorker', { metric }], { ...ISOLATED, ...NO_WASM })).value).toEqual(onTypeScript());
  });
});

describe('a page', () => {
  it("is told the cure when it demands backend 'wasm' against its own policy", async () => {
    const { error } = await inPage(['queries', { backend: 'wasm' }], NO_WASM);
    expect(error).toMatchObject({ name: 'HereaboutsError', code: 'UNSUPPORTED' });
    expect(error.message).toContain('wasm-unsafe-eval');
  });

  it('is told which headers are missing when it shares an index without isolation', async () => {
    const { error } = await inPage(['queriesInWorker', {}]);
    expect(error).toMatchObject({ name: 'HereaboutsError', code: 'UNSUPPORTED' });
    for (const [header, value] of Object.entries(ISOLATED)) expect(error.message).toContain(`${header}: ${value}`);
  });

  it('keeps 20,000 small indexes on WebAssembly at under 20 kB each', async () => {
    const [count, size] = [20_000, 50];
    const { page, value } = await inPage(['keepSmallIndexes', count, size]);
    expect(value.working).toBe(count);

    const tools = await page.context().newCDPSession(page);
    await tools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await tools.send('Runtime.getHeapUsage');
    // The memories must at least hold the coordinates, or this measure has missed them.
    expect(value.memoryBytes / count).toBeGreaterThan(16 * size);
    expect((usedSize + backingStorageSize + value.memoryBytes) / count).toBeLessThan(20_000);
  });

  it('reads a Windows spreadsheet export with hereabouts/io', async () => {
    const bytes = Buffer.from('name;Lat;Lon\r\nZürich;47,37;8,54\r\nMalmö;55,6;13\r\n', 'latin1');
    const { value } = await inPage(['parse', [...bytes]]);
    expect(value).toEqual({ points: [8.54, 47.37, 13, 55.6], names: ['Zürich', 'Malmö'], metric: 'geo' });
  });

  it('runs hereabouts/papers, with blocks kept in memory instead of files', async () => {
    const { value } = await inPage(['papers']);
    expect(value).toEqual(upToRounding(await inNode.papers()));
    for (const method of ['mbm', 'fmqm', 'fmbm']) expect(value[method]).toEqual(upToRounding(value.default));
  });
});
