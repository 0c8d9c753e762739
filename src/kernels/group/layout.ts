// The records that the group kernels work on, in words of 8 bytes. TypeScript and AssemblyScript both compile this file.

// A member is an embedded position and a weight.
export const X = 0;
export const Y = 1;
export const Z = 2;
export const WEIGHT = 3;
export const MEMBER_WORDS = 4;

// An entry is a point at X, Y, Z, or a box with its anchor there. Kernels fold members into VALUE, SLOPE and PULL.
export const VALUE = 3;
/** The gradient of the sum at the anchor, on three axes. */
export const SLOPE = 4;
/** The sum of weight ÷ distance, which sets the length of a step towards the median. */
export const PULL = 7;
export const LOW = 8;
export const HIGH = 11;
/** The id of a point, or the node of a box. */
export const LINK = 14;
// Under a sum, a measured box becomes its tangent plane: VALUE and SLOPE then lie along the surface, with these.
/** Half of the gradient out of the surface. */
export const HALF_NORMAL = 15;
/** The rounding of the gradient, on any axis. */
export const SLOPE_MARGIN = 16;
export const ENTRY_WORDS = 18;

// How weighted distances are folded into one.
export const SUM = 0;
export const MAX = 1;
export const MIN = 2;

/** A member nearer than this to an anchor pulls as if from this far, so that nothing is divided by 0. */
export const LEAST_DISTANCE: number = 1e-145;
/** An arc has no usable slope at the antipode, so a member within 2 km of an anchor's is bounded by 0. */
export const MOST_SLOPED_CHORD_SQUARED: number = 3.9999999;

/** The error of one member's term, and how far a unit vector is from the sphere: 32 roundings. */
export const TERM_ERROR: number = 7.105427357601002e-15;
/** What each member's addition can cost both a plane's sum and a point's: 2 roundings. */
export const MEMBER_ERROR: number = 4.440892098500626e-16;
/** The relative error of one member's slope. It is largest almost opposite the member. */
export const SLOPE_ERROR: number = 1e-7;
/** More than underflow can cost one member, in value or in slope. */
export const UNDERFLOW_ERROR: number = 1e-140;

export const MAX_MEDIAN_STEPS = 6;
/** The median is close enough once the slope is this share of the steepest possible. */
export const FLAT_ENOUGH: number = 2e-4;
