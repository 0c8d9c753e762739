// A cell is a box, and stands for all the windows that lie within it.
import type { Box } from '../../geometry/box.js';
import type { Position } from '../../geometry/vector.js';
import type { WindowSpace } from '../../geometry/window-space.js';
import { isLowerNearer, lowerEnd, overhang, upperStart } from '../../kernels/window/cuts.js';
import type { Candidate } from './candidates.js';

export interface Cell {
  readonly box: Box;
  /** At most the distance of any allowed group whose nearest window is in the cell. */
  readonly bound: number;
}

/** What a search of one cell found, among the groups that are nearer than a cutoff. */
export interface Solution {
  /** The best group of the candidates, in order of key. */
  readonly group: Candidate[] | undefined;
  /** The group's distance, or without one the cutoff. */
  readonly distance: number;
  /** The cell's new lower bound. It is below `distance` only if the cell ran out of candidates. */
  readonly bound: number;
}

/**
 * Cuts a box so that neither half holds both `place` and all of `bounds`, while every window stays in one of them. The
 * half on the side of `place` comes last. Returns nothing if one window can hold both. `count` points lie in `bounds`.
 */
export function halve(box: Box, bounds: Box, place: Position, space: WindowSpace, count: number): Box[] | undefined {
  const overX = overhang(bounds[0], bounds[2], place[0], space.width);
  const overY = overhang(bounds[1], bounds[3], place[1], space.height);
  if (overX <= 0 && overY <= 0) return undefined;
  const axis = overX >= overY ? 0 : 1;
  const side = axis === 0 ? space.width : space.height;
  const low = bounds[axis];
  const high = bounds[axis + 2];
  const lower: Box = [box[0], box[1], box[2], box[3]];
  const upper: Box = [box[0], box[1], box[2], box[3]];
  lower[axis + 2] = lowerEnd(low, high, place[axis], side, count);
  upper[axis] = upperStart(low, high, place[axis], side, count);
  return isLowerNearer(low, high, place[axis]) ? [upper, lower] : [lower, upper];
}
