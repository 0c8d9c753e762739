export interface EmbedKernels {
  /** Replaces each member's longitude and latitude, at X and Y, by its unit vector. */
  embedMembers(members: number, size: number): void;
}

/** Kernels over `size` members and `count` entries, laid out as in layout.ts. `isGeo` is 0 or 1. */
export interface FoldKernels {
  /** Folds each member's weight × distance into the value of each point. */
  foldPoints(isGeo: number, members: number, size: number, entries: number, count: number, fold: number): void;
  /** The same for boxes, with a distance that no point in the box is under. */
  foldBoxes(isGeo: number, members: number, size: number, entries: number, count: number, fold: number): void;
  /** Sets each box's anchor to its place nearest to the vector at `target`, moved onto the sphere under geo. */
  anchorBoxes(isGeo: number, entries: number, count: number, target: number): void;
  /** Adds each member's share of the sum's value, slope and pull at each entry's place. */
  addTangents(isGeo: number, members: number, size: number, entries: number, count: number): void;
}

export interface MedianKernels {
  /**
   * Moves the vector at `place` from the members' mean to near the least of their sum. It uses two `entries`, and
   * returns the one that holds the tangent plane there.
   */
  findMedian(isGeo: number, members: number, size: number, totalWeight: number, entries: number, place: number): number;
}

/** `search` is the address of a search, as search-layout.ts arranges it, in the memory of the `tree`. */
export interface GroupSearchKernels {
  /** Opens the root, for a search whose fold, addresses and weights are set, with the mean in place of its median. */
  startGroupSearch(tree: number, root: number, search: number, size: number): void;
  /** Scores any waiting points, searches on, and says why it returned. It leaves points waiting only if `pauses` is 1. */
  advanceGroupSearch(tree: number, search: number, pauses: number): number;
}

export type GroupKernels = EmbedKernels & FoldKernels & MedianKernels & GroupSearchKernels;
