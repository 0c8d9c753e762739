/** What bounds the memory and the work of a window search. */
export interface Limits {
  /** More waiting cells than this are `TOO_LARGE`. */
  readonly cells: number;
  /** Past this many points and subtrees in all the waiting cells, a cell forgets its own and reads them again later. */
  readonly entries: number;
  /** The most points in a batch. The kernels must sort that many in a few milliseconds. */
  readonly batch: number;
  /** More work than this to choose one result's shared points is `TOO_LARGE`. A step takes several nanoseconds. */
  readonly steps: number;
}

export const LIMITS: Limits = { cells: 1_000_000, entries: 2_000_000, batch: 16_384, steps: 1e9 };
