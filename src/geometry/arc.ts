// Great-circle arithmetic from + − × ÷ and square roots alone. TypeScript and AssemblyScript both compile this
// file, so every backend and engine gives the same bits. The polynomials are Chebyshev fits, good to 1e-16.

/** The mean radius of the Earth, in metres. */
export const EARTH_RADIUS: number = 6371008.8;
export const RADIANS_PER_DEGREE: number = 0.017453292519943295;
const PI: number = 3.141592653589793;

/** Widens a squared distance by more than rounding can have narrowed it. */
export const ROUNDING_SLACK: number = 1.00000000000001;
/** Widens a squared chord by more than underflow can have narrowed it. */
const UNDERFLOW_SLACK: number = 1e-300;

// asin(x) = x + x³·(ASIN_0 + ASIN_1·x² + … + ASIN_11·x²²)
export const ASIN_0: number = 0.1666666666666665;
export const ASIN_1: number = 0.07500000000020764;
export const ASIN_2: number = 0.044642857103423646;
export const ASIN_3: number = 0.03038194736709848;
export const ASIN_4: number = 0.02237204763174451;
export const ASIN_5: number = 0.017355259955786323;
export const ASIN_6: number = 0.013929652902326633;
export const ASIN_7: number = 0.011875494382636922;
export const ASIN_8: number = 0.007802949477353317;
export const ASIN_9: number = 0.016035514349148825;
export const ASIN_10: number = -0.01074905033969781;
export const ASIN_11: number = 0.028169218060881414;

/** asin(x) for |x| ≤ 0.5, given z = x². The three blocks are independent, so the processor overlaps them. */
function smallAsin(x: number, z: number): number {
  const z2 = z * z;
  const z4 = z2 * z2;
  const low = ASIN_0 + z * ASIN_1 + z2 * (ASIN_2 + z * ASIN_3);
  const middle = ASIN_4 + z * ASIN_5 + z2 * (ASIN_6 + z * ASIN_7);
  const high = ASIN_8 + z * ASIN_9 + z2 * (ASIN_10 + z * ASIN_11);
  return x + x * z * (low + z4 * (middle + z4 * high));
}

/** The angle under a chord of the unit sphere that is at most 1 long. */
function shortAngle(chordSquared: number): number {
  const z = 0.25 * chordSquared;
  return 2.0 * smallAsin(Math.sqrt(z), z);
}

/**
 * The metres between unit vectors a and b, from |a − b|² and |a + b|². The second matters only beyond 120°, where the
 * chord alone would lose half of the digits.
 */
export function arcLength(chordSquared: number, antichordSquared: number): number {
  if (chordSquared <= 1.0) return EARTH_RADIUS * shortAngle(chordSquared);
  if (chordSquared > 3.0) return EARTH_RADIUS * (PI - shortAngle(antichordSquared));
  const cosine = 1.0 - 0.5 * chordSquared;
  return EARTH_RADIUS * (0.5 * PI - smallAsin(cosine, cosine * cosine));
}

/** At most the `arcLength` of any two unit vectors whose squared chord is this or more. */
export function arcLengthAtLeast(chordSquared: number): number {
  if (chordSquared <= 1.0) return arcLength(chordSquared, 0.0);
  // |a − b|² + |a + b|² = 4, up to rounding.
  const shortened = chordSquared / ROUNDING_SLACK;
  return arcLength(shortened, shortened < 4.0 ? 4.0 - shortened : 0.0);
}

/** At least the squared chord of any two unit vectors whose `arcLength` is `metres` or less. */
export function chordSquaredAtMost(metres: number): number {
  const eighthTurn = 0.25 * PI;
  const quarterAngle = metres * (0.25 / EARTH_RADIUS);
  const sine = smallSin(quarterAngle < eighthTurn ? quarterAngle : eighthTurn);
  return 16.0 * sine * sine * (1.0 - sine * sine) * ROUNDING_SLACK + UNDERFLOW_SLACK;
}

// sin(x) = x + x³·(SIN_0 + SIN_1·x² + …) and cos(x) = 1 + x²·(COS_0 + COS_1·x² + …)
export const SIN_0: number = -0.16666666666666666;
export const SIN_1: number = 0.008333333333330946;
export const SIN_2: number = -0.000198412698367542;
export const SIN_3: number = 2.7557316100283695e-6;
export const SIN_4: number = -2.5051131372218632e-8;
export const SIN_5: number = 1.5918095236696272e-10;
export const COS_0: number = -0.5;
export const COS_1: number = 0.04166666666666664;
export const COS_2: number = -0.0013888888888880764;
export const COS_3: number = 2.4801587293685802e-5;
export const COS_4: number = -2.755731556368349e-7;
export const COS_5: number = 2.0875886316733245e-9;
export const COS_6: number = -1.1367973821512816e-11;

/** sin(x) for |x| ≤ π/4. */
function smallSin(x: number): number {
  const z = x * x;
  return x + x * z * (SIN_0 + z * (SIN_1 + z * (SIN_2 + z * (SIN_3 + z * (SIN_4 + z * SIN_5)))));
}

/** cos(x) for |x| ≤ π/4. */
function smallCos(x: number): number {
  const z = x * x;
  return 1.0 + z * (COS_0 + z * (COS_1 + z * (COS_2 + z * (COS_3 + z * (COS_4 + z * (COS_5 + z * COS_6))))));
}

/** The sine of −180 to 180 degrees. The reduction is exact, so ±180 gives 0 and ±90 gives ±1. */
export function sinDegrees(degrees: number): number {
  const size = Math.abs(degrees);
  const acute = size > 90.0 ? 180.0 - size : size;
  const sine = acute > 45.0 ? smallCos((90.0 - acute) * RADIANS_PER_DEGREE) : smallSin(acute * RADIANS_PER_DEGREE);
  return degrees < 0.0 ? -sine : sine;
}

/** The cosine of −180 to 180 degrees, as exactly reduced as `sinDegrees`. */
export function cosDegrees(degrees: number): number {
  const size = Math.abs(degrees);
  const acute = size > 90.0 ? 180.0 - size : size;
  const cosine = acute > 45.0 ? smallSin((90.0 - acute) * RADIANS_PER_DEGREE) : smallCos(acute * RADIANS_PER_DEGREE);
  return size > 90.0 ? -cosine : cosine;
}
