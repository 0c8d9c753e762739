// ChooseSubtree of the R*-tree (Beckmann, Kriegel, Schneider and Seeger, 1990, section 4.1).
import { MAX_X, MAX_Y, MIN_X, MIN_Y } from './entries.js';
import type { Tree } from './tree.js';

function sharedLength(low: number, high: number, otherLow: number, otherHigh: number): number {
  return (high < otherHigh ? high : otherHigh) - (low > otherLow ? low : otherLow);
}

/** The area that a box shares with the children of a branch, apart from the one in slot `skipped`. */
function overlap(
  tree: Tree,
  branch: number,
  skipped: number,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
): number {
  const { f64 } = tree;
  const { firstColumn, axisStep, toHighs } = tree.branchShape;
  let area = 0;
  for (let slot = 0, count = tree.count(branch), x = branch + firstColumn; slot < count; slot++, x++) {
    const width = sharedLength(minX, maxX, f64[x], f64[x + toHighs]);
    if (width <= 0 || slot === skipped) continue;
    const height = sharedLength(minY, maxY, f64[x + axisStep], f64[x + axisStep + toHighs]);
    if (height > 0) area += width * height;
  }
  return area;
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

/**
 * The slot whose box gains the least overlap (only just above the leaves), then the least area. The margin breaks ties
 * before the area does, because on a line every area is 0.
 */
function leastGrowth(tree: Tree, branch: number, entries: Float64Array, entry: number): number {
  const { f64 } = tree;
  const { firstColumn, axisStep, toHighs } = tree.branchShape;
  const weighsOverlap = tree.level(branch) === 1;
  let best = 0;
  let leastOverlap = Infinity;
  let leastArea = Infinity;
  let leastMargin = Infinity;
  for (let slot = 0, count = tree.count(branch), x = branch + firstColumn; slot < count; slot++, x++) {
    const lowX = f64[x];
    const highX = f64[x + toHighs];
    const lowY = f64[x + axisStep];
    const highY = f64[x + axisStep + toHighs];
    const minX = Math.min(lowX, entries[entry + MIN_X]);
    const maxX = Math.max(highX, entries[entry + MAX_X]);
    const minY = Math.min(lowY, entries[entry + MIN_Y]);
    const maxY = Math.max(highY, entries[entry + MAX_Y]);
    const areaGain = (maxX - minX) * (maxY - minY) - (highX - lowX) * (highY - lowY);
    const marginGain = maxX - minX + (maxY - minY) - (highX - lowX + (highY - lowY));
    const winsTie = areaGain < leastArea || (areaGain === leastArea && marginGain < leastMargin);
    // Overlap never shrinks, so once a slot gains none, only the tie-break can beat it.
    if (leastOverlap === 0 && !winsTie) continue;

    let overlapGain = weighsOverlap ? overlap(tree, branch, slot, minX, minY, maxX, maxY) : 0;
    if (overlapGain > 0) overlapGain -= overlap(tree, branch, slot, lowX, lowY, highX, highY);
    if (overlapGain < leastOverlap || (overlapGain === leastOverlap && winsTie)) {
      best = slot;
      leastOverlap = overlapGain;
      leastArea = areaGain;
      leastMargin = marginGain;
    }
  }
  return best;
}

/** The slot of the child that an entry should go into. */
export function chooseSubtree(tree: Tree, branch: number, entries: Float64Array, entry: number): number {
  const holder = smallestHolder(tree, branch, entries, entry);
  return holder >= 0 ? holder : leastGrowth(tree, branch, entries, entry);
}
