// ChooseSubtree of the R*-tree (Beckmann, Kriegel, Schneider and Seeger, 1990, section 4.1).
import { positivePart } from '../../geometry/box.js';
import { MAX_NODE_SIZE } from '../../kernels/tree/layout.js';
import { MAX_X, MAX_Y, MIN_X, MIN_Y } from '../entries.js';
import type { Tree } from '../tree.js';

/** The length that two intervals share. */
function shared(low: number, high: number, otherLow: number, otherHigh: number): number {
  return positivePart(Math.min(high, otherHigh) - Math.max(low, otherLow));
}

/** The smallest child that holds the entry already, or −1. It grows in nothing, so no other child can beat it. */
function smallestHolder(tree: Tree, branch: number, entries: Float64Array, entry: number): number {
  const { f64 } = tree;
  const { firstColumn, axisStep, toHighs } = tree.branchShape;
  const minX = entries[entry + MIN_X];
  const maxX = entries[entry + MAX_X];
  const minY = entries[entry + MIN_Y];
  const maxY = entries[entry + MAX_Y];
  let best = -1;
  let leastArea = Infinity;
  for (let slot = 0, count = tree.count(branch), x = branch + firstColumn; slot < count; slot++, x++) {
    const y = x + axisStep;
    if (+(f64[x] <= minX) & +(f64[x + toHighs] >= maxX) & +(f64[y] <= minY) & +(f64[y + toHighs] >= maxY)) {
      const area = (f64[x + toHighs] - f64[x]) * (f64[y + toHighs] - f64[y]);
      if (area < leastArea) {
        leastArea = area;
        best = slot;
      }
    }
  }
  return best;
}

/** By slot, what a child's box would gain by taking the entry. */
const areaGains = new Float64Array(MAX_NODE_SIZE);
const marginGains = new Float64Array(MAX_NODE_SIZE);

/** The margin breaks ties, because on a line every area is 0. */
function gainsLess(slot: number, other: number): boolean {
  return (
    areaGains[slot] < areaGains[other] ||
    (areaGains[slot] === areaGains[other] && marginGains[slot] < marginGains[other])
  );
}

function leastAreaGain(tree: Tree, branch: number, entries: Float64Array, entry: number): number {
  const { f64 } = tree;
  const { firstColumn, axisStep, toHighs } = tree.branchShape;
  const minX = entries[entry + MIN_X];
  const maxX = entries[entry + MAX_X];
  const minY = entries[entry + MIN_Y];
  const maxY = entries[entry + MAX_Y];
  let best = 0;
  for (let slot = 0, count = tree.count(branch), x = branch + firstColumn; slot < count; slot++, x++) {
    const y = x + axisStep;
    const wider = positivePart(f64[x] - minX) + positivePart(maxX - f64[x + toHighs]);
    const taller = positivePart(f64[y] - minY) + positivePart(maxY - f64[y + toHighs]);
    areaGains[slot] = wider * (f64[y + toHighs] - f64[y] + taller) + taller * (f64[x + toHighs] - f64[x]);
    marginGains[slot] = wider + taller;
    if (gainsLess(slot, best)) best = slot;
  }
  return best;
}

/** How much more a child's box would overlap its siblings by taking the entry. It stops counting once past `limit`. */
function overlapGain(
  tree: Tree,
  branch: number,
  slot: number,
  entries: Float64Array,
  entry: number,
  limit: number,
): number {
  const { f64 } = tree;
  const { firstColumn, axisStep, toHighs } = tree.branchShape;
  const first = branch + firstColumn;
  const lowX = f64[first + slot];
  const highX = f64[first + slot + toHighs];
  const lowY = f64[first + slot + axisStep];
  const highY = f64[first + slot + axisStep + toHighs];
  const minX = Math.min(lowX, entries[entry + MIN_X]);
  const maxX = Math.max(highX, entries[entry + MAX_X]);
  const minY = Math.min(lowY, entries[entry + MIN_Y]);
  const maxY = Math.max(highY, entries[entry + MAX_Y]);
  let gain = 0;
  for (let x = first, end = first + tree.count(branch); x < end && gain <= limit; x++) {
    const y = x + axisStep;
    if (!(+(f64[x] < maxX) & +(f64[x + toHighs] > minX) & +(f64[y] < maxY) & +(f64[y + toHighs] > minY))) continue;
    if (x === first + slot) continue;
    gain += shared(minX, maxX, f64[x], f64[x + toHighs]) * shared(minY, maxY, f64[y], f64[y + toHighs]);
    gain -= shared(lowX, highX, f64[x], f64[x + toHighs]) * shared(lowY, highY, f64[y], f64[y + toHighs]);
  }
  return gain;
}

/** Starts from the slot that wins every tie, which most often gains no overlap and so ends the search at once. */
function leastOverlapGain(tree: Tree, branch: number, entries: Float64Array, entry: number, favorite: number): number {
  let best = favorite;
  let least = overlapGain(tree, branch, favorite, entries, entry, Infinity);
  if (least <= 0) return favorite;
  for (let slot = 0; slot < tree.count(branch); slot++) {
    if (slot === favorite) continue;
    const gain = overlapGain(tree, branch, slot, entries, entry, least);
    if (gain < least || (gain === least && gainsLess(slot, best))) {
      best = slot;
      least = gain;
    }
  }
  return best;
}

/** The slot of the child that gains the least area by taking an entry or, just above the leaves, the least overlap. */
export function chooseSubtree(tree: Tree, branch: number, entries: Float64Array, entry: number): number {
  const holder = smallestHolder(tree, branch, entries, entry);
  if (holder >= 0) return holder;
  const favorite = leastAreaGain(tree, branch, entries, entry);
  return tree.level(branch) === 1 ? leastOverlapGain(tree, branch, entries, entry, favorite) : favorite;
}
