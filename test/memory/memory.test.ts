import { describe, expect, it } from 'vitest';
import { allocateBlock } from '../../src/memory/arena.js';
import { createHeap } from '../../src/memory/heap.js';
import { withWorkspace } from '../../src/memory/workspace.js';
import { BACKENDS, seededRandom } from '../support/generators.js';

describe.each(BACKENDS)('memory on %s', (backend) => {
  it('never overlaps live blocks, and joins released ones', () => {
    const random = seededRandom(1);
    const live = [];
    for (let step = 0; step < 3000; step++) {
      if (live.length > 100) live.splice(Math.floor(random() * live.length), 1)[0].release();
      live.push(allocateBlock(backend, 20_000 + Math.floor(random() ** 4 * 100_000)));
    }
    const [first] = live.sort((a, b) => a.address - b.address);
    expect(live.every(({ heap }) => heap === first.heap)).toBe(true);
    expect(live.slice(1).every(({ address }, i) => address >= live[i].address + live[i].byteLength)).toBe(true);

    for (const block of live) block.release();
    // These fill the arena to its last byte.
    const filling = Array.from({ length: 256 }, () => allocateBlock(backend, 2 ** 17));
    expect(filling.every(({ heap }) => heap === first.heap)).toBe(true);
  });

  it('keeps no block beside one of over eight times its size, but for the tiniest', () => {
    const sizes = Array.from({ length: 60 }, (_, step) => Math.round(256 * 1.2 ** step));
    const blocks = sizes.map((size) => allocateBlock(backend, size));
    const firstBeside = (block) => blocks.find(({ heap }) => heap === block.heap);
    expect(blocks.filter((block) => block.byteLength > 8 * firstBeside(block).byteLength)).toEqual([]);
  });

  it('keeps an outer loan intact through inner ones, and takes a loan back after a throw', () => {
    withWorkspace(backend, 80, (outer) => {
      const kept = outer.floats(10).fill(1);
      const addressOfLoan = () => withWorkspace(backend, 80, (inner) => inner.floats(10).fill(2).byteOffset);
      const address = addressOfLoan();
      expect(() => withWorkspace(backend, 16, (inner) => inner.floats(10))).toThrow(/more workspace/);
      expect([addressOfLoan(), [...kept]]).toEqual([address, Array(10).fill(1)]);
    });
  });

  it('refuses more than 4 GiB', () => {
    expect(() => createHeap(backend, 2 ** 32)).toThrow(expect.objectContaining({ code: 'TOO_LARGE' }));
  });
});
