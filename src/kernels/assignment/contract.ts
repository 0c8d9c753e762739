/**
 * `network` is the address of a header, which twin/assignment/network.ts writes. A kernel that takes `from` does a few
 * milliseconds of work from there on, and returns where to resume, or `DONE`. The first call takes 0.
 */
export interface AssignmentKernels {
  /** Makes one node of all facilities and one of all clients, and hangs both from the root. */
  plantBasis(network: number): void;
  /** Splits each node whose sites are not all at one place. The halves are of this `generation`, with estimated prices. */
  splitNodes(network: number, from: number, generation: number): number;
  /** Measures the arcs of the basis anew, after splits have moved their ends. */
  measureBasis(network: number, from: number): number;
  /** Derives each facility's tier and price from the basis, free of the rounding that pivots have added up. */
  setPrices(network: number): void;
  /** Builds the tree of cells over the clients, with their balls. */
  buildCells(network: number, from: number): number;
  /** Gives each cell a ceiling for the current prices. */
  setCeilings(network: number, from: number): number;
  /** Adds to the candidates each node's best arcs with a reduced cost under `limit`. If any is negative, it adds one. */
  findCandidates(network: number, from: number, limit: number): number;
  /** Pivots until no candidate has a negative reduced cost. It counts them in `PIVOTS`. */
  pivotCandidates(network: number, from: number): number;
}
