// The two ways in which the R*-tree relieves an overfull node (Beckmann et al., sections 4.2 and 4.3). Both leave
// their answer in `order`: the offsets of the node's entries, with those that stay in it first.
import { MAX_NODE_SIZE } from '../../kernels/tree/layout.js';
import { ENTRY_LENGTH, MAX_X, MAX_Y, MIN_X, MIN_Y } from '../entries.js';

const MOST_ENTRIES = MAX_NODE_SIZE + 1;

/** The entries of the overfull node. */
export const crowd = new Float64Array(MOST_ENTRIES * ENTRY_LENGTH);
export const order = new Int32Array(MOST_ENTRIES);

const keys = new Float64Array(MOST_ENTRIES);
/** Box i is around `order[0…i]` in `heads`, and around `order[i…]` in `tails`: min x, min y, max x, max y. */
const heads = new Float64Array(4 * MOST_ENTRIES);
const tails = new Float64Array(4 * MOST_ENTRIES);

/** One step of an insertion sort, which suits a nodeful of entries. */
function addInOrder(i: number, key: number): void {
  let at = i;
  for (; at > 0 && keys[at - 1] > key; at--) {
    keys[at] = keys[at - 1];
    order[at] = order[at - 1];
  }
  keys[at] = key;
  order[at] = i * ENTRY_LENGTH;
}

function sweep(boxes: Float64Array, first: number, end: number, step: number): void {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let i = first; i !== end; i += step) {
    const entry = order[i];
    boxes[4 * i] = minX = Math.min(minX, crowd[entry + MIN_X]);
    boxes[4 * i + 1] = minY = Math.min(minY, crowd[entry + MIN_Y]);
    boxes[4 * i + 2] = maxX = Math.max(maxX, crowd[entry + MAX_X]);
    boxes[4 * i + 3] = maxY = Math.max(maxY, crowd[entry + MAX_Y]);
  }
}

function sortBySide(count: number, side: number): void {
  for (let i = 0; i < count; i++) addInOrder(i, crowd[i * ENTRY_LENGTH + side]);
  sweep(heads, 0, count, 1);
  sweep(tails, count - 1, -1, -1);
}

function extent(boxes: Float64Array, i: number, axis: number): number {
  return boxes[4 * i + 2 + axis] - boxes[4 * i + axis];
}

function sharedExtent(cut: number, axis: number): number {
  const head = 4 * (cut - 1) + axis;
  const tail = 4 * cut + axis;
  return Math.max(0, Math.min(heads[head + 2], tails[tail + 2]) - Math.max(heads[head], tails[tail]));
}

/** Orders the entries by the distance of their centres from the node's. `aspect` scales x against y. */
export function orderFromCenter(count: number, aspect: number): void {
  for (let i = 0; i < count; i++) order[i] = i * ENTRY_LENGTH;
  sweep(tails, count - 1, -1, -1);
  for (let i = 0, entry = 0; i < count; i++, entry += ENTRY_LENGTH) {
    const dx = aspect * (crowd[entry + MIN_X] + crowd[entry + MAX_X] - (tails[0] + tails[2]));
    const dy = crowd[entry + MIN_Y] + crowd[entry + MAX_Y] - (tails[1] + tails[3]);
    addInOrder(i, dx * dx + dy * dy);
  }
}

/** The best cut along one axis, and the sum of the margins of all its cuts. */
interface AxisSplit {
  margins: number;
  side: number;
  cut: number;
}

function splitAxis(count: number, minCount: number, aspect: number, firstSide: number, lastSide: number): AxisSplit {
  const split = { margins: 0, side: firstSide, cut: minCount };
  let leastOverlap = Infinity;
  let leastArea = Infinity;
  for (let side = firstSide; side <= lastSide; side++) {
    sortBySide(count, side);
    for (let cut = minCount; cut <= count - minCount; cut++) {
      const headWidth = extent(heads, cut - 1, 0);
      const headHeight = extent(heads, cut - 1, 1);
      const tailWidth = extent(tails, cut, 0);
      const tailHeight = extent(tails, cut, 1);
      split.margins += aspect * (headWidth + tailWidth) + headHeight + tailHeight;
      const overlap = sharedExtent(cut, 0) * sharedExtent(cut, 1);
      const area = headWidth * headHeight + tailWidth * tailHeight;
      if (overlap < leastOverlap || (overlap === leastOverlap && area < leastArea)) {
        leastOverlap = overlap;
        leastArea = area;
        split.side = side;
        split.cut = cut;
      }
    }
  }
  return split;
}

/** Takes the axis with the least margin, then the cut with the least overlap and area. Returns how many entries stay. */
export function orderForSplit(count: number, minCount: number, aspect: number, isLeaf: boolean): number {
  // Sorting points by their highs would repeat the sort by their lows.
  const alongX = splitAxis(count, minCount, aspect, MIN_X, isLeaf ? MIN_X : MAX_X);
  const alongY = splitAxis(count, minCount, aspect, MIN_Y, isLeaf ? MIN_Y : MAX_Y);
  const { side, cut } = alongX.margins <= alongY.margins ? alongX : alongY;
  sortBySide(count, side);
  return cut;
}
