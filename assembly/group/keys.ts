// Keys: cheap stand-ins for the scores of a node's entries, which need no arc and no square root.
import { ROUNDING_SLACK } from '../../src/geometry/arc';
import { MAX, SUM, UNDERFLOW_ERROR, VALUE, WEIGHT, X, Y, Z } from '../../src/kernels/group/layout';
import { FOLD_FIELD, MAX_KEY, MEMBERS_FIELD, PLANE_ENTRY, WEIGHT_UNIT } from '../../src/kernels/group/search-layout';
import { GEO_VECTOR_AXIS } from '../../src/kernels/tree/layout';
import { Lanes } from '../lanes';
import { field, word } from '../record';
import { branchColumn, coordinatesOf, countOf, isGeo, leafColumn, lowsOf } from '../tree/open-tree';
import { maxSquareFor } from '../tree/scan';
import { radiusFor } from './bend';
import { MEMBER_BYTES, read } from './fold';
import { entryOf } from './record';
import { Plane } from './tangent-plane';

/** A maximum is checked after each block of members. Checking each one would mispredict more than it saves. */
const BLOCK_BYTES: usize = 16 * MEMBER_BYTES;

/** A finite key that no point within `limit` exceeds. */
export function maxKeyFor(search: usize, limit: f64): f64 {
  const padded = limit * ROUNDING_SLACK + UNDERFLOW_ERROR;
  let key: f64;
  if (field(search, FOLD_FIELD) == SUM) {
    const radius = radiusFor(search, padded);
    key = radius * radius;
  } else {
    // An arc is a convex function of its chord, so for a weight of up to 1, arc(weight × chord) ≤ weight × arc(chord).
    key = maxSquareFor(padded / word(search, WEIGHT_UNIT));
  }
  const paddedKey = key * ROUNDING_SLACK + UNDERFLOW_ERROR * UNDERFLOW_ERROR;
  return paddedKey < f64.MAX_VALUE ? paddedKey : f64.MAX_VALUE;
}

/**
 * Writes the keys of a maximum or a minimum for boxes, or for points if `toHighs` is 0. Axes are `step` bytes apart.
 * A maximum stops once it is ruled out.
 */
function foldKeys(search: usize, size: i32, lows: usize, toHighs: usize, step: usize, count: i32, keys: usize): void {
  const members: usize = field(search, MEMBERS_FIELD);
  const end = members + MEMBER_BYTES * size;
  const isMax = field(search, FOLD_FIELD) == MAX;
  const enough = f64x2.splat(isMax ? word(search, MAX_KEY) : Infinity);
  const perUnit = f64x2.splat(1 / word(search, WEIGHT_UNIT));
  for (let at: usize = 0; at < usize(8 * count); at += 16) {
    const lowX = v128.load(lows + at);
    const lowY = v128.load(lows + step + at);
    const lowZ = isGeo ? v128.load(lows + 2 * step + at) : f64x2.splat(0);
    const highX = v128.load(lows + toHighs + at);
    const highY = v128.load(lows + toHighs + step + at);
    const highZ = isGeo ? v128.load(lows + toHighs + 2 * step + at) : f64x2.splat(0);
    let key = f64x2.splat(isMax ? 0 : Infinity);
    let member = members;
    do {
      for (const stop = min(member + BLOCK_BYTES, end); member < stop; member += MEMBER_BYTES) {
        const x = read(member, X);
        const y = read(member, Y);
        const z = read(member, Z);
        const squared =
          toHighs == 0
            ? Lanes.square3(f64x2.sub(x, lowX), f64x2.sub(y, lowY), f64x2.sub(z, lowZ))
            : Lanes.square3(Lanes.gap(x, lowX, highX), Lanes.gap(y, lowY, highY), Lanes.gap(z, lowZ, highZ));
        const weight = f64x2.mul(read(member, WEIGHT), perUnit);
        const term = f64x2.mul(f64x2.mul(squared, weight), weight);
        key = isMax ? f64x2.pmax(key, term) : f64x2.pmin(key, term);
      }
    } while (member < end && !i64x2.all_true(f64x2.gt(key, enough)));
    v128.store(keys + at, key);
  }
}

export function foldLeafKeys(search: usize, size: i32, leaf: usize, keys: usize): void {
  inline.always(
    foldKeys(search, size, coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0), 0, leafColumn, countOf(leaf), keys),
  );
  for (let at: usize = 8 * countOf(leaf); at < leafColumn; at += 8) store<f64>(keys + at, Infinity);
}

export function foldBranchKeys(search: usize, size: i32, branch: usize, keys: usize): void {
  const column = branchColumn;
  inline.always(
    foldKeys(search, size, lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0), column, 2 * column, countOf(branch), keys),
  );
  for (let at: usize = 8 * countOf(branch); at < column; at += 8) store<f64>(keys + at, Infinity);
}

function ruleOut(keys: usize, bounds: v128, limit: f64): void {
  v128.store(keys, v128.bitselect(f64x2.splat(Infinity), v128.load(keys), f64x2.gt(bounds, f64x2.splat(limit))));
}

/** Rules out the points that the latest plane puts beyond the limit. */
export function cutLeaf(search: usize, leaf: usize, keys: usize, limit: f64): void {
  const plane = entryOf(search, PLANE_ENTRY);
  const column = leafColumn;
  const xs = coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0);
  for (let at: usize = 0; at < column; at += 16) {
    let bounds = f64x2.add(read(plane, VALUE), Plane.rise(plane, X, v128.load(xs + at)));
    bounds = f64x2.add(bounds, Plane.rise(plane, Y, v128.load(xs + column + at)));
    if (isGeo) bounds = f64x2.add(bounds, Plane.rise(plane, Z, v128.load(xs + 2 * column + at)));
    inline.always(ruleOut(keys + at, bounds, limit));
  }
}

/** Rules out the children that the latest plane puts beyond the limit. */
export function cutBranch(search: usize, branch: usize, keys: usize, limit: f64): void {
  const plane = entryOf(search, PLANE_ENTRY);
  const column = branchColumn;
  const lows = lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0);
  for (let at: usize = 0; at < column; at += 16) {
    let bounds = f64x2.add(read(plane, VALUE), Plane.leastRise(plane, X, lows + at, column));
    bounds = f64x2.add(bounds, Plane.leastRise(plane, Y, lows + 2 * column + at, column));
    if (isGeo) bounds = f64x2.add(bounds, Plane.leastRise(plane, Z, lows + 4 * column + at, column));
    inline.always(ruleOut(keys + at, bounds, limit));
  }
}
