// The constants of the assignment kernels. twin/assignment/network.ts lists and explains the columns.

/** The node that takes the clients who are left out, and fills the seats that stay empty. */
export const ROOT = 0;
export const FIRST_FACILITY = 1;
/** Ends a list of children. The root is nobody's child, so its number is free. */
export const NONE = 0;
/** The `axis` of a node whose sites are all at one place. */
export const NO_AXIS = -1;

/** How many candidate arcs a search keeps for a client. One with children gets `CANDIDATES_PER_CHILD` more for each. */
export const CANDIDATES = 4;
export const CANDIDATES_PER_CHILD = 2;
/** A cell of at most this many facilities is not divided. */
export const CELL_SIZE = 8;

/** A kernel returns once it has done about this many steps, which take a few milliseconds. */
export const WORK_PER_CALL = 200000;
/** What a kernel returns, in place of where to resume, when it has finished. */
export const DONE = -1;

/** A reduced cost counts as negative below this share of the numbers that it comes from. */
export const TOLERANCE: number = 1.5e-14;
/** Twice the most that one addition rounds, as a share of its result. */
export const EPSILON: number = 2.220446049250313e-16;

// The entries of `counters`.
export const NODE_COUNT = 0;
export const CELL_COUNT = 1;
export const ARC_COUNT = 2;
/** How many arcs in a row have been priced without a pivot. */
export const IDLE_ARCS = 3;
/** The newest value in `mark`. */
export const STAMP = 4;
export const PIVOTS = 5;
export const CELLS_VISITED = 6;
export const FACILITIES_EXAMINED = 7;
/** How many entries the heap of the current search holds. */
export const FOUND = 8;
export const COUNTERS = 9;

// The floats of a cell in `bounds`: its box, and a plane that lies under the prices of its lowest tier.
export const CENTER_X = 0;
export const CENTER_Y = 1;
export const CENTER_Z = 2;
export const EXTENT_X = 3;
export const EXTENT_Y = 4;
export const EXTENT_Z = 5;
export const SLOPE_X = 6;
export const SLOPE_Y = 7;
export const SLOPE_Z = 8;
/** The plane's height at the centre. */
export const CENTER_PRICE = 9;
export const LEAST_PRICE = 10;
export const LEAST_TIER = 11;
export const BOUND_WORDS = 12;
