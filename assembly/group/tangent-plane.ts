// The sum of distances f is convex in space, on the sphere too, as an arc is a convex function of its chord. So its
// tangent plane at any anchor c lies under it: f(p) ≥ f(c) + ∇f(c)·(p − c). A bound is NaN if the sum overflows.
// Planes are made two at a time, and each then bounds two points or boxes at a time.
import { EARTH_RADIUS } from '../../src/geometry/arc';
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
  Z,
} from '../../src/kernels/group/layout';
import { Lanes } from '../lanes';
import { read } from './fold';

export class Plane {
  /** Turns entries that have every member's tangent into planes, lowered until no point's rounded sum can be under them. */
  @inline static finishPlane(a: usize, b: usize, isGeo: bool, size: i32, totalWeight: f64): void {
    let normal = f64x2.splat(0);
    if (isGeo) {
      for (let axis = X; axis <= Z; axis++) {
        normal = Lanes.addProduct(normal, Lanes.load(a, b, SLOPE + axis), Lanes.load(a, b, axis));
      }
      for (let axis = X; axis <= Z; axis++) {
        const outward = f64x2.mul(normal, Lanes.load(a, b, axis));
        Lanes.store(a, b, SLOPE + axis, f64x2.sub(Lanes.load(a, b, SLOPE + axis), outward));
      }
    }
    const sumError = size * MEMBER_ERROR + 2 * TERM_ERROR;
    const steepest = f64x2.add(f64x2.splat((isGeo ? EARTH_RADIUS : 1) * totalWeight), f64x2.abs(normal));
    const underflow = f64x2.mul(f64x2.splat(UNDERFLOW_ERROR), f64x2.add(f64x2.splat(size), steepest));
    const offSurface = f64x2.mul(f64x2.splat(isGeo ? TERM_ERROR : 0), steepest);
    const value = f64x2.mul(Lanes.load(a, b, VALUE), f64x2.splat(1 - sumError));
    Lanes.store(a, b, VALUE, f64x2.sub(f64x2.sub(value, offSurface), underflow));
    Lanes.store(a, b, HALF_NORMAL, f64x2.mul(f64x2.splat(0.5), normal));
    Lanes.store(a, b, SLOPE_MARGIN, Lanes.addProduct(underflow, f64x2.splat(sumError + SLOPE_ERROR), steepest));
  }

  /**
   * One axis's share of ∇f(c)·δ, where δ = p − c. For unit vectors c·δ = −|δ|²/2, so the normal part costs only a square,
   * where a box's thickness would cost a length.
   */
  @inline static rise(plane: usize, axis: i32, to: v128): v128 {
    const step = f64x2.sub(to, read(plane, axis));
    const slope = f64x2.sub(read(plane, SLOPE + axis), f64x2.mul(read(plane, HALF_NORMAL), step));
    return f64x2.sub(f64x2.mul(step, slope), f64x2.mul(read(plane, SLOPE_MARGIN), f64x2.abs(step)));
  }

  /** The rise is concave on each axis, and so least at a side. `lows` is in a column, which the highs follow. */
  @inline static leastRise(plane: usize, axis: i32, lows: usize, column: usize): v128 {
    return f64x2.pmin(Plane.rise(plane, axis, v128.load(lows)), Plane.rise(plane, axis, v128.load(lows + column)));
  }
}
