// The dynamic program of `shortestRoute`, over numbered sites: the start, the end, then the sites of each stage.
//
// A label (subset, site, cost) is the shortest path from one end of the route that visits a site of each stage in the
// subset, this site last. A table holds labels by subset, and within a subset by site:
//
//   costs (f64 × capacity) | sites (i32 × capacity) | the first label of each subset, and the total (i32)

export interface RouteKernels {
  /** Names the square matrix of distances, and the list of each stage's first site, which ends with the total. */
  openRoutes(matrix: number, stageStarts: number, stages: number, labelCapacity: number): void;
  /** Fills in the matrix, except within a stage, with the least distances between boxes of six numbers each. */
  measureSites(records: number, isGeo: number): void;
  /**
   * Fills `table` from `subset` on with the labels that `guide` can complete in less than `limit`. The guide runs from
   * the other end, over the stages in the mask `known`; `needs` has, for each stage, the mask of those to visit first.
   * Returns the subset to go on from, or a negative number if the table is full.
   */
  sweepSubsets(table: number, guide: number, known: number, needs: number, limit: number, subset: number): number;
  /**
   * Lowers `rests[b][a]` to the length, without that leg, of each route that goes from site a straight to b after the
   * stages in the mask `earlier` and before those in `later`. Returns the subset to go on from.
   */
  joinSubsets(forward: number, backward: number, rests: number, earlier: number, later: number, subset: number): number;
}
