// `sinDegrees` and `cosDegrees` of src/geometry/arc.ts for two angles at once, with the same bits.
import {
  COS_0,
  COS_1,
  COS_2,
  COS_3,
  COS_4,
  COS_5,
  COS_6,
  RADIANS_PER_DEGREE,
  SIN_0,
  SIN_1,
  SIN_2,
  SIN_3,
  SIN_4,
  SIN_5,
} from '../src/geometry/arc';

/** One step of Horner's rule. */
function horner(coefficient: f64, z: v128, rest: v128): v128 {
  return f64x2.add(f64x2.splat(coefficient), f64x2.mul(z, rest));
}

function negateWhere(values: v128, mask: v128): v128 {
  return v128.xor(values, i64x2.shl(mask, 63));
}

/** Stores the sines at `sines`, and returns the cosines. */
function sinesAndCosines(degrees: v128, sines: usize): v128 {
  const size = f64x2.abs(degrees);
  const acute = f64x2.pmin(size, f64x2.sub(f64x2(180, 180), size));
  const x = f64x2.mul(f64x2.pmin(acute, f64x2.sub(f64x2(90, 90), acute)), f64x2.splat(RADIANS_PER_DEGREE));
  const z = f64x2.mul(x, x);
  const sineTail = horner(SIN_2, z, horner(SIN_3, z, horner(SIN_4, z, f64x2.splat(SIN_5))));
  const sine = f64x2.add(x, f64x2.mul(f64x2.mul(x, z), horner(SIN_0, z, horner(SIN_1, z, sineTail))));
  const cosineTail = horner(COS_3, z, horner(COS_4, z, horner(COS_5, z, f64x2.splat(COS_6))));
  const cosine = horner(1, z, horner(COS_0, z, horner(COS_1, z, horner(COS_2, z, cosineTail))));
  const isSteep = f64x2.gt(acute, f64x2(45, 45));
  v128.store(sines, negateWhere(v128.bitselect(cosine, sine, isSteep), f64x2.lt(degrees, f64x2(0, 0))));
  return negateWhere(v128.bitselect(sine, cosine, isSteep), f64x2.gt(size, f64x2(90, 90)));
}

/** Stores the unit vectors of two positions at `xs`, in three columns that are `column` bytes apart. */
export function embedTwo(longitudes: v128, latitudes: v128, xs: usize, column: usize): void {
  const ys = xs + column;
  const rings = inline.always(sinesAndCosines(latitudes, ys + column));
  v128.store(xs, f64x2.mul(rings, inline.always(sinesAndCosines(longitudes, ys))));
  v128.store(ys, f64x2.mul(rings, v128.load(ys)));
}
