import type { Metric } from '../geometry/metric.js';
import { HEADER_WORDS, PLANAR_AXES } from '../kernels/tree/layout.js';

const DEFAULT_LEAF_SIZE = 16;
const DEFAULT_BRANCH_SIZE = 8;
export const MIN_NODE_SIZE = 4;

/** The sizes of a leaf or of a branch, as kernels/tree/layout.ts arranges them. Offsets are words from the node's start. */
export class NodeShape {
  readonly capacity: number;
  /** The fewest entries in any node but the root: 40% of the capacity, as the R*-tree advises. */
  readonly minCount: number;
  readonly stride: number;
  readonly firstColumn: number;
  /** From one axis's lows to the next one's. */
  readonly axisStep: number;
  /** From an axis's lows to its highs. A point is its own low and high, so in a leaf this is 0. */
  readonly toHighs: number;
  readonly words: number;

  constructor(capacity: number, axes: number, isLeaf: boolean) {
    this.capacity = capacity;
    this.minCount = Math.max(2, Math.round(0.4 * capacity));
    this.stride = capacity + (capacity & 1);
    this.firstColumn = HEADER_WORDS + (isLeaf ? this.stride >> 1 : this.stride);
    this.toHighs = isLeaf ? 0 : this.stride;
    this.axisStep = this.stride + this.toHighs;
    this.words = this.firstColumn + axes * this.axisStep;
  }
}

/** What never changes about a tree, once it has a point. */
export interface TreeShape {
  readonly metric: Metric;
  /** The `nodeSize` option, or `undefined` for the default layout. */
  readonly nodeSize: number | undefined;
  readonly axes: number;
  readonly leaf: NodeShape;
  readonly branch: NodeShape;
}

export function treeShape(metric: Metric, nodeSize: number | undefined): TreeShape {
  const axes = PLANAR_AXES + metric.extraAxes;
  const leaf = new NodeShape(nodeSize ?? DEFAULT_LEAF_SIZE, axes, true);
  const branch = new NodeShape(nodeSize ?? DEFAULT_BRANCH_SIZE, axes, false);
  return { metric, nodeSize, axes, leaf, branch };
}
