export { parsePoints } from './parse-points.js';
export type { ParsedPoints, ParseOptions, SkippedRow } from './types.js';
