/**
 * The kernels of the window query. `search` is the address of the block that layout.ts describes, and `length` is how
 * many candidates it lists. A cell is given as its box. Under geo each point also appears 360° farther east.
 */
export interface WindowKernels {
  /** From the query to the nearest place in a cell, as `WindowSpace.distanceToBox` gives it. */
  distanceToCell(search: number, minX: number, minY: number, maxX: number, maxY: number): number;
  /** At least the number of points in a cell. Writes a box around them to `BOUNDS`. */
  countCell(search: number, tree: number, root: number, minX: number, minY: number, maxX: number, maxY: number): number;
  /** Lists the points in a cell, and returns how many. There must be room for one more than that. */
  listCell(search: number, tree: number, root: number, minX: number, minY: number, maxX: number, maxY: number): number;

  /**
   * Drops candidates that have too few neighbors to be in any group, and returns how many are left. The box must hold
   * them all. If any are left, writes the box around them to `BOUNDS`.
   */
  dropIsolated(search: number, length: number, minX: number, minY: number, maxX: number, maxY: number): number;
  /** Gives each listed candidate its distance from the query as its key. */
  measureCandidates(search: number, tree: number, length: number): void;
  /** Sorts the candidates by key and then by id. */
  sortCandidates(search: number, length: number): void;

  /**
   * Starts a branch and bound over the sorted candidates of a cell, for the best group that is nearer than `cutoff`.
   * None is nearer than `bound`, and no point that the list leaves out has a key below `horizon`.
   */
  startSolving(
    search: number,
    length: number,
    horizon: number,
    bound: number,
    cutoff: number,
    minX: number,
    minY: number,
    maxX: number,
    maxY: number,
  ): void;
  /** Goes on until it has read about `steps` candidates. Returns 0 once `BEST` and `LOWER_BOUND` are final. */
  keepSolving(search: number, steps: number): number;
}
