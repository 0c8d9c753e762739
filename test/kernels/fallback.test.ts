import { describe, expect, it } from 'vitest';
import { inCappedNode, inFreshNode } from '../support/node-process.js';

describe('without WebAssembly', () => {
  it("falls back to the twins, and refuses backend 'wasm'", () => {
    const [backend, nearest, radius, attached, refusal] = inFreshNode(['--jitless'], (hereabouts) => {
      const { PointIndex, smallestEnclosingCircle } = hereabouts;
      const points = Float64Array.of(3, 4, 9, 12);
      const index = PointIndex.from(points);
      const results = [index.backend, index.nearest([0, 0]), smallestEnclosingCircle(points).radius];
      results.push(PointIndex.attach(index.share()).size);
      try {
        PointIndex.from(points, { backend: 'wasm' });
      } catch ({ code, message }) {
        results.push({ code, message });
      }
      return results;
    });
    expect([backend, nearest, radius, attached]).toEqual(['js', [{ id: 0, distance: 5 }], 5, 2]);
    expect(refusal).toEqual({ code: 'UNSUPPORTED', message: expect.stringContaining('WebAssembly') });
  });
});

describe('when the engine gives no more WebAssembly memories', () => {
  const fillUp = ({ PointIndex }, backend) => {
    const index = PointIndex.from(Float64Array.from({ length: 700_000 }, Math.random), { backend });
    index.insert([2, 2]);
    WebAssembly.Memory = function () {
      throw new RangeError('could not allocate memory');
    };
    let code;
    try {
      while (index.backend === 'wasm') index.insert([index.size, 0]);
    } catch (error) {
      code = error.code;
    }
    const { size } = index;
    const isWhole = index.range([0, 0, size, 2]).length === size && index.nearest([size, 0])[0].id === size - 1;
    return { code, backend: index.backend, isWhole, canRemove: index.remove(0) };
  };

  it("moves an 'auto' index to the twins", () => {
    expect(inFreshNode([], fillUp, 'auto')).toEqual({ backend: 'js', isWhole: true, canRemove: true });
  });

  it("fails an insert into a 'wasm' index, which stays usable", () => {
    expect(inFreshNode([], fillUp, 'wasm')).toEqual({
      code: 'TOO_LARGE',
      backend: 'wasm',
      isWhole: true,
      canRemove: true,
    });
  });
});

describe('under a cap on the address space', () => {
  it.runIf(process.platform === 'linux')('asks for a WebAssembly memory once, not once for each index', () => {
    const outcome = inCappedNode(4 * 2 ** 20, ({ PointIndex, smallestEnclosingCircle }) => {
      const { Memory } = WebAssembly;
      let refusals = 0;
      WebAssembly.Memory = function (limits) {
        refusals++;
        const memory = new Memory(limits);
        refusals--;
        return memory;
      };
      // Each reading of this clock takes 1 µs, and each refusal 10 ms, however busy the machine is.
      let readings = 0;
      performance.now = () => ++readings / 1000 + 10 * refusals;
      const points = Float64Array.from({ length: 1_000_000 }, (_, i) => i >> 1);
      const groups = PointIndex.groupBy(points, (_, id) => Math.min(id >> 3, 300));
      const found = [groups.get(7), groups.get(300), PointIndex.attach(groups.get(9).share())].map(
        (index) => index.nearest([0, 0])[0].id,
      );
      return { refusals, found, center: smallestEnclosingCircle(points.subarray(0, 6)).center };
    });
    expect(outcome).toEqual({ refusals: expect.toBeOneOf([0, 1]), found: [56, 2400, 72], center: [1, 1] });
  });

  it('goes back to WebAssembly once memories are to be had again', () => {
    const backends = inFreshNode([], ({ PointIndex }) => {
      const { Memory } = WebAssembly;
      let now = 0;
      performance.now = () => now;
      WebAssembly.Memory = function () {
        now += 10;
        throw new RangeError('could not allocate memory');
      };
      const backendAfter = (wait) => ((now += wait), PointIndex.from([[0, 0]]).backend);
      const refused = backendAfter(0);
      WebAssembly.Memory = Memory;
      return [refused, backendAfter(500), backendAfter(500)];
    });
    expect(backends).toEqual(['js', 'js', 'wasm']);
  });
});
