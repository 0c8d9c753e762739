// Splits a cell, and keeps the quarters that may hold enough. Each vector has a left and a right quarter.
import { arcLength } from '../../src/geometry/arc';
import {
  CELL_WORDS,
  CHART,
  HALF_SIDE,
  LEAST_DISTANCE,
  PADDING,
  SPREAD,
  U,
  U_AXIS,
  V,
  V_AXIS,
  WEIGHT_FIELD,
} from '../../src/kernels/circles/layout';
import { Lanes } from '../lanes';
import { xOf, yOf } from './point-list';
import { ENTRY_BYTES, floatAt, outerRadius } from './records';

const CELL_BYTES: usize = 8 * CELL_WORDS;

/** The least squared distance on the chart from (u, v) to a cell. With a `sign` of −1, the greatest. */
function chartSquared(cell: usize, u: f64, v: f64, sign: f64): f64 {
  const offsets = f64x2.abs(f64x2.sub(v128.load(cell, 8 * U), f64x2(u, v)));
  const gaps = f64x2.pmax(f64x2.sub(offsets, f64x2.splat(sign * floatAt(cell, HALF_SIDE))), f64x2.splat(0));
  const squares = f64x2.mul(gaps, gaps);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

/** The spread of each quarter. A stereographic chart's scale is 2 / (1 + u² + v²). */
function quarterSpread(cell: usize): f64 {
  const spread = PADDING * Math.SQRT1_2 * floatAt(cell, HALF_SIDE);
  return floatAt(cell, CHART) == 0 ? spread : (2 * spread) / (1 + inline.always(chartSquared(cell, 0, 0, 1)));
}

/** From the query to the nearest centre in a cell, or ∞ if the other chart has all of them. */
function leastDistance(search: usize, cell: usize): f64 {
  const chart = floatAt(cell, CHART);
  if (chart == 0) return sqrt(inline.always(chartSquared(cell, xOf(search), yOf(search), 1)));
  const nearest = inline.always(chartSquared(cell, 0, 0, 1));
  if (nearest > 1) return Infinity;
  const squared = chart > 0 ? nearest : chartSquared(cell, 0, 0, -1);
  const far = 4 / (1 + squared);
  return chart > 0 ? arcLength(squared * far, far) : arcLength(far, squared * far);
}

/** Writes the two quarters of the row at `v`. */
function placeRow(search: usize, cell: usize, v: f64, spread: f64, left: usize): void {
  const right = left + CELL_BYTES;
  const chart = floatAt(cell, CHART);
  const halfSide = 0.5 * floatAt(cell, HALF_SIDE);
  const us = f64x2(floatAt(cell, U) - halfSide, floatAt(cell, U) + halfSide);
  const vs = f64x2.splat(v);
  if (chart == 0) {
    Lanes.store(left, right, 0, us);
    Lanes.store(left, right, 1, vs);
    Lanes.store(left, right, 2, f64x2.splat(0));
  } else {
    const ones = f64x2.splat(1);
    const scales = f64x2.div(f64x2.splat(2), f64x2.add(ones, Lanes.square2(us, vs)));
    const heights = f64x2.mul(f64x2.sub(scales, ones), f64x2.splat(chart));
    for (let axis = 0; axis < 3; axis++) {
      const words = search + 8 * axis;
      const across = Lanes.addProduct(
        f64x2.mul(us, v128.load64_splat(words, 8 * U_AXIS)),
        vs,
        v128.load64_splat(words, 8 * V_AXIS),
      );
      Lanes.store(left, right, axis, Lanes.addProduct(f64x2.mul(across, scales), heights, v128.load64_splat(words)));
    }
  }
  Lanes.store(left, right, SPREAD, f64x2.splat(spread));
  v128.store(left, v128.shuffle<f64>(us, vs, 0, 2), 8 * U);
  v128.store(right, v128.shuffle<f64>(us, vs, 1, 3), 8 * U);
  Lanes.store(left, right, HALF_SIDE, f64x2.splat(halfSide));
  Lanes.store(left, right, CHART, f64x2.splat(chart));
}

/** In each lane, the weight of the entries that come within `outer` of that quarter's centre. */
function weighQuarters(quarters: usize, list: usize, length: u32, outer: f64): v128 {
  const second = quarters + CELL_BYTES;
  const third = second + CELL_BYTES;
  const fourth = third + CELL_BYTES;
  const lowXs = Lanes.load(quarters, second, 0);
  const lowYs = Lanes.load(quarters, second, 1);
  const lowZs = Lanes.load(quarters, second, 2);
  const highXs = Lanes.load(third, fourth, 0);
  const highYs = Lanes.load(third, fourth, 1);
  const highZs = Lanes.load(third, fourth, 2);
  const outers = f64x2.splat(outer);
  let lowWeights = i64x2.splat(0);
  let highWeights = i64x2.splat(0);
  for (let entry = list, end = list + ENTRY_BYTES * length; entry < end; entry += ENTRY_BYTES) {
    const x = v128.load64_splat(entry);
    const y = v128.load64_splat(entry, 8);
    const z = v128.load64_splat(entry, 16);
    const limit = f64x2.add(outers, v128.load64_splat(entry, 8 * SPREAD));
    const limitSquared = f64x2.mul(limit, limit);
    const weight = v128.load32_splat(entry, 4 * WEIGHT_FIELD);
    const low = Lanes.square3(f64x2.sub(x, lowXs), f64x2.sub(y, lowYs), f64x2.sub(z, lowZs));
    const high = Lanes.square3(f64x2.sub(x, highXs), f64x2.sub(y, highYs), f64x2.sub(z, highZs));
    lowWeights = i32x4.add(lowWeights, v128.and(weight, f64x2.le(low, limitSquared)));
    highWeights = i32x4.add(highWeights, v128.and(weight, f64x2.le(high, limitSquared)));
  }
  return v128.shuffle<i32>(lowWeights, highWeights, 0, 2, 4, 6);
}

function swapCells(a: usize, b: usize): void {
  for (let at: usize = 0; at < CELL_BYTES; at += 16) {
    const words = v128.load(a + at);
    v128.store(a + at, v128.load(b + at));
    v128.store(b + at, words);
  }
}

export function splitCell(search: usize, cell: usize, list: usize, length: u32, needed: i32, quarters: usize): i32 {
  const spread = quarterSpread(cell);
  const v = floatAt(cell, V);
  const step = 0.5 * floatAt(cell, HALF_SIDE);
  placeRow(search, cell, v - step, spread, quarters);
  placeRow(search, cell, v + step, spread, quarters + 2 * CELL_BYTES);
  const weights = weighQuarters(quarters, list, length, outerRadius(search, floatAt(cell, U), v, spread));

  let end = quarters;
  for (let kept = i32x4.bitmask(i32x4.ge_s(weights, i32x4.splat(needed))); kept != 0; kept &= kept - 1) {
    const quarter = quarters + CELL_BYTES * ctz(kept);
    const distance = leastDistance(search, quarter);
    store<f64>(quarter, distance, 8 * LEAST_DISTANCE);
    if (quarter != end) swapCells(quarter, end);
    for (let at = end; at > quarters && floatAt(at - CELL_BYTES, LEAST_DISTANCE) > distance; at -= CELL_BYTES) {
      swapCells(at, at - CELL_BYTES);
    }
    end += CELL_BYTES;
  }
  return i32((end - quarters) / CELL_BYTES);
}
