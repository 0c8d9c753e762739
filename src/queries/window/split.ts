// A cell is a box, its reach, and stands for all the windows that lie within it. These functions cut a cell in two
// that together keep every window.
import type { Box } from '../../geometry/box.js';
import { windowsAround, type WindowSpace } from '../../geometry/window-space.js';
import { farEdge } from './candidates.js';

const float = new Float64Array(1);
const bits = new BigInt64Array(float.buffer);

/** The least float above `value`. */
function above(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  float[0] = value;
  bits[0] += value > 0 ? 1n : -1n;
  return float[0];
}

function below(value: number): number {
  return -above(-value);
}

/** The two parts of `reach` that end at `lowerEnd` and start at `upperStart`, along an axis. */
function cut(reach: Box, axis: number, lowerEnd: number, upperStart: number): [Box, Box] {
  const lower: Box = [reach[0], reach[1], reach[2], reach[3]];
  const upper: Box = [reach[0], reach[1], reach[2], reach[3]];
  lower[axis + 2] = Math.min(lowerEnd, reach[axis + 2]);
  upper[axis] = Math.max(upperStart, reach[axis]);
  return [lower, upper];
}

/**
 * Cuts across `bounds`, so that neither half reaches both of its ends. Returns nothing if it measures at most `windows`
 * times the window's sides.
 */
export function splitAcross(reach: Box, bounds: Box, space: WindowSpace, windows: number): [Box, Box] | undefined {
  const excessX = bounds[2] - bounds[0] - windows * space.width;
  const excessY = bounds[3] - bounds[1] - windows * space.height;
  if (excessX <= 0 && excessY <= 0) return undefined;
  const axis = excessX >= excessY ? 0 : 1;
  const side = axis === 0 ? space.width : space.height;
  const low = bounds[axis];
  const high = bounds[axis + 2];
  // A window that starts at or before `middle` misses `high`, and any other misses `low`.
  let middle = low + (high - low - side) / 2;
  if (high - middle <= side) middle = low;
  return cut(reach, axis, Math.min(farEdge(middle, side), below(high)), above(middle));
}

/**
 * For a group that fits but whose windows are not the cell's nearest: cuts off the windows that miss one of its
 * outermost points, on the side that leaves the rest farthest away. Returns nothing if every window holds the group.
 */
export function splitBeside(reach: Box, group: Box, space: WindowSpace): [Box, Box] | undefined {
  const around = windowsAround(group, space);
  let best: [Box, Box] | undefined;
  let farthest = -1;
  for (let edge = 0; edge < 4; edge++) {
    const axis = edge % 2;
    const side = axis === 0 ? space.width : space.height;
    const isLow = edge < 2;
    const outermost = group[isLow ? axis + 2 : axis];
    const limit = farEdge(outermost, isLow ? -side : side);
    if (isLow ? limit <= reach[edge] : limit >= reach[edge]) continue;
    const rest: Box = [...reach];
    rest[edge] = around[edge];
    const distance = space.distanceToBox(...rest);
    if (distance <= farthest) continue;
    farthest = distance;
    best = isLow ? cut(reach, axis, below(outermost), limit) : cut(reach, axis, limit, above(outermost));
  }
  return best;
}
