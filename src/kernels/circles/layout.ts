// What the circle kernels and their twins agree on. TypeScript and AssemblyScript both compile this file. Offsets are in
// words of 8 bytes, and those named `_FIELD` in integers of 4. Every record starts with the x, y and z of a place.
// Lengths are chords, so under `geo` they are in radii of the Earth; only a `DISTANCE` is in the metric's own units.

/** The enclosing circles read a list of bare points, and write to a result, after which they keep a second place. */
export const POINT_WORDS = 3;
export const RESULT_WORDS = 6;
export const SHUFFLE_SEED = 0x2545f491;

// An entry of a list is a point, or a subtree with the ball around its points.
/** The radius of the ball, in an entry and in a cell. It is 0 for a point, and for a subtree of duplicates. */
export const SPREAD = 3;
/** How many points the entry stands for. */
export const WEIGHT_FIELD = 8;
/** A subtree's node, which is positive, or the complement `~id` of a point's id. */
export const LINK_FIELD = 9;
export const ENTRY_WORDS = 5;

// A cell is a square of centres on a chart, as `Square` describes it, with the ball around those centres.
export const U = 4;
export const V = 5;
export const HALF_SIDE = 6;
export const CHART = 7;
/** No centre in the cell is nearer to the query. */
export const LEAST_DISTANCE = 8;
export const CELL_WORDS = 10;

// The record of a search starts with the query.
export const CURVATURE = 3;
export const RADIUS = 4;
export const RADIUS_SQUARED = 5;
/** A circle around (x, y, z) holds the points within `TOLERANT_RADIUS + TOLERANCE_GROWTH · (|x| + |y|)`. */
export const TOLERANT_RADIUS = 6;
export const TOLERANCE_GROWTH = 7;
/** How fast the chord grows with the arc, at the radius. */
export const CHORD_SLOPE = 8;
/** Where `tryCandidates` leaves the centre that it found, and the candidate that it is trying. */
export const CENTER = 9;
export const CANDIDATE = 12;
/** The directions of a chart's u and v. */
export const U_AXIS = 15;
export const V_AXIS = 18;
// What `narrowList` reports beside the list.
/** The weight of the entries that it left out because every centre in the cell holds them. */
export const HELD_WEIGHT_FIELD = 42;
/** The weight of the listed entries whose spread is not 0. */
export const SUBTREE_WEIGHT_FIELD = 43;
/** How many entries come from the old list. They stand first, before those from opened nodes. */
export const INHERITED_FIELD = 44;
export const OPENED_NODES_FIELD = 45;
export const OPENED_POINTS_FIELD = 46;
/** How many nodes wait to be opened. They are stacked downwards from the end of the room. */
export const PENDING_FIELD = 47;
export const SEARCH_WORDS = 24;

/** So many entries or points have a bit each in one mask. */
export const CHUNK = 32;
/** The flags of `narrowList`. A weight that ignores the filter is only an upper bound, so it cannot count as held. */
export const EXACT_LIST = 1;
export const EXACT_TREE = 2;
/** What `narrowList` returns if the room is too small. */
export const NO_ROOM = -1;

// These stand last, because esbuild folds no constant into the twins' loops that follows a long fraction.
/** A point is outside a smallest circle only if its squared distance is larger by this factor, which rounding is not. */
export const OUTSIDE_FACTOR: number = 1.00000000000001;
/** Widens a ball by far more than any error in measuring from its centre. */
export const PADDING: number = 1.000001;
