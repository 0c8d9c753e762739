/** Kernels over `size` members and `count` entries, laid out as in layout.ts. `isGeo` is 0 or 1. */
export interface GroupKernels {
  /** Folds each member's weight × distance into the value of each point. */
  foldPoints(isGeo: number, members: number, size: number, entries: number, count: number, fold: number): void;
  /** The same for boxes, with a distance that no point in the box is under. */
  foldBoxes(isGeo: number, members: number, size: number, entries: number, count: number, fold: number): void;
  /** Sets each box's anchor to its place nearest to (x, y, z), moved onto the sphere under geo. */
  anchorBoxes(isGeo: number, entries: number, count: number, x: number, y: number, z: number): void;
  /** Adds each member's share of the sum's value, slope and pull at each entry's place. */
  addTangents(isGeo: number, members: number, size: number, entries: number, count: number): void;
  /** Moves to the front the members whose weight × chord to one box is within `reach`, and returns how many. */
  gatherNear(members: number, size: number, entry: number, reach: number): number;
}
