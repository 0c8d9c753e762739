import { Cell, gapSquared, PADDING, type CircleSpace } from '../circle-space.js';
import { LEAST_LENGTH } from '../vector.js';

export const PLANE_CIRCLES: CircleSpace = {
  convexRadius: Infinity,
  chordSquared: (distance) => (distance < 0 ? -1 : distance * distance),
  rounding: ({ x, y }) => Number.EPSILON * (Math.abs(x) + Math.abs(y)) + LEAST_LENGTH,
  cover([minX, minY, maxX, maxY], margin, query) {
    const side = Math.max(maxX - minX, maxY - minY) + 2 * margin + 1024 * this.rounding({ x: minX, y: minY, z: 0 }, 0);
    // Twice as wide as needed, since its centre moves to a multiple of its half side.
    const halfSide = 2 ** Math.ceil(Math.log2(side));
    const snap = (low: number, high: number): number => Math.round((low + high) / 2 / halfSide) * halfSide;
    return [new Cell().place(this, query, 0, snap(minX, maxX), snap(minY, maxY), halfSide)];
  },
  measure(cell, query) {
    cell.x = cell.u;
    cell.y = cell.v;
    cell.z = 0;
    cell.extent = PADDING * cell.halfSide;
    cell.blur = 0;
    cell.spread = Math.SQRT2 * cell.extent;
    cell.bound = Math.sqrt(gapSquared(query.x - cell.x, query.y - cell.y, 0, cell.extent));
  },
};
