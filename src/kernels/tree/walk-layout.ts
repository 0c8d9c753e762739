// The state of a walk that goes depth first, nearest child first, and can pause after a leaf. TypeScript and
// AssemblyScript both compile this file.
//
// After a header comes a frame for each open branch: its node, and then a column with the squared chord to each child,
// which is ∞ once that child has been visited.

/** The header's words: the embedded position that the walk is about. */
export const QUERY_WORD = 0;
/** The header's 32-bit field: how many frames are open. */
export const DEPTH_FIELD = 6;
export const WALK_HEADER_WORDS = 4;
export const FRAME_HEADER_WORDS = 2;
