import { describe, expect, it } from 'vitest';
import { groupNearest, PointIndex } from '../../src/index.js';
import { gcp, mqm } from '../../src/papers/index.js';

const ring = (size, radius) => Array.from({ length: size }, (_, i) => [radius * Math.cos(i), radius * Math.sin(i)]);

describe('a small group at the centre of a ring of points, where all pairs are about equally far', () => {
  const index = PointIndex.from(ring(20_000, 1000), { nodeSize: 256 });
  const group = ring(5000, 0.001);

  it.each([
    ['gcp', () => gcp(index, PointIndex.from(group))],
    ['mqm', () => mqm(index, group)],
  ])('stops %s at its memory cap, and leaves the index usable', (_, search) => {
    expect(search).toThrow(expect.objectContaining({ code: 'TOO_LARGE' }));
    expect(groupNearest(index, [[1000, 0]])).toEqual([{ id: 0, distance: 0 }]);
  });
});
