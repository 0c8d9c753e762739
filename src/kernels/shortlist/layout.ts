// A shortlist holds the best k points found so far, in no order, and some that are not yet known to be worse.
// TypeScript and AssemblyScript both compile this file. After a header come five columns of `capacity` slots:
//
//   distances (f64) | spare distances (f64) | ids (i32) | spare ids (i32) | buckets (i32)
//
// A long list keeps a histogram of its distances in the buckets. The limit is the far edge of the bucket in which the
// k-th point lies, so it falls as points come, and nothing is sorted until the end.

// The header's words.
/** No farther point can be among the best. */
export const LIMIT = 0;
/** The distance in the middle of the first bucket, and how many buckets there are to a unit: 0 among ties. */
export const ORIGIN = 1;
export const SCALE = 2;
// The header's 32-bit fields.
export const WANTED_FIELD = 6;
export const LENGTH_FIELD = 7;
export const CAPACITY_FIELD = 8;
/** How many points, from the front, the limit has taken into account. */
export const COUNTED_FIELD = 9;
/** The bucket of the k-th point, and how many points lie in it and before it. */
export const LAST_BUCKET_FIELD = 10;
export const WITHIN_FIELD = 11;
export const LIST_HEADER_WORDS = 6;
export const LIST_SLOT_BYTES = 28;

/** A list is compacted at this many times the length wanted. */
export const MOST_GROWTH = 2;
export const MAX_INSERTION_SORT = 24;
/** From a bucket's middle to just beyond its far edge, whatever the rounding. */
export const TO_FAR_EDGE: number = 0.501;
/** Dividing by a smaller range of distances could overflow. */
export const LEAST_RANGE: number = 1e-290;
