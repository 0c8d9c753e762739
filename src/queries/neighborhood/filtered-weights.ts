// No kernel calls a filter, so entries come out of the tree with the weights of all their points. This lowers them.
import { addStats, type Filter, type Stats } from '../../checks/options.js';
import type { TreeView } from '../../tree/view.js';
import { ENTRY_BYTES, type SearchKernels } from './search-kernels.js';
import type { Search } from './search.js';

/** What asking the filter about a point costs, in distances. */
const FILTER_COST = 10;

export class FilteredWeights {
  private readonly acceptedByNode = new Map<number, number>();

  constructor(
    private readonly tree: TreeView,
    private readonly search: Search,
    private readonly kernels: SearchKernels,
    private readonly filter: Filter,
    private readonly stats: Stats | undefined,
  ) {}

  /** Gives each entry between two addresses the weight of its accepted points. */
  apply(from: number, to: number): void {
    const { kernels, filter } = this;
    for (let entry = from; entry < to; entry += ENTRY_BYTES) {
      const link = kernels.linkOf(entry);
      kernels.setWeight(entry, link < 0 ? Number(filter(~link)) : this.acceptedUnder(link));
    }
  }

  private acceptedUnder(node: number): number {
    const { tree, filter } = this;
    let accepted = this.acceptedByNode.get(node);
    if (accepted !== undefined) return accepted;
    const count = tree.count(node);
    const isLeaf = tree.isLeaf(node);
    accepted = 0;
    for (let slot = 0; slot < count; slot++) {
      accepted += isLeaf ? Number(filter(tree.id(node, slot))) : this.acceptedUnder(tree.child(node, slot));
    }
    addStats(this.stats, 1, isLeaf ? count : 0);
    this.search.spend(FILTER_COST * count);
    this.acceptedByNode.set(node, accepted);
    return accepted;
  }
}
