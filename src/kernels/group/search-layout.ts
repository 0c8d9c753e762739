// The state of a depth-first search for a group, which can pause. TypeScript and AssemblyScript both compile this file.
//
//   header | the box being opened | the latest tangent plane | a batch of points | a frame for each open node
//
// A frame is a header and a column with a key for each entry, which is ∞ once the entry is taken or ruled out. A key
// is a squared chord: from the median under a sum, and else the greatest or least from a member, times its weight².

// The header's 32-bit fields.
export const FOLD_FIELD = 0;
export const MEMBERS_FIELD = 1;
export const LIST_FIELD = 2;
export const FRAMES_FIELD = 3;
export const OPEN_FRAMES_FIELD = 4;
/** How many points wait to be scored, and how many members they need. */
export const WAITING_FIELD = 5;
export const WAITING_MEMBERS_FIELD = 6;
/** 1 if the members have weights. */
export const WEIGHTED_FIELD = 7;

// The header's words.
export const TOTAL_WEIGHT = 4;
/** No member weighs more. Keys count weights in this unit. */
export const WEIGHT_UNIT = 5;
/** No point within the limit has a greater key. */
export const MAX_KEY = 6;
/** Where a sum is about least, on three axes, and what radius.ts needs to know about it. */
export const MEDIAN = 7;
export const MEAN_CHORD = 10;
export const BEND = 11;
export const MEDIAN_HEIGHT = 12;
export const MEDIAN_SLOPE = 13;
export const MEDIAN_NORMAL = 14;
/** The last point that was scored, with its score at `VALUE`. No bound prunes its copies, but they need no scoring. */
export const LAST_POINT = 16;
export const SEARCH_HEADER_WORDS = 20;

// The entries that follow the header.
export const BOX_ENTRY = 0;
export const PLANE_ENTRY = 1;
export const FIRST_POINT_ENTRY = 2;
/** One for each SIMD lane. The search for the median borrows their entries. */
export const POINTS_PER_BATCH = 2;

// A frame's 32-bit fields: its node, and how many members, from the front, can matter under it.
export const NODE_FIELD = 0;
export const FRAME_MEMBERS_FIELD = 1;
export const FRAME_HEADER_WORDS = 2;

// Why a search returned.
export const FINISHED = 0;
export const POINTS_WAITING = 1;
export const OUT_OF_WORK = 2;
/** One call takes steps until their members add up to this: a few milliseconds. */
export const WORK_PER_CALL = 32768;
/** A step costs about as much as this many members. */
export const STEP_WORK = 4;
