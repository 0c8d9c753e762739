// A shortlist holds the best k points found so far, in no order, and some that are not yet known to be worse.
// TypeScript and AssemblyScript both compile this file. After a header come five columns of `capacity` slots:
//
//   distances (f64) | spare distances (f64) | ids (i32) | spare ids (i32) | buckets (i32)

/** The header's first word. No farther point can be among the best. */
export const LIMIT = 0;
// The header's 32-bit fields.
export const WANTED_FIELD = 2;
export const LENGTH_FIELD = 3;
export const CAPACITY_FIELD = 4;
/** The length at which the list is next trimmed. */
export const TRIM_AT_FIELD = 5;
export const LIST_HEADER_WORDS = 4;
export const LIST_SLOT_BYTES = 28;

export const MAX_INSERTION_SORT = 24;
/** Dividing by a smaller range of distances could overflow. */
export const LEAST_RANGE: number = 1e-290;
