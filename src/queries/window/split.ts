// A cell is a box, its reach, and stands for all the windows that lie within it. These functions cut a cell in two
// that together keep every window.
import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';
import { boundsOf, farEdge, surroundings, type Candidate } from './candidates.js';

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
 * For a group that fits, but not in the cell's nearest window: cuts between windows that hold one of its points and
 * windows that miss it. Returns nothing if the cell has no window beyond the group's own.
 */
export function splitBeside(reach: Box, group: readonly Candidate[], space: WindowSpace): [Box, Box] | undefined {
  const bounds = boundsOf(group);
  const edge = costliestEdge(reach, bounds, space);
  if (edge === undefined) return undefined;
  const axis = edge % 2;
  const outward = edge < 2 ? 1 : -1;
  const side = outward * (axis === 0 ? space.width : space.height);

  // Take a point halfway out among those that windows at this edge miss. Peeling them one by one is quadratic.
  let pivot = bounds[(edge + 2) % 4];
  const halfway = (reach[edge] + side + pivot) / 2;
  for (const point of group) {
    const at = axis === 0 ? point.x : point.y;
    const isBetween = outward * (at - halfway) >= 0 && outward * (pivot - at) > 0;
    if (isBetween && outward * (farEdge(at, -side) - reach[edge]) > 0) pivot = at;
  }
  const limit = farEdge(pivot, -side);
  return edge < 2 ? cut(reach, axis, below(pivot), limit) : cut(reach, axis, limit, above(pivot));
}

/** Of the edges of `reach` that lie beyond the group's windows, the one that adds most distance when moved up to them. */
function costliestEdge(reach: Box, [minX, minY, maxX, maxY]: Box, space: WindowSpace): number | undefined {
  const limits = surroundings([maxX, maxY, minX, minY], space);
  let costliest: number | undefined;
  let farthest = -1;
  for (let edge = 0; edge < 4; edge++) {
    if (edge < 2 ? limits[edge] <= reach[edge] : limits[edge] >= reach[edge]) continue;
    const moved: Box = [...reach];
    moved[edge] = limits[edge];
    const distance = space.distanceToBox(...moved);
    if (distance > farthest) [costliest, farthest] = [edge, distance];
  }
  return costliest;
}
