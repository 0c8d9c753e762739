// The kernels of `shortestRoute`. `search` is the address of a header, and layout.ts describes it and all records.
// A `resume` kernel returns DONE, PAUSED, TABLE_FULL, or a ball whose children must be loaded before the next call.

export interface RouteKernels {
  /** Turns each of a row of boxes into a ball around it, or into a point if it has no extent. */
  encloseBoxes(search: number, sites: number, count: number): void;
  /** Measures the legs between the first `stopCount` stops, with balls taken at their centers. Returns their sum. */
  measureRoute(search: number, stopCount: number): number;

  /** Starts to look under the site `root` for the point that adds least to a leg of the stops, and less than `limit`. */
  beginInsertion(search: number, stopCount: number, root: number, limit: number): void;
  resumeInsertion(search: number): number;

  /** Starts the table with the label of the site `origin`. The header must hold the tables, stages and limits. */
  beginSweep(search: number, origin: number): void;
  /**
   * Fills the table with the labels that the costs-to-go can complete below the limit: by subset, and within one by
   * stage. When it is done, the next label is that of whole routes.
   */
  resumeSweep(search: number): number;
}
