// What a closer look at a child's box can add to its key, just before the child is opened.
import { EARTH_RADIUS, ROUNDING_SLACK } from '../../src/geometry/arc';
import { HIGH, LOW, MIN, SUM, UNDERFLOW_ERROR, VALUE, X, Z } from '../../src/kernels/group/layout';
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
} from '../../src/kernels/group/search-layout';
import { isNearMedian } from '../../src/kernels/group/radius';
import { GEO_VECTOR_AXIS } from '../../src/kernels/tree/layout';
import { field, setWord, word } from '../record';
import { branchColumn, isGeo, lowsOf } from '../tree/open-tree';
import { addTangents, anchorBoxes, clearFolds, foldBoxes, gatherNear } from './fold';
import { cutBranch } from './keys';
import { entryOf, isSamePlace, keysOf } from './record';
import { Plane } from './tangent-plane';

export function needsPlanes(search: usize, limit: f64): bool {
  return limit < Infinity && !isNearMedian(word(search, MAX_KEY), word(search, MEAN_CHORD));
}

function copyBox(branch: usize, offset: usize, box: usize): void {
  const lows = lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0) + offset;
  for (let axis = X; axis <= Z; axis++) {
    const isFlat = axis == Z && !isGeo;
    setWord(box, LOW + axis, isFlat ? 0 : load<f64>(lows + 2 * branchColumn * axis));
    setWord(box, HIGH + axis, isFlat ? 0 : load<f64>(lows + 2 * branchColumn * axis + branchColumn));
  }
}

/** Moves the latest plane to a box's place nearest to the median. */
function movePlane(search: usize, box: usize, size: i32): void {
  const plane = entryOf(search, PLANE_ENTRY);
  anchorBoxes(isGeo, box, 1, search + 8 * MEDIAN);
  if (isSamePlace(box, plane)) return;
  for (let axis = X; axis <= Z; axis++) setWord(plane, axis, word(box, axis));
  clearFolds(plane, SUM);
  addTangents(isGeo, field(search, MEMBERS_FIELD), size, plane, 1);
  Plane.finishPlane(plane, plane, isGeo, size, word(search, TOTAL_WEIGHT));
}

/** Whether a child is left once the latest plane has moved to its box. That plane may rule out its siblings too. */
function survivesPlane(search: usize, frame: usize, offset: usize, limit: f64): bool {
  // The plane at the median is flat, and rules nothing out.
  if (!needsPlanes(search, limit) || load<f64>(keysOf(frame) + offset) == 0) return true;
  const branch: usize = field(frame, NODE_FIELD);
  const box = entryOf(search, BOX_ENTRY);
  copyBox(branch, offset, box);
  movePlane(search, box, field(frame, FRAME_MEMBERS_FIELD));
  cutBranch(search, branch, keysOf(frame), limit);
  return load<f64>(keysOf(frame) + offset) < Infinity;
}

/** How many members matter in a child's box, which is 0 if it is ruled out. */
export function membersFor(search: usize, frame: usize, offset: usize, limit: f64): i32 {
  const size = field(frame, FRAME_MEMBERS_FIELD);
  const fold = field(search, FOLD_FIELD);
  if (fold == SUM) return survivesPlane(search, frame, offset, limit) ? size : 0;
  // Keys are as tight as a box allows, but for weighted arcs.
  const hasLooseKeys = isGeo && field(search, WEIGHTED_FIELD) == 1;
  if (limit == Infinity || (fold != MIN && !hasLooseKeys)) return size;
  const members = field(search, MEMBERS_FIELD);
  const box = entryOf(search, BOX_ENTRY);
  copyBox(field(frame, NODE_FIELD), offset, box);
  if (hasLooseKeys) {
    clearFolds(box, fold);
    foldBoxes(isGeo, members, size, box, 1, fold);
    if (word(box, VALUE) > limit) return 0;
  }
  if (fold != MIN) return size;
  // A chord is no longer than its arc.
  return gatherNear(members, size, box, (limit / (isGeo ? EARTH_RADIUS : 1)) * ROUNDING_SLACK + UNDERFLOW_ERROR);
}
