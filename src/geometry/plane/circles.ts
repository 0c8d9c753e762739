import type { CircleSpace } from '../circle-space.js';
import { LEAST_LENGTH } from '../vector.js';

export const PLANE_CIRCLES: CircleSpace = {
  convexRadius: Infinity,
  roundingGrowth: Number.EPSILON,
  chordSquared: (distance) => (distance < 0 ? -1 : distance * distance),
  chordSlope: () => 1,
  rounding: ({ x, y }) => Number.EPSILON * (Math.abs(x) + Math.abs(y)) + LEAST_LENGTH,
  axes: () => [
    { x: 1, y: 0, z: 0 },
    { x: 0, y: 1, z: 0 },
  ],
  cover([minX, minY, maxX, maxY], margin) {
    const side = Math.max(maxX - minX, maxY - minY) + 2 * margin + 1024 * this.rounding({ x: minX, y: minY, z: 0 }, 0);
    // Twice as wide as needed, since its centre moves to a multiple of its half side.
    const halfSide = 2 ** Math.ceil(Math.log2(side));
    const snap = (low: number, high: number): number => Math.round((low + high) / 2 / halfSide) * halfSide;
    return [{ chart: 0, u: snap(minX, maxX), v: snap(minY, maxY), halfSide }];
  },
};
