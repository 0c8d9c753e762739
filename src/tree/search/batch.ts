// Many nearest-neighbor queries at once, answered in spatial order so that each finds its nodes in the cache.
import { Deadline } from '../../checks/deadline.js';
import { allocating } from '../../memory/heap.js';
import type { SearchOptions } from './browse.js';
import { findNearest } from './nearest.js';
import type { Tree } from '../tree.js';

/** `k` results for each query, row after row. A short row is padded with id −1 and distance `Infinity`. */
export interface NearestBatch {
  ids: Int32Array;
  distances: Float64Array;
}

const NO_ID = -1;
const MAX_GRID_BITS = 10;

/** Puts a 0 between the bits of a 16-bit number. */
function spreadBits(bits: number): number {
  bits = (bits | (bits << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** The queries in Z-order, by a counting sort over a grid on the tree's box, with about a cell for each. */
function spatialOrder(tree: Tree, coordinates: Float64Array): Int32Array {
  const count = coordinates.length / 2;
  const side = 2 ** Math.min(MAX_GRID_BITS, Math.ceil(Math.log2(count + 1) / 2));
  const [minX, minY, maxX, maxY] = tree.box(tree.root);
  const scale = side / Math.max(maxX - minX, maxY - minY);
  const column = (offset: number): number => Math.min(Math.max(offset * scale, 0), side - 1) | 0;

  const cells = new Int32Array(count);
  const starts = new Int32Array(side * side + 1);
  for (let i = 0; i < count; i++) {
    cells[i] = spreadBits(column(coordinates[2 * i] - minX)) | (spreadBits(column(coordinates[2 * i + 1] - minY)) << 1);
    starts[cells[i] + 1]++;
  }
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[starts[cells[i]]++] = i;
  return order;
}

/** Room for `length` results. */
export function emptyBatch(length: number): NearestBatch {
  return allocating(12 * length, () => ({ ids: new Int32Array(length), distances: new Float64Array(length) }));
}

/** `exclude` has an id for each query, which its row leaves out. */
export function nearestBatch(
  tree: Tree,
  coordinates: Float64Array,
  k: number,
  options: SearchOptions,
  exclude?: Int32Array,
): NearestBatch {
  const deadline = new Deadline();
  const { ids, distances } = emptyBatch((coordinates.length / 2) * k);
  const order = spatialOrder(tree, coordinates);
  // One spare neighbor costs far less than a filter would.
  const sought = exclude === undefined ? k : k + 1;
  for (let i = 0; i < order.length; i++) {
    deadline.throwIfPassed();
    const row = order[i];
    const from = tree.metric.embed(coordinates[2 * row], coordinates[2 * row + 1]);
    const found = findNearest(tree, from, sought, options);
    const excluded = exclude === undefined ? NO_ID : exclude[row];
    const end = (row + 1) * k;
    let at = row * k;
    for (let rank = 0; rank < found.length && at < end; rank++) {
      if (found.ids[rank] === excluded) continue;
      ids[at] = found.ids[rank];
      distances[at++] = found.distances[rank];
    }
    if (at === end) continue;
    ids.fill(NO_ID, at, end);
    distances.fill(Infinity, at, end);
  }
  return { ids, distances };
}
