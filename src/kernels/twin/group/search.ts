// The best points for a group, by branch and bound: depth first, least key first, into a shortlist.
import type { FoldKernels, GroupSearchKernels, MedianKernels } from '../../group/contract.js';
import { ENTRY_WORDS, LINK, MIN, SUM, VALUE, X, Y, Z } from '../../group/layout.js';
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
} from '../../group/search-layout.js';
import { GEO_VECTOR_AXIS, NO_SLOT } from '../../tree/layout.js';
import type { OpenShortlist } from '../shortlist/columns.js';
import { tightenLimit } from '../shortlist/shortlist.js';
import { nearestSlot } from '../tree/nearest.js';
import type { OpenTree } from '../tree/open-tree.js';
import { squareBranch, squareLeaf } from '../tree/scan.js';
import type { Views } from '../views.js';
import { measureBend } from './bend.js';
import { childBounds, needsPlanes } from './child.js';
import { cutBranch, cutLeaf, foldKeys, maxKeyFor } from './keys.js';
import { entryOf, field, isSamePlace, keysOf, pointsOf, setField } from './record.js';

/** Other kernels take a record's address, which is 8 times its first word. */
export function groupSearchKernels(
  views: Views,
  tree: OpenTree,
  shortlist: OpenShortlist,
  kernels: FoldKernels & MedianKernels,
): GroupSearchKernels {
  const { f64, i32 } = views;
  const { foldPoints, findMedian } = kernels;
  const membersFor = childBounds(views, tree, kernels);

  /** Only the last frame can be a leaf's. */
  function frameAt(search: number, depth: number): number {
    return (field(i32, search, FRAMES_FIELD) >>> 3) + (tree.branchColumn + FRAME_HEADER_WORDS) * depth;
  }

  /** Scores the waiting points, and adds those within the limit to the shortlist. */
  function scorePoints(search: number): void {
    const count = field(i32, search, WAITING_FIELD);
    const points = pointsOf(search);
    const end = points + ENTRY_WORDS * count;
    const last = search + LAST_POINT;
    let copies = points;
    while (copies < end && isSamePlace(f64, copies, last)) copies += ENTRY_WORDS;
    if (copies < end) {
      const size = field(i32, search, WAITING_MEMBERS_FIELD);
      foldPoints(
        +tree.isGeo,
        field(i32, search, MEMBERS_FIELD),
        size,
        8 * points,
        count,
        field(i32, search, FOLD_FIELD),
      );
      for (let index = X; index <= VALUE; index++) f64[last + index] = f64[end - ENTRY_WORDS + index];
    }

    const { limit } = shortlist;
    for (let point = points; point < end; point += ENTRY_WORDS) {
      const score = f64[(copies < end ? point : last) + VALUE];
      if (score <= limit) shortlist.add(f64[point + LINK], score);
    }
    if (tightenLimit(shortlist)) f64[search + MAX_KEY] = maxKeyFor(views, tree, search, shortlist.limit);
    setField(i32, search, WAITING_FIELD, 0);
  }

  /** Gives a node a frame, with a key for each entry. */
  function open(search: number, node: number, size: number, limit: number): void {
    const depth = field(i32, search, OPEN_FRAMES_FIELD);
    const frame = frameAt(search, depth);
    const isLeaf = tree.levelOf(node) === 0;
    tree.countVisit(isLeaf ? tree.countOf(node) : 0);
    setField(i32, search, OPEN_FRAMES_FIELD, depth + 1);
    setField(i32, frame, NODE_FIELD, node);
    setField(i32, frame, FRAME_MEMBERS_FIELD, size);
    if (field(i32, search, FOLD_FIELD) !== SUM) {
      foldKeys(views, tree, search, size, node, keysOf(frame));
    } else if (isLeaf) {
      squareLeaf(tree, node, f64, keysOf(frame));
      if (needsPlanes(f64, search, limit)) cutLeaf(f64, tree, search, node, keysOf(frame), limit);
    } else {
      squareBranch(tree, node, f64, keysOf(frame));
      if (needsPlanes(f64, search, limit)) cutBranch(f64, tree, search, node, keysOf(frame), limit);
    }
  }

  /** Makes a leaf's two points of least key wait to be scored, so that the limit falls early. Returns how many. */
  function takePoints(search: number, frame: number): number {
    const { f64: nodes, isGeo, leafColumn } = tree;
    const leaf = field(i32, frame, NODE_FIELD);
    const keys = keysOf(frame);
    const xs = tree.coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0);
    let waiting = 0;
    for (; waiting < POINTS_PER_BATCH; waiting++) {
      const slot = nearestSlot(f64, keys, tree.countOf(leaf), f64[search + MAX_KEY]);
      if (slot === NO_SLOT) break;
      const point = pointsOf(search) + ENTRY_WORDS * waiting;
      f64[keys + slot] = Infinity;
      f64[point + X] = nodes[xs + slot];
      f64[point + Y] = nodes[xs + leafColumn + slot];
      f64[point + Z] = isGeo ? nodes[xs + 2 * leafColumn + slot] : 0;
      f64[point + VALUE] = field(i32, search, FOLD_FIELD) === MIN ? Infinity : 0;
      f64[point + LINK] = tree.linkAt(leaf, slot);
    }
    setField(i32, search, WAITING_FIELD, waiting);
    setField(i32, search, WAITING_MEMBERS_FIELD, field(i32, frame, FRAME_MEMBERS_FIELD));
    return waiting;
  }

  /** Opens a branch's child of least key, unless its box rules it out. Returns false if no child is left. */
  function takeChild(search: number, frame: number, limit: number): boolean {
    const branch = field(i32, frame, NODE_FIELD);
    const slot = nearestSlot(f64, keysOf(frame), tree.countOf(branch), f64[search + MAX_KEY]);
    if (slot === NO_SLOT) return false;
    const size = membersFor(search, frame, slot, limit);
    f64[keysOf(frame) + slot] = Infinity;
    if (size > 0) open(search, tree.addressOf(tree.linkAt(branch, slot)), size, limit);
    return true;
  }

  function aimAtMedian(search: number): void {
    tree.aimAt(f64[search + MEDIAN + X], f64[search + MEDIAN + Y], f64[search + MEDIAN + Z]);
  }

  return {
    startGroupSearch(treeAddress, root, searchAddress, size) {
      const search = searchAddress >>> 3;
      tree.open(treeAddress);
      shortlist.open(field(i32, search, LIST_FIELD));
      if (field(i32, search, FOLD_FIELD) === SUM) {
        const members = field(i32, search, MEMBERS_FIELD);
        const totalWeight = f64[search + TOTAL_WEIGHT];
        const plane = findMedian(+tree.isGeo, members, size, totalWeight, 8 * pointsOf(search), 8 * (search + MEDIAN));
        measureBend(views, tree.isGeo, search, size, plane >>> 3);
        f64.copyWithin(entryOf(search, PLANE_ENTRY), plane >>> 3, (plane >>> 3) + ENTRY_WORDS);
      }
      aimAtMedian(search);
      f64[search + MAX_KEY] = maxKeyFor(views, tree, search, shortlist.limit);
      f64[search + LAST_POINT + X] = NaN;
      setField(i32, search, WAITING_FIELD, 0);
      setField(i32, search, OPEN_FRAMES_FIELD, 0);
      open(search, tree.addressOf(root), size, Infinity);
    },

    advanceGroupSearch(treeAddress, searchAddress, pauses) {
      const search = searchAddress >>> 3;
      tree.open(treeAddress);
      shortlist.open(field(i32, search, LIST_FIELD));
      aimAtMedian(search);
      for (let work = 0; work < WORK_PER_CALL;) {
        if (field(i32, search, WAITING_FIELD) > 0) scorePoints(search);
        const depth = field(i32, search, OPEN_FRAMES_FIELD);
        if (depth === 0) return FINISHED;
        const frame = frameAt(search, depth - 1);
        const isLeaf = tree.levelOf(field(i32, frame, NODE_FIELD)) === 0;
        const hasMore = isLeaf
          ? takePoints(search, frame) === POINTS_PER_BATCH
          : takeChild(search, frame, shortlist.limit);
        if (!hasMore) setField(i32, search, OPEN_FRAMES_FIELD, depth - 1);
        work += field(i32, frame, FRAME_MEMBERS_FIELD) + STEP_WORK;
        if (pauses && field(i32, search, WAITING_FIELD) > 0) return POINTS_WAITING;
      }
      return OUT_OF_WORK;
    },
  };
}
