/**
 * `network` is the address of a header, which twin/assignment/network.ts writes. A kernel that takes `from` does a few
 * milliseconds of work from there on, and returns where to resume, or `DONE`. The first call takes 0.
 */
export interface AssignmentKernels {
  /** Makes one node of all facilities and one of all clients, and hangs both from the root. */
  plantBasis(network: number): void;
  /** Splits each node whose sites are not all at one place. The halves are of this `generation`. */
  splitNodes(network: number, from: number, generation: number): number;
  /** Measures the arcs of the basis anew, after splits have moved their ends. */
  measureBasis(network: number, from: number): number;
  /** Derives each facility's tier and price from the basis, free of the rounding that pivots have added up. */
  setPrices(network: number): void;
  /** Builds the tree of cells over the facilities, with bounds of their current prices. */
  boundCells(network: number, from: number): number;
  /** Adds each node's arcs of least reduced cost to the candidates: only negative ones, if `onlyNegative` is 1. */
  findCandidates(network: number, from: number, onlyNegative: number): number;
  /** Pivots until no candidate has a negative reduced cost. It takes the best of each `blockSize` candidates. */
  pivotCandidates(network: number, from: number, blockSize: number): number;
}
