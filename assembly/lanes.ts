// Vectors and distances, two at a time. The methods are static only because `@inline` does not parse elsewhere.
import {
  ASIN_0,
  ASIN_1,
  ASIN_10,
  ASIN_11,
  ASIN_2,
  ASIN_3,
  ASIN_4,
  ASIN_5,
  ASIN_6,
  ASIN_7,
  ASIN_8,
  ASIN_9,
  EARTH_RADIUS,
} from '../src/geometry/arc';

export class Lanes {
  /** One word of each of two records. */
  @inline static load(first: usize, second: usize, word: i32): v128 {
    return f64x2.replace_lane(v128.load64_zero(first + 8 * word), 1, load<f64>(second + 8 * word));
  }

  @inline static store(first: usize, second: usize, word: i32, values: v128): void {
    store<f64>(first + 8 * word, f64x2.extract_lane(values, 0));
    store<f64>(second + 8 * word, f64x2.extract_lane(values, 1));
  }

  /** a + b·c, rounded twice as in TypeScript. */
  @inline static addProduct(a: v128, b: v128, c: v128): v128 {
    return f64x2.add(a, f64x2.mul(b, c));
  }

  @inline static square2(x: v128, y: v128): v128 {
    return Lanes.addProduct(f64x2.mul(x, x), y, y);
  }

  @inline static square3(x: v128, y: v128, z: v128): v128 {
    return Lanes.addProduct(Lanes.square2(x, y), z, z);
  }

  /** The step from `value` to the nearest place between `low` and `high`. */
  @inline static gap(value: v128, low: v128, high: v128): v128 {
    return f64x2.sub(f64x2.pmin(f64x2.pmax(value, low), high), value);
  }

  /** a + b·z + (c + d·z)·z², given z and z². */
  @inline static cubic(z: v128, z2: v128, a: f64, b: f64, c: f64, d: f64): v128 {
    const low = Lanes.addProduct(f64x2.splat(a), z, f64x2.splat(b));
    return Lanes.addProduct(low, z2, Lanes.addProduct(f64x2.splat(c), z, f64x2.splat(d)));
  }

  /** `smallAsin` of arc.ts, bit for bit. */
  @inline static smallAsin(x: v128, z: v128): v128 {
    const z2 = f64x2.mul(z, z);
    const z4 = f64x2.mul(z2, z2);
    const low = Lanes.cubic(z, z2, ASIN_0, ASIN_1, ASIN_2, ASIN_3);
    const middle = Lanes.cubic(z, z2, ASIN_4, ASIN_5, ASIN_6, ASIN_7);
    const high = Lanes.cubic(z, z2, ASIN_8, ASIN_9, ASIN_10, ASIN_11);
    return Lanes.addProduct(x, f64x2.mul(x, z), Lanes.addProduct(low, z4, Lanes.addProduct(middle, z4, high)));
  }

  /** `arcLength` of arc.ts, bit for bit. Each of its three cases is start + factor·asin(x). */
  @inline static arcLength(chordSquared: v128, antichordSquared: v128): v128 {
    let z = f64x2.mul(f64x2.splat(0.25), chordSquared);
    let x = f64x2.sqrt(z);
    let start = f64x2.splat(0);
    let factor = f64x2.splat(2);
    const isLong = f64x2.gt(chordSquared, f64x2.splat(1));
    if (v128.any_true(isLong)) {
      const isFar = f64x2.gt(chordSquared, f64x2.splat(3));
      const cosine = f64x2.sub(f64x2.splat(1), f64x2.mul(f64x2.splat(0.5), chordSquared));
      const farZ = f64x2.mul(f64x2.splat(0.25), antichordSquared);
      z = v128.bitselect(v128.bitselect(farZ, f64x2.mul(cosine, cosine), isFar), z, isLong);
      x = v128.bitselect(v128.bitselect(f64x2.sqrt(farZ), cosine, isFar), x, isLong);
      start = v128.and(v128.bitselect(f64x2.splat(Math.PI), f64x2.splat(0.5 * Math.PI), isFar), isLong);
      factor = v128.bitselect(v128.bitselect(f64x2.splat(-2), f64x2.splat(-1), isFar), factor, isLong);
    }
    return f64x2.mul(f64x2.splat(EARTH_RADIUS), Lanes.addProduct(start, factor, Lanes.smallAsin(x, z)));
  }
}
