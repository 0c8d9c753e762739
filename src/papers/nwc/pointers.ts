// Incremental window query processing (IWP, section 3.3.4).
import type { Deadline } from '../../checks/deadline.js';
import type { Box } from '../../geometry/box.js';
import type { TreeView } from '../../tree/view.js';
import { childBox, childOverlaps, covers, overlaps } from './boxes.js';

interface Pointer {
  readonly node: number;
  readonly box: Box;
}

interface BackwardPointer extends Pointer {
  /** The other nodes of the same level whose boxes meet this one's. */
  readonly overlapping: Pointer[];
}

/** A node that meets more nodes than this gets no pointers. Among many equal points they would be quadratic. */
const MAX_OVERLAPPING = 32;

export class BackwardPointers {
  readonly version: number;
  /** To the leaf itself and to its ancestors 1, 2, 4, 8, … levels up. The last pointer, to the root, is implied. */
  private readonly ofLeaf = new Map<number, BackwardPointer[]>();

  constructor(
    private readonly tree: TreeView,
    deadline: Deadline,
  ) {
    this.version = tree.version;
    this.link(tree.root, [], deadline);
  }

  /** Algorithm 3, lines 2 to 10: the nodes from which a window query for a point of `leaf` starts. */
  startsFor(leaf: number, window: Box): number[] {
    const start = this.ofLeaf.get(leaf)!.find(({ box }) => covers(box, window));
    if (!start) return [this.tree.root];
    const nodes = [start.node];
    for (const { node, box } of start.overlapping) if (overlaps(box, window)) nodes.push(node);
    return nodes;
  }

  private link(node: number, pointers: BackwardPointer[], deadline: Deadline): void {
    const { tree } = this;
    deadline.throwIfPassed();
    if (tree.isLeaf(node)) return void this.ofLeaf.set(node, pointers);
    const childLevel = tree.level(node) - 1;
    const isZeroOrPowerOfTwo = (childLevel & (childLevel - 1)) === 0;
    for (let slot = 0; slot < tree.count(node); slot++) {
      const pointer: BackwardPointer = {
        node: tree.child(node, slot),
        box: childBox(tree, node, slot),
        overlapping: [],
      };
      const isTarget = isZeroOrPowerOfTwo && this.findOverlapping(tree.root, pointer);
      this.link(pointer.node, isTarget ? [pointer, ...pointers] : pointers, deadline);
    }
  }

  /** Fills in the target's overlapping pointers from under `branch`. Returns false if there are too many. */
  private findOverlapping(branch: number, target: BackwardPointer): boolean {
    const { tree } = this;
    for (let slot = 0; slot < tree.count(branch); slot++) {
      const node = tree.child(branch, slot);
      if (node === target.node || !childOverlaps(tree, branch, slot, target.box)) continue;
      if (tree.level(node) > tree.level(target.node)) {
        if (!this.findOverlapping(node, target)) return false;
      } else if (target.overlapping.push({ node, box: childBox(tree, branch, slot) }) > MAX_OVERLAPPING) return false;
    }
    return true;
  }
}

const built = new WeakMap<TreeView, BackwardPointers>();

/** The tree's pointers, which are kept until it changes. */
export function backwardPointersOf(tree: TreeView, deadline: Deadline): BackwardPointers {
  let pointers = built.get(tree);
  if (pointers?.version !== tree.version) built.set(tree, (pointers = new BackwardPointers(tree, deadline)));
  return pointers;
}
