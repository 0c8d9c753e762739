import type { Filter } from '../../checks/options.js';
import {
  CAPACITY_FIELD,
  COUNTED_FIELD,
  LENGTH_FIELD,
  LIMIT,
  LIST_HEADER_WORDS,
  LIST_SLOT_BYTES,
  MOST_GROWTH,
  WANTED_FIELD,
} from '../../kernels/shortlist/layout.js';
import { aligned, type Heap } from '../../memory/heap.js';
import type { Workspace } from '../../memory/workspace.js';
import type { TreeView } from '../view.js';
import type { FoundNeighbors } from './neighbor.js';

/** A leaf may come on top of a list that is almost due to be compacted. */
function capacityFor(tree: TreeView, wanted: number): number {
  return Math.min(MOST_GROWTH * wanted, tree.size) + tree.maxEntries + 2;
}

/** The best points that a search's kernels have found in a tree, in a workspace. */
export class Shortlist {
  readonly address: number;
  private readonly heap: Heap;
  /** Where the columns start, in `f64` and in `i32`. */
  private readonly distances: number;
  private readonly ids: number;

  static byteLength(tree: TreeView, wanted: number): number {
    return aligned(8 * LIST_HEADER_WORDS + LIST_SLOT_BYTES * capacityFor(tree, wanted));
  }

  /** `wanted` is from 1 to the tree's size. No point beyond `limit` joins. */
  constructor(workspace: Workspace, tree: TreeView, wanted: number, limit: number) {
    const { f64, i32 } = (this.heap = workspace.heap);
    const capacity = capacityFor(tree, wanted);
    this.address = workspace.take(Shortlist.byteLength(tree, wanted));
    const header = this.address >>> 3;
    f64[header + LIMIT] = limit;
    i32[2 * header + WANTED_FIELD] = wanted;
    i32[2 * header + LENGTH_FIELD] = i32[2 * header + COUNTED_FIELD] = 0;
    i32[2 * header + CAPACITY_FIELD] = capacity;
    this.distances = header + LIST_HEADER_WORDS;
    this.ids = 2 * this.distances + 4 * capacity;
  }

  /** Drops those of the last `count` points that the filter rejects. */
  filterLast(count: number, filter: Filter): void {
    const { f64, i32 } = this.heap;
    const { distances, ids } = this;
    const lengthField = (this.address >>> 2) + LENGTH_FIELD;
    const end = i32[lengthField];
    let kept = end - count;
    for (let slot = kept; slot < end; slot++) {
      if (!filter(i32[ids + slot])) continue;
      f64[distances + kept] = f64[distances + slot];
      i32[ids + kept++] = i32[ids + slot];
    }
    i32[lengthField] = kept;
  }

  /** The best points in order. They stay in the workspace, so read them before the next search. */
  sorted(): FoundNeighbors {
    const { kernels, f64, i32 } = this.heap;
    const length = kernels.sortShortlist(this.address);
    const { distances, ids } = this;
    return { distances: f64.subarray(distances, distances + length), ids: i32.subarray(ids, ids + length), length };
  }
}
