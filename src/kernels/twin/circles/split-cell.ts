// Splits a cell, and keeps the quarters that may hold enough.
import { arcLength } from '../../../geometry/arc.js';
import type { CircleKernels } from '../../circles/contract.js';
import {
  CELL_WORDS,
  CHART,
  ENTRY_WORDS,
  HALF_SIDE,
  LEAST_DISTANCE,
  PADDING,
  SPREAD,
  U,
  U_AXIS,
  V,
  V_AXIS,
  WEIGHT_FIELD,
} from '../../circles/layout.js';
import type { Views } from '../views.js';
import { squared, writeVector } from './point-list.js';
import { outerRadius } from './records.js';

export function splitCellKernels({ f64, i32 }: Views): Pick<CircleKernels, 'splitCell'> {
  function chartSquared(cell: number, u: number, v: number, sign: number): number {
    const gapU = Math.abs(f64[cell + U] - u) - sign * f64[cell + HALF_SIDE];
    const gapV = Math.abs(f64[cell + V] - v) - sign * f64[cell + HALF_SIDE];
    return (gapU > 0 ? gapU * gapU : 0) + (gapV > 0 ? gapV * gapV : 0);
  }

  function quarterSpread(cell: number): number {
    const spread = PADDING * Math.SQRT1_2 * f64[cell + HALF_SIDE];
    return f64[cell + CHART] === 0 ? spread : (2 * spread) / (1 + chartSquared(cell, 0, 0, 1));
  }

  function leastDistance(search: number, cell: number): number {
    const chart = f64[cell + CHART];
    if (chart === 0) return Math.sqrt(chartSquared(cell, f64[search], f64[search + 1], 1));
    const nearest = chartSquared(cell, 0, 0, 1);
    if (nearest > 1) return Infinity;
    const squared = chart > 0 ? nearest : chartSquared(cell, 0, 0, -1);
    const far = 4 / (1 + squared);
    return chart > 0 ? arcLength(squared * far, far) : arcLength(far, squared * far);
  }

  /** Writes the square and the centre of the quarter with this number. */
  function placeQuarter(search: number, cell: number, number: number, quarter: number): void {
    const chart = (f64[quarter + CHART] = f64[cell + CHART]);
    const halfSide = (f64[quarter + HALF_SIDE] = 0.5 * f64[cell + HALF_SIDE]);
    const u = (f64[quarter + U] = f64[cell + U] + (number & 1 ? halfSide : -halfSide));
    const v = (f64[quarter + V] = f64[cell + V] + (number & 2 ? halfSide : -halfSide));
    if (chart === 0) return writeVector(f64, quarter, u, v, 0);
    const scale = 2 / (1 + (u * u + v * v));
    const height = (scale - 1) * chart;
    for (let axis = 0; axis < 3; axis++) {
      const across = u * f64[search + U_AXIS + axis] + v * f64[search + V_AXIS + axis];
      f64[quarter + axis] = across * scale + height * f64[search + axis];
    }
  }

  /** A bit for each quarter whose centre has `needed` of the weight within `outer`. */
  function weighQuarters(quarters: number, list: number, length: number, outer: number, needed: number): number {
    const b = quarters + CELL_WORDS;
    const c = b + CELL_WORDS;
    const d = c + CELL_WORDS;
    // prettier-ignore
    const ax = f64[quarters], ay = f64[quarters + 1], az = f64[quarters + 2], bx = f64[b], by = f64[b + 1], bz = f64[b + 2],
      cx = f64[c], cy = f64[c + 1], cz = f64[c + 2], dx = f64[d], dy = f64[d + 1], dz = f64[d + 2];
    // prettier-ignore
    let aWeight = 0, bWeight = 0, cWeight = 0, dWeight = 0;
    for (let entry = list, end = list + ENTRY_WORDS * length; entry < end; entry += ENTRY_WORDS) {
      const x = f64[entry];
      const y = f64[entry + 1];
      const z = f64[entry + 2];
      const limit = outer + f64[entry + SPREAD];
      const weight = i32[2 * entry + WEIGHT_FIELD];
      aWeight += weight & -(squared(x - ax, y - ay, z - az) <= limit * limit);
      bWeight += weight & -(squared(x - bx, y - by, z - bz) <= limit * limit);
      cWeight += weight & -(squared(x - cx, y - cy, z - cz) <= limit * limit);
      dWeight += weight & -(squared(x - dx, y - dy, z - dz) <= limit * limit);
    }
    return (
      +(aWeight >= needed) | (+(bWeight >= needed) << 1) | (+(cWeight >= needed) << 2) | (+(dWeight >= needed) << 3)
    );
  }

  function swapCells(a: number, b: number): void {
    for (let word = 0; word <= LEAST_DISTANCE; word++) {
      const value = f64[a + word];
      f64[a + word] = f64[b + word];
      f64[b + word] = value;
    }
  }

  return {
    splitCell(searchAddress, cellAddress, list, length, needed, quartersAddress) {
      const search = searchAddress >>> 3;
      const cell = cellAddress >>> 3;
      const quarters = quartersAddress >>> 3;
      const spread = quarterSpread(cell);
      const outer = outerRadius(f64, search, f64[cell + U], f64[cell + V], spread);
      for (let number = 0; number < 4; number++) placeQuarter(search, cell, number, quarters + CELL_WORDS * number);
      const kept = weighQuarters(quarters, list >>> 3, length, outer, needed);
      let end = quarters;
      for (let bit = 1, quarter = quarters; bit <= kept; bit *= 2, quarter += CELL_WORDS) {
        if ((kept & bit) === 0) continue;
        const distance = leastDistance(search, quarter);
        f64[quarter + SPREAD] = spread;
        f64[quarter + LEAST_DISTANCE] = distance;
        if (quarter !== end) swapCells(quarter, end);
        for (let at = end; at > quarters && f64[at - CELL_WORDS + LEAST_DISTANCE] > distance; at -= CELL_WORDS) {
          swapCells(at, at - CELL_WORDS);
        }
        end += CELL_WORDS;
      }
      return (end - quarters) / CELL_WORDS;
    },
  };
}
