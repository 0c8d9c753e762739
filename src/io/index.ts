export { parsePoints } from './parse-points.js';
export { readPoints } from './read-points.js';
export type { ParsedPoints, ParseOptions, ReadOptions, SkippedRow } from './types.js';
