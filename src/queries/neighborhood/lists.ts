// The lists of one search, and the room that they are stacked in.
import { checkCap } from '../../checks/caps.js';
import { addStats, type QueryOptions } from '../../checks/options.js';
import type { Square } from '../../geometry/circle-space.js';
import type { Vector } from '../../geometry/vector.js';
import {
  EXACT_LIST,
  EXACT_TREE,
  HELD_WEIGHT_FIELD,
  INHERITED_FIELD,
  NO_ROOM,
  OPENED_NODES_FIELD,
  OPENED_POINTS_FIELD,
  SUBTREE_WEIGHT_FIELD,
} from '../../kernels/circles/layout.js';
import type { Workspace } from '../../memory/workspace.js';
import { idsInCircle } from '../../tree/search/range.js';
import type { TreeView } from '../../tree/view.js';
import { FilteredWeights } from './filtered-weights.js';
import { CELL_BYTES, ENTRY_BYTES, SEARCH_BYTES, SearchKernels, type Entries } from './search-kernels.js';
import type { Search } from './search.js';

/** A search that runs out of room starts again in the next size. The first fits beside the tree, and the last is the cap. */
const ROOM_BYTES = [7 * 2 ** 20, 30 * 2 ** 20, 256 * 2 ** 20];
/** A subtree is opened once its spread is over this share of the cell's. */
const OPEN_SHARE = 0.6;
/** What a cell costs beside its list, and what a node costs to open, in distances. */
const CELL_COST = 40;
const NODE_COST = 20;
const QUARTERS_BYTES = 4 * CELL_BYTES;

/** Thrown to `withLists`. No user code runs between the two. */
const OUT_OF_ROOM = Symbol('out of room');

/** The points and subtrees whose circles may cross a cell. Those that all its centres hold are taken off `needed`. */
export class List implements Entries {
  constructor(
    readonly address: number,
    readonly length: number,
    readonly needed: number,
    /** An upper bound of the weight of the entries that have a spread. It is 0 only if none has. */
    readonly subtreeWeight: number,
    /** Whether the weights heed the filter. If not, they are upper bounds. */
    readonly isExact: boolean,
  ) {}

  /** Whether narrowing `outer` to this list dropped no circle. */
  isSameAs(outer: List): boolean {
    return (
      this.length === outer.length &&
      this.needed === outer.needed &&
      this.subtreeWeight === outer.subtreeWeight &&
      this.isExact === outer.isExact
    );
  }
}

export class Lists {
  readonly kernels: SearchKernels;
  /** Where the next list or quarters go. Setting it back to an earlier value frees what came since. */
  top: number;
  private readonly end: number;
  /** In the units of a spread. */
  private readonly radius: number;
  private readonly weights: FilteredWeights | undefined;

  constructor(
    private readonly tree: TreeView,
    private readonly search: Search,
    private readonly options: QueryOptions,
    workspace: Workspace,
    byteLength: number,
  ) {
    this.kernels = new SearchKernels(workspace, search);
    this.top = workspace.take(byteLength - SEARCH_BYTES);
    this.end = this.top + byteLength - SEARCH_BYTES;
    this.radius = search.radius / search.metric.scale;
    const { filter, stats } = options;
    this.weights = filter && new FilteredWeights(tree, search, this.kernels, filter, stats);
  }

  private take(byteLength: number): number {
    const address = this.top;
    this.top += byteLength;
    if (this.top > this.end) throw OUT_OF_ROOM;
    return address;
  }

  /** A cell that can only be split. */
  cellOf(square: Square): number {
    const cell = this.take(CELL_BYTES);
    this.kernels.writeSquare(cell, square);
    return cell;
  }

  wholeTree(): List {
    const { root, size } = this.tree;
    const address = this.take(ENTRY_BYTES);
    this.kernels.writeRoot(address, root, size);
    return new List(address, 1, this.search.count, size, this.weights === undefined);
  }

  /** The list of a cell, from that of a cell around it. It may run the filter. */
  narrow(cell: number, outer: List, openShare: number = OPEN_SHARE): List {
    const { top, weights } = this;
    const { kernels, record, i32 } = this.kernels;
    const flags = (outer.isExact ? EXACT_LIST : 0) | (weights === undefined ? EXACT_TREE : 0);
    const tree = this.tree.address;
    const length = kernels.narrowList(record, tree, cell, outer.address, outer.length, top, this.end, openShare, flags);
    if (length === NO_ROOM) throw OUT_OF_ROOM;
    this.top += ENTRY_BYTES * length;

    const field = record >>> 2;
    const openedNodes = i32[field + OPENED_NODES_FIELD];
    addStats(this.options.stats, openedNodes, i32[field + OPENED_POINTS_FIELD]);
    this.search.spend(CELL_COST + outer.length + NODE_COST * openedNodes);
    // No centre of a cell that is larger than a circle is sure to hold any point, so there subtrees need no exact weights.
    const isExact =
      outer.isExact || outer.subtreeWeight === 0 || openShare === 0 || this.kernels.spreadOf(cell) <= this.radius;
    if (isExact) weights?.apply(outer.isExact ? top + ENTRY_BYTES * i32[field + INHERITED_FIELD] : top, this.top);
    const needed = outer.needed - i32[field + HELD_WEIGHT_FIELD];
    return new List(top, length, needed, i32[field + SUBTREE_WEIGHT_FIELD], isExact);
  }

  /** A cell's exact list with every subtree opened, so that no entry has a spread. */
  flatten(cell: number, list: List): List {
    return list.subtreeWeight === 0 && list.isExact ? list : this.narrow(cell, list, 0);
  }

  /** Whether the circle around any centre holds `count` points of the whole tree. */
  holdsEnough(center: Vector): boolean {
    const { search, tree, options } = this;
    return idsInCircle(tree, center, search.radius + search.tolerance(center), options).length >= search.count;
  }

  /** Stacks the quarters of a cell in which a centre may hold enough, nearest first, from the old `top` to the new. */
  split(cell: number, { address, length, needed }: List): void {
    const { kernels, record } = this.kernels;
    const quarters = this.take(QUARTERS_BYTES);
    this.top = quarters + CELL_BYTES * kernels.splitCell(record, cell, address, length, needed, quarters);
    this.search.spend(length);
  }
}

/** Runs `work` with room for lists, and again with more if it runs out. Throws `TOO_LARGE` beyond the last size. */
export function withLists(
  tree: TreeView,
  search: Search,
  options: QueryOptions,
  work: (lists: Lists) => void,
  sizes: readonly number[] = ROOM_BYTES,
): void {
  for (const size of sizes) {
    try {
      return tree.withWorkspace(size, (workspace) => work(new Lists(tree, search, options, workspace, size)));
    } catch (thrown) {
      if (thrown !== OUT_OF_ROOM) throw thrown;
    }
  }
  checkCap(Infinity, sizes[sizes.length - 1] / 2 ** 20, 'MiB of lists and cells', 'ask for a smaller radius or count');
}
