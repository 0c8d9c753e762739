/**
 * The kernels that build and search a tree. `tree` is its byte address, and (x, y, z) an embedded position. Results
 * go to the heap's `distances` and `ids`, where the next kernel call overwrites them.
 */
export interface TreeKernels {
  /** Writes the distance to each point of a leaf, or a lower bound of the distance to each box of a branch. */
  scanNode(tree: number, node: number, x: number, y: number, z: number): void;
  /** Writes the nearest points in order, and returns how many. `k` is from 1 to `MAX_KERNEL_K`. */
  findNearest(tree: number, root: number, x: number, y: number, z: number, k: number, maxDistance: number): number;
  /**
   * Adds the points nearest to a walk's position to a shortlist. It starts at the node `start`, or with `NO_NODE` goes
   * on where it paused. If `pauses` is 1, it returns after each leaf that added points, with their number. 0 is the end.
   */
  walkNearest(tree: number, start: number, walk: number, list: number, pauses: number): number;

  /** Starts a walk over the points in a box. */
  startBox(tree: number, root: number, minX: number, minY: number, maxX: number, maxY: number): void;
  /** Starts a walk over the points in a circle. */
  startCircle(tree: number, root: number, x: number, y: number, z: number, radius: number): void;
  /** Writes the next ids of the walk, and returns how many: 0 at its end. No other kernel may run in between. */
  collect(): number;

  /** The work of the last `findNearest` or walk. */
  nodesVisited(): number;
  pointsExamined(): number;

  /** Writes the box around a range of (x, y) pairs to the first four `distances`. */
  measurePoints(coordinates: number, from: number, to: number): void;
  /** Reorders a range of pairs and their ids so that, on `axis`, none before `nth` exceeds any from `nth` on. */
  splitPoints(coordinates: number, ids: number, axis: number, from: number, to: number, nth: number): void;
  /**
   * Fills a leaf's slots from the (x, y) pairs in `distances` and from `ids`, starting at point `from` of them. NaN
   * becomes ∞, so that the root's box shows any coordinate that is out of range.
   */
  fillLeaf(tree: number, node: number, from: number, count: number): void;
  /** Writes a low and a high for each axis of a node to the heap's `sides`, and returns how many points lie under it. */
  summarize(tree: number, node: number): number;
}
