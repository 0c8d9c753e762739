// How far from the median a point can lie and still have a sum within the limit. TypeScript and AssemblyScript both
// compile this file. Lengths are chords, and sums are divided by the total weight and by the metric's scale.
//
// A step δ from the median, of length r, changes the chord s to a member in direction u by at least
// u·δ + (r² − (u·δ)²) / 2(s + r). So the sum lies above its tangent plane by at least ½·bend·r·min(r, ρ), where bend is
// the least eigenvalue of Σ weight·(I − uuᵀ) / (s + ρ).

/** ρ, as a share of the mean chord to the members. */
export const BEND_RANGE: number = 0.25;

/** Within half of ρ the radius prunes about as well as tangent planes, which cost a pass over the members. */
export function isNearMedian(squaredRadius: number, meanChord: number): boolean {
  const halfRange = 0.5 * BEND_RANGE * meanChord;
  return squaredRadius <= halfRange * halfRange;
}

/** Far more than rounding can change any of these numbers. */
const MARGIN: number = 1.0001;

/** The squared length of a vector, in a unit that keeps the squares from overflowing. */
function squareOf(x: number, y: number, z: number, unit: number): number {
  return (x / unit) * (x / unit) + (y / unit) * (y / unit) + (z / unit) * (z / unit);
}

/**
 * At most the bend, given the symmetric matrix U = Σ weight·uuᵀ / (s + ρ). `outward` is U along the sphere's normal,
 * which bounds U's least eigenvalue. The bend is U's trace less its greatest eigenvalue.
 */
export function leastBend(
  xx: number,
  yy: number,
  zz: number,
  xy: number,
  xz: number,
  yz: number,
  outward: number,
): number {
  const trace = xx + yy + zz;
  const squares = squareOf(xx, yy, zz, trace) + 2.0 * squareOf(xy, xz, yz, trace);
  const sum = 1.0 + outward / trace;
  const discriminant = sum * sum - 2.0 * (1.0 - squares);
  return trace * (0.5 * (sum - Math.sqrt(discriminant > 0.0 ? discriminant : 0.0)) - (MARGIN - 1.0));
}

/** `height`, `slope` and `normal` are those of the median's tangent plane, which falls by ½·normal·r² on the sphere. */
export function radiusWithin(
  limit: number,
  meanChord: number,
  bend: number,
  height: number,
  slope: number,
  normal: number,
): number {
  // By the triangle inequality.
  const farthest = (limit + meanChord) * MARGIN;
  const range = BEND_RANGE * meanChord;
  const excess = limit > height ? (limit - height) * MARGIN : 0.0;
  // From ρ to there, the sum rises at least this fast.
  const rise = (0.5 * bend * range) / MARGIN - slope - 0.5 * normal * farthest;
  if (!(rise * farthest > excess)) return farthest;
  if (rise * range <= excess) return (excess / rise) * MARGIN;
  const lowest = slope / (bend - normal);
  return (lowest + Math.sqrt(lowest * lowest + (2.0 * excess) / (bend - normal))) * MARGIN;
}
