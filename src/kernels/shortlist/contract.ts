/** `list` is the address of a shortlist, as layout.ts arranges it. Searches add to it inside their own kernels. */
export interface ShortlistKernels {
  /** Puts the best points first, by distance and then id, and returns how many: at most the number wanted. */
  sortShortlist(list: number): number;
}
