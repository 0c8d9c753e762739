// The memory of one window search. TypeScript and AssemblyScript both compile this file. Offsets are in words of 8 bytes.

// A candidate is a point that may join a group.
export const CANDIDATE_X = 0;
export const CANDIDATE_Y = 1;
/** What the candidates are sorted by. */
export const CANDIDATE_KEY = 2;
export const CANDIDATE_WORDS = 4;
// The last word has two 32-bit fields.
export const ID_FIELD = 6;
/** Under geo, the word of the tree at which the point's unit vector starts. */
export const VECTOR_FIELD = 7;

// A part of a cell waits on the stack of the branch and bound. It is a box, and then a lower bound.
export const PART_BOUND = 4;
export const PART_WORDS = 6;

// The measures.
export const BY_MIN = 0;
export const BY_MAX = 1;
export const BY_MEAN = 2;
export const BY_WINDOW = 3;

// A `search` starts with what its driver writes once.
export const QUERY_X = 0;
export const QUERY_Y = 1;
export const WIDTH = 2;
export const HEIGHT = 3;
/** The query's embedded x, y and z. */
export const QUERY_VECTOR = 4;
export const CURVATURE = 7;
export const COUNT = 8;
export const MEASURE = 9;
/** The address of the stack, with room for two more parts than there can be candidates. The sort borrows it. */
export const PARTS = 10;
/** The addresses of two lists of `COUNT` 32-bit positions among the candidates: the part's nearest, and the best group. */
export const NEAREST = 11;
export const GROUP = 12;

// Then come the kernels' results.
/** The distance of `GROUP`, or the cutoff until there is one. */
export const BEST = 13;
/** minX, minY, maxX and maxY. */
export const BOUNDS = 14;
/** No group in the parts that have left the stack is nearer than this. */
export const LOWER_BOUND = 18;

// And then their working memory.
/** The number of candidates, and the least key that a point left out of them can have. */
export const LENGTH = 19;
export const HORIZON = 20;
/** The number of parts on the stack. */
export const DEPTH = 21;

/** A hash table of 32-bit counts of candidates, by tile. The sort borrows it. */
export const TILES = 22;
export const MAX_TILE_SLOTS = 32768;

/** The candidates come last. Before them the table's first slots stand again, so that five in a row never wrap. */
export const CANDIDATES = TILES + MAX_TILE_SLOTS / 2 + 2;

/** A count opens no more nodes than this, and takes any others whole. */
export const MAX_OPENED = 65536;
/** The sort starts from runs of this many candidates. */
export const SORTED_RUN = 32;
