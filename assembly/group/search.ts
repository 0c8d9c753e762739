// The best points for a group, by branch and bound: depth first, least key first, into a shortlist.
import { LINK, MIN, SUM, VALUE, X, Y, Z } from '../../src/kernels/group/layout';
import {
  FINISHED,
  FOLD_FIELD,
  FRAME_HEADER_WORDS,
  FRAME_MEMBERS_FIELD,
  FRAMES_FIELD,
  LAST_POINT,
  LIST_FIELD,
  MAX_KEY,
  MEDIAN,
  MEMBERS_FIELD,
  NODE_FIELD,
  OPEN_FRAMES_FIELD,
  OUT_OF_WORK,
  PLANE_ENTRY,
  POINTS_PER_BATCH,
  POINTS_WAITING,
  STEP_WORK,
  TOTAL_WEIGHT,
  WAITING_FIELD,
  WAITING_MEMBERS_FIELD,
  WORK_PER_CALL,
} from '../../src/kernels/group/search-layout';
import { GEO_VECTOR_AXIS, NO_SLOT } from '../../src/kernels/tree/layout';
import { distancesOf, idsOf, lengthOf, limitOf, setLength } from '../shortlist/columns';
import { tightenLimit } from '../shortlist/shortlist';
import { nearestSlot } from '../tree/least';
import { field, setField, setWord, word } from '../record';
import {
  addressOf,
  branchColumn,
  coordinatesOf,
  countOf,
  countVisit,
  isGeo,
  leafColumn,
  levelOf,
  linkAt,
  openTree,
} from '../tree/open-tree';
import { aimAt, squareBranch, squareLeaf } from '../tree/scan';
import { ENTRY_BYTES, foldPoints } from './fold';
import { cutBranch, cutLeaf, foldBranchKeys, foldLeafKeys, maxKeyFor } from './keys';
import { membersFor, needsPlanes } from './child';
import { measureBend } from './bend';
import { findMedian } from './median';
import { entryOf, isSamePlace, keysOf, pointsOf } from './record';

/** Only the last frame can be a leaf's. */
function frameAt(search: usize, depth: i32): usize {
  return usize(field(search, FRAMES_FIELD)) + (branchColumn + 8 * FRAME_HEADER_WORDS) * depth;
}

/** Scores the waiting points, and adds those within the limit to the shortlist. */
function scorePoints(search: usize): void {
  const count = field(search, WAITING_FIELD);
  const points = pointsOf(search);
  const end = points + ENTRY_BYTES * count;
  const last = search + 8 * LAST_POINT;
  let copies = points;
  while (copies < end && inline.always(isSamePlace(copies, last))) copies += ENTRY_BYTES;
  if (copies < end) {
    const size = field(search, WAITING_MEMBERS_FIELD);
    foldPoints(isGeo, field(search, MEMBERS_FIELD), size, points, count, field(search, FOLD_FIELD));
    for (let index = X; index <= VALUE; index++) setWord(last, index, word(end - ENTRY_BYTES, index));
  }

  const list: usize = field(search, LIST_FIELD);
  const limit = limitOf(list);
  let length = lengthOf(list);
  for (let point = points; point < end; point += ENTRY_BYTES) {
    const score = word(copies < end ? point : last, VALUE);
    store<f64>(distancesOf(list) + 8 * length, score);
    store<i32>(idsOf(list) + 4 * length, i32(word(point, LINK)));
    length += i32(score <= limit);
  }
  setLength(list, length);
  if (tightenLimit(list)) setWord(search, MAX_KEY, maxKeyFor(search, limitOf(list)));
  setField(search, WAITING_FIELD, 0);
}

/** Gives a node a frame, with a key for each entry. */
function open(search: usize, node: usize, size: i32, limit: f64): void {
  const depth = field(search, OPEN_FRAMES_FIELD);
  const frame = frameAt(search, depth);
  const isLeaf = levelOf(node) == 0;
  countVisit(isLeaf ? countOf(node) : 0);
  setField(search, OPEN_FRAMES_FIELD, depth + 1);
  setField(frame, NODE_FIELD, i32(node));
  setField(frame, FRAME_MEMBERS_FIELD, size);
  if (field(search, FOLD_FIELD) != SUM) {
    if (isLeaf) foldLeafKeys(search, size, node, keysOf(frame));
    else foldBranchKeys(search, size, node, keysOf(frame));
  } else if (isLeaf) {
    squareLeaf(node, keysOf(frame));
    if (needsPlanes(search, limit)) cutLeaf(search, node, keysOf(frame), limit);
  } else {
    squareBranch(node, keysOf(frame));
    if (needsPlanes(search, limit)) cutBranch(search, node, keysOf(frame), limit);
  }
}

