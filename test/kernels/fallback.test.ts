import { describe, expect, it } from 'vitest';
import { inFreshNode } from '../support/node-process.js';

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
