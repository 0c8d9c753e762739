// The sum of distances f is convex in space, on the sphere too, as an arc is a convex function of its chord. So its
// tangent plane at any anchor c lies under it: f(p) ≥ f(c) + ∇f(c)·(p − c). A bound is NaN if the sum overflows.
import { EARTH_RADIUS } from '../../../geometry/arc.js';
import {
  HALF_NORMAL,
  MEMBER_ERROR,
  SLOPE,
  SLOPE_ERROR,
  SLOPE_MARGIN,
  TERM_ERROR,
  UNDERFLOW_ERROR,
  VALUE,
  X,
  Y,
  Z,
} from '../../group/layout.js';

/** Turns an entry that has every member's tangent into a plane, lowered until no point's rounded sum can be under it. */
export function finishPlane(f64: Float64Array, entry: number, isGeo: number, size: number, totalWeight: number): void {
  let normal = 0;
  if (isGeo) {
    for (let axis = X; axis <= Z; axis++) normal += f64[entry + SLOPE + axis] * f64[entry + axis];
    for (let axis = X; axis <= Z; axis++) f64[entry + SLOPE + axis] -= normal * f64[entry + axis];
  }
  const sumError = size * MEMBER_ERROR + 2 * TERM_ERROR;
  const steepest = (isGeo ? EARTH_RADIUS : 1) * totalWeight + Math.abs(normal);
  const underflow = UNDERFLOW_ERROR * (size + steepest);
  const offSurface = (isGeo ? TERM_ERROR : 0) * steepest;
  f64[entry + VALUE] = f64[entry + VALUE] * (1 - sumError) - offSurface - underflow;
  f64[entry + HALF_NORMAL] = 0.5 * normal;
  f64[entry + SLOPE_MARGIN] = (sumError + SLOPE_ERROR) * steepest + underflow;
}

/**
 * One axis's share of ∇f(c)·δ, where δ = p − c. For unit vectors c·δ = −|δ|²/2, so the normal part costs only a square,
 * where a box's thickness would cost a length.
 */
function rise(f64: Float64Array, plane: number, axis: number, to: number): number {
  const step = to - f64[plane + axis];
  return (
    step * (f64[plane + SLOPE + axis] - f64[plane + HALF_NORMAL] * step) - f64[plane + SLOPE_MARGIN] * Math.abs(step)
  );
}

export function boundAtPoint(f64: Float64Array, plane: number, x: number, y: number, z: number): number {
  return f64[plane + VALUE] + rise(f64, plane, X, x) + rise(f64, plane, Y, y) + rise(f64, plane, Z, z);
}

/** The rise is concave on each axis, and so least at a side. */
export function leastRise(f64: Float64Array, plane: number, axis: number, low: number, high: number): number {
  return Math.min(rise(f64, plane, axis, low), rise(f64, plane, axis, high));
}
