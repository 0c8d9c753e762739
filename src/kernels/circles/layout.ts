// What the circle kernels and their twins agree on. TypeScript and AssemblyScript both compile this file.

/** A point of a list takes four words of 8 bytes: the floats x, y and z, and a weight of 32 bits. */
export const POINT_WORDS = 4;
export const WEIGHT_WORD = 3;
export const RESULT_WORDS = 4;

export const SHUFFLE_SEED = 0x2545f491;
/** A point is outside a smallest circle only if its squared distance is larger by this factor, which rounding is not. */
export const OUTSIDE_FACTOR: number = 1.00000000000001;
