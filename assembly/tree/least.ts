// Finds the least of a column of squared chords without a branch.
import { MAX_NODE_SIZE, NO_NODE, NO_SLOT } from '../../src/kernels/tree/layout';
import { branchColumn, linkAt } from './open-tree';

/** A key is a squared chord whose last bits are replaced by a tag, so the least key also says whose it is. */
export const TAG_MASK: i64 = 2 * MAX_NODE_SIZE - 1;

/** The bits of the least squared chord, tagged with its slot. A tagged ∞ is NaN, which `pmin` passes over. */
function leastKey(squares: usize, byteLength: usize): i64 {
  let least = f64x2.splat(Infinity);
  let tags = i64x2(0, 1);
  for (let at: usize = 0; at < byteLength; at += 16) {
    least = f64x2.pmin(least, v128.or(v128.and(v128.load(squares + at), i64x2(~TAG_MASK, ~TAG_MASK)), tags));
    tags = i64x2.add(tags, i64x2(2, 2));
  }
  return i64x2.extract_lane(f64x2.pmin(least, f64x2.shuffle(least, least, 1, 0)), 0);
}

/** The slot of a column's least squared chord, or `NO_SLOT` if that is beyond `maxSquare`. */
export function nearestSlot(squares: usize, byteLength: usize, maxSquare: f64): i32 {
  const key = inline.always(leastKey(squares, byteLength));
  return reinterpret<f64>(key & ~TAG_MASK) > maxSquare ? NO_SLOT : i32(key & TAG_MASK);
}

/**
 * The nearest child within `maxSquare` that was not taken before, or `NO_NODE`. It tests the key itself, since going
 * through `nearestSlot` makes a whole `nearest` about 5% slower.
 */
export function takeNearest(branch: usize, squares: usize, maxSquare: f64): u32 {
  const key = leastKey(squares, branchColumn);
  if (reinterpret<f64>(key & ~TAG_MASK) > maxSquare) return NO_NODE;
  const slot = usize(key & TAG_MASK);
  store<f64>(squares + 8 * slot, Infinity);
  return linkAt(branch, 8 * slot);
}
