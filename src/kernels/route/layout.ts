// The records of a route search in linear memory. TypeScript and AssemblyScript both compile this file.
//
// A name that ends in _FIELD counts 32-bit integers from the start of its record, and any other offset counts floats.
// Records refer to each other by address.

import { EARTH_RADIUS } from '../../geometry/arc.js';

// A site is where a route may stop: a point, or a ball that stands for all the points of a tree node.
export const SITE_BYTES = 48;
/** The center, as an embedded vector. */
export const X = 0;
export const Y = 1;
export const Z = 2;
/** 0 for a point. It is infinite for a whole type, and for the end of a route that may end anywhere. */
export const RADIUS = 3;
/** A ball's children lie side by side. The first is `NOT_LOADED` until the driver has copied them from the tree. */
export const CHILDREN_FIELD = 8;
export const CHILD_COUNT_FIELD = 9;
export const NODE_FIELD = 10;
/** The type in the low bits, and above them the slot of a point in its leaf. */
export const TYPE_AND_SLOT_FIELD = 11;
export const TYPE_BITS = 4;
export const TYPE_MASK = 15;
export const NOT_LOADED = 0;
/** Until `encloseBoxes` has run, a site holds a box instead: low x and y in `X` and `Y`, and then these. */
export const HIGH_X = 2;
export const HIGH_Y = 3;

// A label bounds the length of the partial routes that end at a site. At a point p of the site, none is shorter than
// FLOOR, nor than COST + GRADIENT · (p − center). For a site that is a point, COST and FLOOR are equal.
export const LABEL_BYTES = 48;
export const COST = 0;
export const FLOOR = 1;
export const GRADIENT_X = 2;
export const GRADIENT_Y = 3;
export const GRADIENT_Z = 4;
export const SITE_FIELD = 10;
/** The label that the cheapest of those routes comes from, or 0 at their origin. */
export const PREVIOUS_FIELD = 11;

export const MAX_TYPES = 16;
/** A table starts with the address of the first label of each subset of the stages, and of the end of the last. */
export const TABLE_INDEX_BYTES = 4 * (1 << MAX_TYPES) + 16;

// An entry of the stack of balls to open. An insertion notes a lower bound and the mask of the legs that can afford the
// ball, and a sweep notes the label of its cost-to-go.
export const ENTRY_BYTES = 16;
export const ENTRY_BOUND = 0;
export const ENTRY_BALL_FIELD = 2;
export const ENTRY_LEGS_FIELD = 3;
export const ENTRY_TO_GO_FIELD = 3;

// The header of a search holds all that a kernel remembers between calls, so a filter may run other searches.
/** Only a route, or in an insertion a detour, below this is of interest. */
export const LIMIT = 0;
/** An insertion ignores gains below this. */
export const MARGIN = 1;
/** A sweep opens the balls that are larger than this. */
export const MAX_RADIUS = 2;
export const IS_GEO_FIELD = 6;
/** The end of the stack. */
export const TOP_FIELD = 7;
export const STOP_COUNT_FIELD = 8;
/** The best point that an insertion has found, or 0, and the position of its leg. */
export const BEST_FIELD = 9;
export const BEST_LEG_FIELD = 10;
/** The table that a sweep fills, the address at which it is full, and the table of costs-to-go. */
export const TABLE_FIELD = 11;
export const TABLE_END_FIELD = 12;
export const TO_GO_TABLE_FIELD = 13;
export const STAGE_COUNT_FIELD = 14;
/** The site for the whole of the last stage if that is new, so that the costs-to-go lack it. Otherwise 0. */
export const NEW_ROOT_FIELD = 15;
/** Where a sweep is: the subset, the stage of it that comes last, the costs-to-go left for that, and the next label. */
export const SUBSET_FIELD = 16;
export const STAGE_FIELD = 17;
export const TO_GO_FIELD = 18;
export const TO_GO_END_FIELD = 19;
export const NEXT_LABEL_FIELD = 20;
/** For each stage, its type, and the mask of the stages to visit before it. */
export const TYPES_FIELD = 24;
export const NEEDS_FIELD = TYPES_FIELD + MAX_TYPES;
/** The sites of a route, with its start and its end. */
export const STOPS_FIELD = NEEDS_FIELD + MAX_TYPES;
/** For each stop, the length of the leg that ends there. */
export const LEGS = (STOPS_FIELD + MAX_TYPES + 4) >> 1;
/** Room for the bounds of the sites in hand: from the origin, and to the destination. `encloseBoxes` borrows it. */
export const ARRIVAL = LEGS + MAX_TYPES + 2;
export const DEPARTURE = ARRIVAL + 12;
export const STACK = DEPARTURE + 12;

// What a kernel that can be resumed returns, unless it is the address of a ball whose children it needs.
export const DONE = 0;
export const PAUSED = -1;
export const TABLE_FULL = -2;
/** It pauses after about this many distances, so that its driver can read the clock. */
export const STEPS_PER_CALL = 100000;

/** Lengths that differ by less than this share count as equal. Else a line or a grid would tie in countless ways. */
export const ROUNDING: number = 1e-14;
/** A linear bound is lowered by this share of the radii, since its terms may be much larger than their sum. */
export const PADDING: number = 2e-15;
/** Nearer to the antipode than this, a distance has no usable gradient. */
export const LAST_SMOOTH_CHORD_SQUARED: number = 3.9999;
/** An arc of chord c is more than LINEAR·c + CUBIC·c³ + QUINTIC·c⁵: its series goes on with positive terms. */
export const ARC_LINEAR: number = EARTH_RADIUS * (1.0 - PADDING);
export const ARC_CUBIC: number = EARTH_RADIUS / 24.0;
export const ARC_QUINTIC: number = (3.0 * EARTH_RADIUS) / 640.0;
/** A ball's radius is stretched by this, to make up for its own rounding. */
export const WIDENING: number = 1.000000000000004;
/** Added to a radius on the plane, so that a ball whose squares underflow does not pass for a point. */
export const LEAST_RADIUS: number = 1e-150;
/** Added to a radius on the sphere: more metres than rounding can move a unit vector. */
export const VECTOR_ERROR: number = 1e-15 * EARTH_RADIUS;