/** Makes a leaf's two points of least key wait to be scored, so that the limit falls early. Returns how many. */
function takePoints(search: usize, frame: usize): i32 {
  const leaf: usize = field(frame, NODE_FIELD);
  const keys = keysOf(frame);
  const xs = coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0);
  let waiting = 0;
  for (; waiting < POINTS_PER_BATCH; waiting++) {
    const slot = inline.always(nearestSlot(keys, leafColumn, word(search, MAX_KEY)));
    if (slot == NO_SLOT) break;
    const at: usize = 8 * slot;
    const point = pointsOf(search) + ENTRY_BYTES * waiting;
    store<f64>(keys + at, Infinity);
    setWord(point, X, load<f64>(xs + at));
    setWord(point, Y, load<f64>(xs + leafColumn + at));
    setWord(point, Z, isGeo ? load<f64>(xs + 2 * leafColumn + at) : 0);
    setWord(point, VALUE, field(search, FOLD_FIELD) == MIN ? Infinity : 0);
    setWord(point, LINK, linkAt(leaf, at));
  }
  setField(search, WAITING_FIELD, waiting);
  setField(search, WAITING_MEMBERS_FIELD, field(frame, FRAME_MEMBERS_FIELD));
  return waiting;
}

/** Opens a branch's child of least key, unless its box rules it out. Returns false if no child is left. */
function takeChild(search: usize, frame: usize, limit: f64): bool {
  const slot = inline.always(nearestSlot(keysOf(frame), branchColumn, word(search, MAX_KEY)));
  if (slot == NO_SLOT) return false;
  const offset: usize = 8 * slot;
  const size = membersFor(search, frame, offset, limit);
  store<f64>(keysOf(frame) + offset, Infinity);
  if (size > 0) open(search, addressOf(linkAt(field(frame, NODE_FIELD), offset)), size, limit);
  return true;
}

function aimAtMedian(search: usize): void {
  aimAt(word(search, MEDIAN + X), word(search, MEDIAN + Y), word(search, MEDIAN + Z));
}

export function startGroupSearch(tree: usize, root: u32, search: usize, size: i32): void {
  openTree(tree);
  if (field(search, FOLD_FIELD) == SUM) {
    const members = field(search, MEMBERS_FIELD);
    const plane = findMedian(isGeo, members, size, word(search, TOTAL_WEIGHT), pointsOf(search), search + 8 * MEDIAN);
    measureBend(search, size, plane);
    for (let at: usize = 0; at < ENTRY_BYTES; at += 16)
      v128.store(entryOf(search, PLANE_ENTRY) + at, v128.load(plane + at));
  }
  aimAtMedian(search);
  setWord(search, MAX_KEY, maxKeyFor(search, limitOf(field(search, LIST_FIELD))));
  setWord(search, LAST_POINT + X, NaN);
  setField(search, WAITING_FIELD, 0);
  setField(search, OPEN_FRAMES_FIELD, 0);
  open(search, addressOf(root), size, Infinity);
}

export function advanceGroupSearch(tree: usize, search: usize, pauses: bool): i32 {
  openTree(tree);
  aimAtMedian(search);
  for (let work = 0; work < WORK_PER_CALL;) {
    if (field(search, WAITING_FIELD) > 0) scorePoints(search);
    const depth = field(search, OPEN_FRAMES_FIELD);
    if (depth == 0) return FINISHED;
    const frame = frameAt(search, depth - 1);
    const limit = limitOf(field(search, LIST_FIELD));
    const isLeaf = levelOf(field(frame, NODE_FIELD)) == 0;
    const hasMore = isLeaf ? takePoints(search, frame) == POINTS_PER_BATCH : takeChild(search, frame, limit);
    if (!hasMore) setField(search, OPEN_FRAMES_FIELD, depth - 1);
    work += field(frame, FRAME_MEMBERS_FIELD) + STEP_WORK;
    if (pauses && field(search, WAITING_FIELD) > 0) return POINTS_WAITING;
  }
  return OUT_OF_WORK;
}
