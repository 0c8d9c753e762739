// The layout of a tree in linear memory. TypeScript and AssemblyScript both compile this file.
//
// Sizes and offsets are in words of 8 bytes, and a node is named by its offset from the start of its tree, so a tree
// can be moved by copying. The tree starts with a descriptor. Each node is a header and then columns of `stride`
// slots, where the stride is the node's capacity rounded up to even:
//
//   leaf:   header | ids (i32)                     | x              | y              | X, Y, Z
//   branch: header | children (i32) | totals (i32) | low x | high x | low y | high y | the same for X, Y, Z
//
// X, Y and Z are the unit vector of a longitude and latitude, and only geo trees have them. An unused slot holds an
// empty box, from +∞ to −∞, so a kernel scans whole columns without reading the count.

export const DESCRIPTOR_WORDS = 2;
// The descriptor's 32-bit fields.
export const LEAF_STRIDE_FIELD = 0;
export const BRANCH_STRIDE_FIELD = 1;
export const AXES_FIELD = 2;

export const HEADER_WORDS = 2;
// A header's 32-bit fields. Leaves are at level 0.
export const COUNT_FIELD = 0;
export const LEVEL_FIELD = 1;
export const PARENT_FIELD = 2;
/** The 32-bit field at which a node's ids or children start. */
export const LINKS_FIELD = 2 * HEADER_WORDS;

/** No node starts where the descriptor is. */
export const NO_NODE = 0;
export const NO_SLOT = -1;

export const PLANAR_AXES = 2;
export const GEO_AXES = 5;
/** The axis of X in a geo tree. */
export const GEO_VECTOR_AXIS = 2;

export const MAX_NODE_SIZE = 256;

// Each instance of the kernels has a page of scratch space for the tree searches, with these parts, in bytes.

/** How many distances and ids one kernel call can return. */
export const RESULT_CAPACITY = 2048;
/** The most neighbors that the depth-first kernel finds. It takes O(k) for each candidate. Even. */
export const MAX_KERNEL_K = 64;
/** The most that the node sizes along any path from the root can add up to. */
export const STACK_CAPACITY = 2048;
export const SCRATCH_DISTANCES = 0;
export const SCRATCH_IDS = SCRATCH_DISTANCES + 8 * RESULT_CAPACITY;
export const SCRATCH_SIDES = SCRATCH_IDS + 4 * RESULT_CAPACITY;
export const SCRATCH_STACK = SCRATCH_SIDES + 16 * GEO_AXES;
