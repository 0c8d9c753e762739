import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { checksum } from '../../src/tree/snapshot/checksum.js';
import { BACKENDS, forAll, scenes, seededRandom, SETUPS } from '../support/generators.js';
import { checkInvariants } from '../support/invariants.js';
import { expectNearest, scanNearest } from '../support/scan.js';

const refused = (message) => expect.objectContaining({ code: 'BAD_SNAPSHOT', message: expect.stringMatching(message) });
const fixture = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/snapshots/${name}`, import.meta.url)));

/** A snapshot that `edit` has changed, with its checksum made to match. */
function resealed(bytes, edit) {
  const copy = bytes.slice();
  const view = new DataView(copy.buffer);
  edit(view);
  view.setUint32(12, checksum(new Int32Array(copy.buffer, 16)), true);
  return copy;
}

describe.each(SETUPS)('a snapshot from $backend, $metric', ({ backend, metric }) => {
  it('keeps ids, updates and the metric, on either backend', () => {
    const nodeSizes = fc.constantFrom(undefined, 5, 256);
    forAll(30, scenes(metric, { maxSize: 1500 }), nodeSizes, fc.constantFrom(...BACKENDS), (scene, nodeSize, other) => {
      const points = [...scene.points];
      const index = PointIndex.from(points, { backend, metric, nodeSize });
      for (let id = 0, updates = scene.random() < 0.3 ? 0 : 20; id < updates; id++) {
        index.insert(points[points.push(scene.place()) - 1]);
        if (id % 2) index.move(id, (points[id] = scene.place()));
        else if (index.remove(id)) points[id] = undefined;
      }
      const opened = PointIndex.fromBytes(index.toBytes(), { backend: other });
      checkInvariants(opened);
      expect([opened.metric, opened.backend]).toEqual([metric, other]);
      expect(points.map((_, id) => opened.point(id))).toEqual(points);
      const from = scene.place();
      expect(opened.nearest(from, { k: 30 })).toEqual(index.nearest(from, { k: 30 }));
      expect(opened.insert(from)).toBe(points.length);
    });
  });
});

// These files were written by format version 1. Never regenerate them: every release must open them.
describe.each(BACKENDS)('format version 1 on %s', (backend) => {
  it('opens a planar index after updates', () => {
    const index = PointIndex.fromBytes(fixture('v1-planar.bin'), { backend });
    const points = Array.from({ length: 41 }, (_, id) => [id % 8, Math.floor(id / 8) + 0.1]);
    Object.assign(points, { 3: undefined, 5: [-1e9, 2.5], 40: undefined });
    expect([index.metric, index.size]).toEqual(['planar', 39]);
    expect(points.map((_, id) => index.point(id))).toEqual(points);
    expectNearest(index.nearest([3, 0], { k: 9 }), scanNearest(points, 'planar', [3, 0]), 9, 'planar');
    expect(index.insert([0, 0])).toBe(41);
  });

  it('opens a geo index with sparse ids and its own node size', () => {
    const index = PointIndex.fromBytes(fixture('v1-geo.bin'), { backend });
    expect([index.metric, index.size, index.point(900)]).toEqual(['geo', 10, [144, 72]]);
    expect(index.nearest([179, -89])).toEqual([{ id: 0, distance: expect.closeTo(111_195.08, 2) }]);
    expect(index.insert([0, 0])).toBe(1000);
  });

  it('opens an empty index', () => {
    const index = PointIndex.fromBytes(fixture('v1-empty.bin'), { backend });
    expect([index.size, index.insert({ lon: 0, lat: 0 }), index.metric]).toEqual([0, 0, 'planar']);
  });
});

describe.each(BACKENDS)('the snapshot reader on %s', (backend) => {
  const bytes = fixture('v1-planar.bin');
  const open = (input) => PointIndex.fromBytes(input, { backend });
  const firstId = 32 + 16 * 39;

  it('takes an ArrayBuffer, a Buffer, and bytes at any offset', () => {
    const larger = Buffer.alloc(bytes.length + 9);
    larger.set(bytes, 5);
    for (const input of [bytes.buffer, Buffer.from(bytes), larger.subarray(5, 5 + bytes.length)]) {
      expect(open(input).point(5)).toEqual([-1e9, 2.5]);
    }
  });

  it('refuses every cut and every flipped bit', () => {
    const codeOf = (input) => {
      try {
        return open(input);
      } catch (error) {
        return error.code;
      }
    };
    const codes = new Set([codeOf(Uint8Array.of(...bytes, 0))]);
    for (let at = 0; at < bytes.length; at++) {
      codes.add(codeOf(bytes.subarray(0, at)));
      for (let bit = 0; bit < 8; bit++) codes.add(codeOf(bytes.with(at, bytes[at] ^ (1 << bit))));
    }
    expect([...codes]).toEqual(['BAD_SNAPSHOT']);
  });

  it.each([
    [/newer/, (view) => view.setUint32(8, 2, true)],
    [/metric/, (view) => view.setUint32(16, 2, true)],
    [/metric/, (view) => view.setUint32(16, 2 ** 32 - 1, true)],
    [/positions/, (view) => view.setUint32(16, 1, true)],
    [/node size/, (view) => view.setUint32(20, 1, true)],
    [/cut short/, (view) => view.setUint32(24, 2 ** 32 - 1, true)],
    [/next id/, (view) => view.setUint32(28, 2 ** 31 + 1, true)],
    [/not below 20/, (view) => view.setUint32(28, 20, true)],
    [/positions/, (view) => view.setFloat64(56, NaN, true)],
    [/positions/, (view) => view.setFloat64(48, -1e200, true)],
    [/id -1/, (view) => view.setInt32(firstId, -1, true)],
    [/twice/, (view) => view.setInt32(firstId, view.getInt32(firstId + 4, true), true)],
  ])('refuses an inconsistent snapshot with a good checksum: %s', (message, edit) => {
    expect(() => open(resealed(bytes, edit))).toThrow(refused(message));
  });

  it('either refuses resealed noise or opens it as a sound index', () => {
    const random = seededRandom(9);
    const outcomes = new Set();
    for (let run = 0; run < 1500; run++) {
      const original = fixture(run % 2 ? 'v1-planar.bin' : 'v1-geo.bin');
      const noisy = resealed(original, (view) => {
        for (let edits = 1 + (run % 3); edits > 0; edits--) {
          view.setUint8(Math.floor(random() ** 2 * original.length), random() < 0.3 ? 255 : random() * 256);
        }
      });
      try {
        const index = open(noisy);
        checkInvariants(index);
        expect(index.nearest([1, 1], { k: 60 })).toHaveLength(index.size);
        outcomes.add('opened');
      } catch (error) {
        outcomes.add(error.code ?? error.message);
      }
    }
    expect([...outcomes].sort()).toEqual(['BAD_SNAPSHOT', 'opened']);
  });
});

it('runs out of ids with a clear error, and stays usable', () => {
  const index = PointIndex.fromBytes(
    resealed(fixture('v1-empty.bin'), (view) => view.setUint32(28, 2 ** 31 - 1, true)),
  );
  expect(index.insert([3, 4])).toBe(2 ** 31 - 1);
  expect(() => index.insert([0, 0])).toThrow(expect.objectContaining({ code: 'TOO_LARGE' }));
  expect(index.nearest([0, 0], { maxDistance: 5 })).toEqual([{ id: 2 ** 31 - 1, distance: 5 }]);
});

it('computes XXH32 as the reference library does', () => {
  const bytesUpTo = (length) => new Int32Array(Uint8Array.from({ length }, (_, i) => i).buffer);
  expect([0, 12, 100].map((length) => checksum(bytesUpTo(length)))).toEqual([0x2cc5d05, 0x606734ab, 0x7f89ba44]);
});
