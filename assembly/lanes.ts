// Arithmetic on two records at a time. The methods are static only because `@inline` does not parse elsewhere.
export class Lanes {
  /** One word of each of two records. */
  @inline static load(first: usize, second: usize, word: i32): v128 {
    return v128.load64_lane(second + 8 * word, v128.load64_zero(first + 8 * word), 1);
  }

  @inline static store(first: usize, second: usize, word: i32, values: v128): void {
    v128.store64_lane(first + 8 * word, values, 0);
    v128.store64_lane(second + 8 * word, values, 1);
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
}
