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
export const ENTRY_WORDS = 15;

// How weighted distances are folded into one.
export const SUM = 0;
export const MAX = 1;
export const MIN = 2;

/** A member nearer than this to an anchor pulls as if from this far, so that nothing is divided by 0. */
export const LEAST_DISTANCE: number = 1e-145;
/** An arc has no usable slope at the antipode, so a member within 2 km of an anchor's is bounded by 0. */
export const MOST_SLOPED_CHORD_SQUARED: number = 3.9999999;
