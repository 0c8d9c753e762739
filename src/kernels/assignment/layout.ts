// The constants of the assignment kernels. twin/assignment/network.ts lists and explains the columns.

/** The node that takes the clients who are left out, and fills the seats that stay empty. */
export const ROOT = 0;
export const FIRST_FACILITY = 1;
/** Ends a list of children. The root is nobody's child, so its number is free. */
export const NONE = 0;
/** The `axis` of a node whose sites are all at one place. */
export const NO_AXIS = -1;

/** The cell of all clients. It is no cell's half, so as a `secondHalf` it marks a leaf. */
export const TOP_CELL = 0;

/** The most arcs to facilities that one search adds for a client. */
export const CANDIDATES = 4;
/** A cell of at most this many clients is a leaf. */
export const CELL_SIZE = 20;

/** Each pivot takes the best arc of this many candidates. */
export const BLOCK_SIZE = 64;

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
export const COUNTERS = 8;

// The floats of a cell in `cells`: its ball, and its ceiling's slope and height at the center.
export const CENTER_X = 0;
export const CENTER_Y = 1;
export const CENTER_Z = 2;
export const RADIUS = 3;
export const SLOPE_X = 4;
export const SLOPE_Y = 5;
export const SLOPE_Z = 6;
export const HEIGHT = 7;
export const CELL_WORDS = 8;
