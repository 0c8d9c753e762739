// What a closer look at a child's box can add to its key, just before the child is opened.
import { EARTH_RADIUS, ROUNDING_SLACK } from '../../../geometry/arc.js';
import type { FoldKernels } from '../../group/contract.js';
import { HIGH, LOW, MIN, SUM, UNDERFLOW_ERROR, VALUE, X, Z } from '../../group/layout.js';
import {
  BOX_ENTRY,
  FOLD_FIELD,
  FRAME_MEMBERS_FIELD,
  MAX_KEY,
  MEAN_CHORD,
  MEDIAN,
  MEMBERS_FIELD,
  NODE_FIELD,
  PLANE_ENTRY,
  TOTAL_WEIGHT,
  WEIGHTED_FIELD,
} from '../../group/search-layout.js';
import { isNearMedian } from '../../group/radius.js';
import { GEO_VECTOR_AXIS } from '../../tree/layout.js';
import type { OpenTree } from '../tree/open-tree.js';
import type { Views } from '../views.js';
import { clearFolds, gatherNear } from './fold.js';
import { cutBranch } from './keys.js';
import { entryOf, field, isSamePlace, keysOf } from './record.js';
import { finishPlane } from './tangent-plane.js';

export function needsPlanes(f64: Float64Array, search: number, limit: number): boolean {
  return limit < Infinity && !isNearMedian(f64[search + MAX_KEY], f64[search + MEAN_CHORD]);
}

/** How many members matter in a child's box, which is 0 if it is ruled out. */
type MembersFor = (search: number, frame: number, slot: number, limit: number) => number;

export function childBounds(
  { f64, i32 }: Views,
  tree: OpenTree,
  { anchorBoxes, addTangents, foldBoxes }: FoldKernels,
): MembersFor {
  function copyBox(branch: number, slot: number, box: number): void {
    const { f64: nodes, isGeo, branchColumn: column } = tree;
    const lows = tree.lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0) + slot;
    for (let axis = X; axis <= Z; axis++) {
      const isFlat = axis === Z && !isGeo;
      f64[box + LOW + axis] = isFlat ? 0 : nodes[lows + 2 * column * axis];
      f64[box + HIGH + axis] = isFlat ? 0 : nodes[lows + 2 * column * axis + column];
    }
  }

  /** Moves the latest plane to a box's place nearest to the median. */
  function movePlane(search: number, box: number, size: number): void {
    const plane = entryOf(search, PLANE_ENTRY);
    anchorBoxes(+tree.isGeo, 8 * box, 1, 8 * (search + MEDIAN));
    if (isSamePlace(f64, box, plane)) return;
    for (let axis = X; axis <= Z; axis++) f64[plane + axis] = f64[box + axis];
    clearFolds(f64, plane, SUM);
    addTangents(+tree.isGeo, field(i32, search, MEMBERS_FIELD), size, 8 * plane, 1);
    finishPlane(f64, plane, +tree.isGeo, size, f64[search + TOTAL_WEIGHT]);
  }

  /** Whether a child is left once the latest plane has moved to its box. That plane may rule out its siblings too. */
  function survivesPlane(search: number, frame: number, slot: number, limit: number): boolean {
    if (!needsPlanes(f64, search, limit) || f64[keysOf(frame) + slot] === 0) return true;
    const branch = field(i32, frame, NODE_FIELD);
    const box = entryOf(search, BOX_ENTRY);
    copyBox(branch, slot, box);
    movePlane(search, box, field(i32, frame, FRAME_MEMBERS_FIELD));
    cutBranch(f64, tree, search, branch, keysOf(frame), limit);
    return f64[keysOf(frame) + slot] < Infinity;
  }

  return function membersFor(search, frame, slot, limit) {
    const size = field(i32, frame, FRAME_MEMBERS_FIELD);
    const fold = field(i32, search, FOLD_FIELD);
    if (fold === SUM) return survivesPlane(search, frame, slot, limit) ? size : 0;
    const hasLooseKeys = tree.isGeo && field(i32, search, WEIGHTED_FIELD) === 1;
    if (limit === Infinity || (fold !== MIN && !hasLooseKeys)) return size;
    const members = field(i32, search, MEMBERS_FIELD);
    const box = entryOf(search, BOX_ENTRY);
    copyBox(field(i32, frame, NODE_FIELD), slot, box);
    if (hasLooseKeys) {
      clearFolds(f64, box, fold);
      foldBoxes(+tree.isGeo, members, size, 8 * box, 1, fold);
      if (f64[box + VALUE] > limit) return 0;
    }
    if (fold !== MIN) return size;
    const longestChord = (limit / (tree.isGeo ? EARTH_RADIUS : 1)) * ROUNDING_SLACK + UNDERFLOW_ERROR;
    return gatherNear(f64, members >>> 3, size, box, longestChord);
  };
}
