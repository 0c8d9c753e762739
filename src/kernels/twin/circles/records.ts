// Reading the records of a neighborhood search. A record is named by its index in `f64`.
import { CHORD_SLOPE, TOLERANCE_GROWTH, TOLERANT_RADIUS } from '../../circles/layout.js';

export function outerRadius(f64: Float64Array, search: number, x: number, y: number, spread: number): number {
  const tolerant = f64[search + TOLERANT_RADIUS] + f64[search + TOLERANCE_GROWTH] * (Math.abs(x) + Math.abs(y));
  return tolerant + spread * f64[search + CHORD_SLOPE];
}
