// `arcLength` of src/geometry/arc.ts, two at a time and bit for bit, and its gradient.
import {
  ASIN_0,
  ASIN_1,
  ASIN_2,
  ASIN_3,
  ASIN_4,
  ASIN_5,
  ASIN_6,
  ASIN_7,
  ASIN_8,
  ASIN_9,
  ASIN_10,
  ASIN_11,
  EARTH_RADIUS,
} from '../src/geometry/arc';
import { LEAST_DISTANCE, MOST_SLOPED_CHORD_SQUARED } from '../src/kernels/group/layout';
import { Lanes } from './lanes';

/** Up to this z, about 150 km, the polynomial's higher terms are under half of the last bit of its first four. */
const TINY_Z = 1.4e-4;

// V8 builds a vector constant anew at each use, which takes longer than the arithmetic. A variable is one load.
let quarter = f64x2.splat(0);
let half = f64x2.splat(0);
let one = f64x2.splat(0);
let two = f64x2.splat(0);
let three = f64x2.splat(0);
let halfTurn = f64x2.splat(0);
let four = f64x2.splat(0);
let tinyZ = f64x2.splat(0);
let leastDistance = f64x2.splat(0);
let mostSloped = f64x2.splat(0);
let earthDiameter = f64x2.splat(0);
let earthRadius = f64x2.splat(0);
let asin0 = f64x2.splat(0);
let asin1 = f64x2.splat(0);
let asin2 = f64x2.splat(0);
let asin3 = f64x2.splat(0);
let asin4 = f64x2.splat(0);
let asin5 = f64x2.splat(0);
let asin6 = f64x2.splat(0);
let asin7 = f64x2.splat(0);
let asin8 = f64x2.splat(0);
let asin9 = f64x2.splat(0);
let asin10 = f64x2.splat(0);
let asin11 = f64x2.splat(0);

let isPrepared = false;

/** Call it before any method of `Arcs`. */
export function prepareArcs(): void {
  if (isPrepared) return;
  isPrepared = true;
  quarter = f64x2.splat(0.25);
  half = f64x2.splat(0.5);
  one = f64x2.splat(1);
  two = f64x2.splat(2);
  three = f64x2.splat(3);
  halfTurn = f64x2.splat(Math.PI);
  four = f64x2.splat(4);
  tinyZ = f64x2.splat(TINY_Z);
  leastDistance = f64x2.splat(LEAST_DISTANCE);
  mostSloped = f64x2.splat(MOST_SLOPED_CHORD_SQUARED);
  earthDiameter = f64x2.splat(2 * EARTH_RADIUS);
  earthRadius = f64x2.splat(EARTH_RADIUS);
  asin0 = f64x2.splat(ASIN_0);
  asin1 = f64x2.splat(ASIN_1);
  asin2 = f64x2.splat(ASIN_2);
  asin3 = f64x2.splat(ASIN_3);
  asin4 = f64x2.splat(ASIN_4);
  asin5 = f64x2.splat(ASIN_5);
  asin6 = f64x2.splat(ASIN_6);
  asin7 = f64x2.splat(ASIN_7);
  asin8 = f64x2.splat(ASIN_8);
  asin9 = f64x2.splat(ASIN_9);
  asin10 = f64x2.splat(ASIN_10);
  asin11 = f64x2.splat(ASIN_11);
}

export class Arcs {
  /** a + b·z + (c + d·z)·z², given z and z². */
  @inline static cubic(z: v128, z2: v128, a: v128, b: v128, c: v128, d: v128): v128 {
    return Lanes.addProduct(Lanes.addProduct(a, z, b), z2, Lanes.addProduct(c, z, d));
  }

  @inline static smallAsin(x: v128, z: v128): v128 {
    const z2 = f64x2.mul(z, z);
    let series = Arcs.cubic(z, z2, asin0, asin1, asin2, asin3);
    if (v128.any_true(f64x2.gt(z, tinyZ))) {
      const z4 = f64x2.mul(z2, z2);
      const middle = Arcs.cubic(z, z2, asin4, asin5, asin6, asin7);
      const high = Arcs.cubic(z, z2, asin8, asin9, asin10, asin11);
      series = Lanes.addProduct(series, z4, Lanes.addProduct(middle, z4, high));
    }
    return Lanes.addProduct(x, f64x2.mul(x, z), series);
  }

  /** Each of the three cases is start + factor·asin(x), so the lanes may differ in case. */
  @inline static length(chordSquared: v128, antichordSquared: v128): v128 {
    let z = f64x2.mul(quarter, chordSquared);
    let x = f64x2.sqrt(z);
    let start = f64x2.splat(0);
    let factor = two;
    const isLong = f64x2.gt(chordSquared, one);
    if (v128.any_true(isLong)) {
      const isFar = f64x2.gt(chordSquared, three);
      const cosine = f64x2.sub(one, f64x2.mul(half, chordSquared));
      const farZ = f64x2.mul(quarter, antichordSquared);
      z = v128.bitselect(v128.bitselect(farZ, f64x2.mul(cosine, cosine), isFar), z, isLong);
      x = v128.bitselect(v128.bitselect(f64x2.sqrt(farZ), cosine, isFar), x, isLong);
      const share = v128.bitselect(one, half, isFar);
      start = v128.and(f64x2.mul(share, halfTurn), isLong);
      factor = v128.bitselect(f64x2.neg(f64x2.add(share, share)), factor, isLong);
    }
    return f64x2.mul(earthRadius, Lanes.addProduct(start, factor, Arcs.smallAsin(x, z)));
  }

  /** `length` between two unit vectors. Only beyond 120° does it need their sum. */
  @inline static between(chordSquared: v128, x: v128, y: v128, z: v128, toX: v128, toY: v128, toZ: v128): v128 {
    if (!v128.any_true(f64x2.gt(chordSquared, one))) return Arcs.shortLength(chordSquared);
    return Arcs.length(chordSquared, Lanes.square3(f64x2.add(x, toX), f64x2.add(y, toY), f64x2.add(z, toZ)));
  }

  /** `length` for chords of at most 1. */
  @inline static shortLength(chordSquared: v128): v128 {
    const z = f64x2.mul(quarter, chordSquared);
    return f64x2.mul(earthDiameter, Arcs.smallAsin(f64x2.sqrt(z), z));
  }

  @inline static hasSlope(chordSquared: v128): v128 {
    return f64x2.le(chordSquared, mostSloped);
  }

  /** weight·R ÷ sin(angle), which times p − q is the gradient of weight × length. */
  @inline static pull(chordSquared: v128, weight: v128): v128 {
    const twoSines = f64x2.sqrt(f64x2.mul(chordSquared, f64x2.sub(four, chordSquared)));
    return f64x2.div(f64x2.mul(weight, earthDiameter), f64x2.pmax(leastDistance, twoSines));
  }
}
