import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { groupNearest, PointIndex } from '../../../src/index.js';
import { openBlockStore } from '../../../src/papers/gnn/block-store.js';
import { GroupFile } from '../../../src/papers/gnn/group-file.js';
import { hilbertSorted } from '../../../src/papers/gnn/hilbert.js';
import { fmbm, fmqm } from '../../../src/papers/index.js';
import { Watch } from '../../../src/queries/group/source.js';
import { treeOf } from '../../../src/tree/point-index.js';
import { seededRandom } from '../../support/generators.js';

const random = seededRandom(1);
const scatter = (size) => Float64Array.from({ length: 2 * size }, random);
const index = PointIndex.from(scatter(300));
const group = scatter(200);

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'group-file-'));
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  rmSync(folder, { recursive: true });
});

describe('the Hilbert sort', () => {
  const grid = Float64Array.from({ length: 512 }, (_, at) => (at % 2 ? at >> 5 : (at >> 1) % 16));
  const sorted = hilbertSorted(grid, [0, 0, 15, 15]);

  it('walks a grid one step at a time', () => {
    for (let at = 2; at < sorted.length; at += 2) {
      expect(Math.abs(sorted[at] - sorted[at - 2]) + Math.abs(sorted[at + 1] - sorted[at - 1])).toBe(1);
    }
  });

  it.each([1, 7, 100, 1000])('gives the same order externally, in blocks of %d', async (blockSize) => {
    const [tree, store] = [treeOf(index), openBlockStore()];
    const file = new GroupFile(tree, store, new Watch(tree), blockSize);
    file.append(grid);
    await file.sort();
    const blocks = file.blocks.map(({ offset, size }) => [...store.read(offset, size)]);
    store.close();
    expect(blocks.flat()).toEqual([...sorted]);
    expect(blocks.length).toBe(Math.ceil(256 / blockSize));
  });
});

describe.each(Object.entries({ fmqm, fmbm }))('the block store of %s', (_, method) => {
  /** Runs a search whose filter calls `during`, and notes how many files there were then. */
  function search(during = () => {}, options = {}) {
    const filter = () => {
      search.files = readdirSync(folder).length;
      during();
      return true;
    };
    return method(index, () => [group], { k: 3, blockSize: 32, filter, ...options });
  }

  it('is a temporary file, which is gone after an answer', async () => {
    expect(await search()).toEqual(groupNearest(index, group, { k: 3 }));
    expect([search.files, readdirSync(folder)]).toEqual([1, []]);
  });

  it('is gone after an error', async () => {
    await expect(search(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
    await expect(method(index, () => [group, [[NaN, 0]]])).rejects.toThrow(RangeError);
    expect([search.files, readdirSync(folder)]).toEqual([1, []]);
  });

  it('is gone after an abort', async () => {
    const controller = new AbortController();
    await expect(search(() => controller.abort('stop'), { signal: controller.signal })).rejects.toBe('stop');
    expect([search.files, readdirSync(folder)]).toEqual([1, []]);
  });

  it('is gone after an abort while the source stalls', async () => {
    async function* stalled() {
      yield group;
      await new Promise(() => {});
    }
    const aborted = method(index, stalled, { signal: AbortSignal.timeout(5) });
    await expect(aborted).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(readdirSync(folder)).toEqual([]);
  });

  it('is in memory where there is no file system', async () => {
    vi.stubGlobal('process', Object.create(process, { getBuiltinModule: { value: undefined } }));
    expect(await search()).toEqual(groupNearest(index, group, { k: 3 }));
    expect(search.files).toBe(0);
  });

  it('refuses a block without members', async () => {
    await expect(search(undefined, { blockSize: 0 })).rejects.toThrow(/blockSize must be a whole number, 1 or more/);
  });
});
