// Narrows a list to the entries whose circles may cross a cell. No predictor can guess which those are, so they are
// first marked in a mask, and then copied.
import {
  CHORD_SLOPE,
  CHUNK,
  CURVATURE,
  EXACT_LIST,
  EXACT_TREE,
  HELD_WEIGHT_FIELD,
  INHERITED_FIELD,
  LINK_FIELD,
  NO_ROOM,
  OPENED_NODES_FIELD,
  OPENED_POINTS_FIELD,
  PADDING,
  PENDING_FIELD,
  RADIUS,
  SPREAD,
  SUBTREE_WEIGHT_FIELD,
  WEIGHT_FIELD,
} from '../../src/kernels/circles/layout';
import { GEO_VECTOR_AXIS, MAX_NODE_SIZE } from '../../src/kernels/tree/layout';
import { Lanes } from '../lanes';
import {
  addressOf,
  branchColumn,
  coordinatesOf,
  countOf,
  isGeo,
  leafColumn,
  levelOf,
  linkAt,
  lowsOf,
  openTree,
} from '../tree/open-tree';
import { xOf, yOf } from './point-list';
import { addTo, ENTRY_BYTES, floatAt, intAt, outerRadius } from './records';

/**
 * Copies the entries of a chunk that stay to `to`, which may be `from`, and stacks those wider than `widest`. Returns
 * the end of the copies.
 */
function siftEntries(
  search: usize,
  cell: usize,
  from: usize,
  length: u32,
  to: usize,
  end: usize,
  inner: f64,
  outer: f64,
  widest: f64,
): usize {
  const cellX = v128.load64_splat(cell);
  const cellY = v128.load64_splat(cell, 8);
  const cellZ = v128.load64_splat(cell, 16);
  const inners = f64x2.splat(inner);
  const outers = f64x2.splat(outer);
  const widests = f64x2.splat(widest);
  const zeros = f64x2.splat(0);
  let heldWeights = zeros;
  let subtreeWeights = zeros;
  let crossing: u32 = 0;
  let wide: u32 = 0;
  for (let i: u32 = 0, pair = from; i < length; i += 2, pair += 2 * ENTRY_BYTES) {
    const xy = v128.load(pair);
    const zSpread = v128.load(pair, 16);
    const nextXy = v128.load(pair, ENTRY_BYTES);
    const nextZSpread = v128.load(pair, ENTRY_BYTES + 16);
    const spreads = v128.shuffle<f64>(zSpread, nextZSpread, 1, 3);
    const chords = Lanes.square3(
      f64x2.sub(v128.shuffle<f64>(xy, nextXy, 0, 2), cellX),
      f64x2.sub(v128.shuffle<f64>(xy, nextXy, 1, 3), cellY),
      f64x2.sub(v128.shuffle<f64>(zSpread, nextZSpread, 0, 2), cellZ),
    );
    // What follows an odd list has no weight.
    const nextWeight = intAt(pair + ENTRY_BYTES, WEIGHT_FIELD) & -i32(i + 1 < length);
    const weights = i32x4.replace_lane(v128.load32_zero(pair, 4 * WEIGHT_FIELD), 2, nextWeight);
    const near = f64x2.sub(inners, spreads);
    const far = f64x2.add(outers, spreads);
    const isHeld = f64x2.le(chords, f64x2.mul(near, f64x2.abs(near)));
    const crosses = v128.andnot(f64x2.le(chords, f64x2.mul(far, far)), v128.or(isHeld, i64x2.eq(weights, zeros)));
    const isWide = f64x2.gt(spreads, widests);
    const isSubtree = v128.andnot(f64x2.gt(spreads, zeros), isWide);
    heldWeights = i32x4.add(heldWeights, v128.and(weights, isHeld));
    subtreeWeights = i32x4.add(subtreeWeights, v128.and(weights, v128.and(crosses, isSubtree)));
    crossing |= i64x2.bitmask(crosses) << i;
    wide |= i64x2.bitmask(isWide) << i;
  }
  addTo(search, HELD_WEIGHT_FIELD, i32x4.extract_lane(heldWeights, 0) + i32x4.extract_lane(heldWeights, 2));
  addTo(search, SUBTREE_WEIGHT_FIELD, i32x4.extract_lane(subtreeWeights, 0) + i32x4.extract_lane(subtreeWeights, 2));

  for (let bits = crossing & wide; bits != 0; bits &= bits - 1) {
    addTo(search, PENDING_FIELD, 1);
    store<i32>(end - 4 * intAt(search, PENDING_FIELD), intAt(from + ENTRY_BYTES * ctz(bits), LINK_FIELD));
  }
  for (let bits = crossing & ~wide; bits != 0; bits &= bits - 1, to += ENTRY_BYTES) {
    const entry = from + ENTRY_BYTES * ctz(bits);
    v128.store(to, v128.load(entry));
    v128.store(to, v128.load(entry, 16), 16);
    store<i64>(to, load<i64>(entry, 32), 32);
  }
  return to;
}

/** `siftEntries` for a chunk of a leaf's points, from the slot that is `first` bytes into each column. */
function siftPoints(
  search: usize,
  cell: usize,
  leaf: usize,
  first: usize,
  length: u32,
  to: usize,
  inner: f64,
  outer: f64,
): usize {
  const xs = coordinatesOf(leaf, isGeo ? GEO_VECTOR_AXIS : 0) + first;
  const ys = xs + leafColumn;
  const zs = ys + leafColumn;
  const hasZ = isGeo;
  const cellX = v128.load64_splat(cell);
  const cellY = v128.load64_splat(cell, 8);
  const cellZ = v128.load64_splat(cell, 16);
  const innerSquared = f64x2.splat(inner * abs(inner));
  const outerSquared = f64x2.splat(outer * outer);
  let held: u32 = 0;
  let near: u32 = 0;
  for (let i: u32 = 0; i < length; i += 2) {
    let chords = Lanes.square2(f64x2.sub(v128.load(xs + 8 * i), cellX), f64x2.sub(v128.load(ys + 8 * i), cellY));
    if (hasZ) {
      const dz = f64x2.sub(v128.load(zs + 8 * i), cellZ);
      chords = Lanes.addProduct(chords, dz, dz);
    }
    held |= i64x2.bitmask(f64x2.le(chords, innerSquared)) << i;
    near |= i64x2.bitmask(f64x2.le(chords, outerSquared)) << i;
  }
  addTo(search, HELD_WEIGHT_FIELD, popcnt(held));
  for (let bits = near & ~held; bits != 0; bits &= bits - 1, to += ENTRY_BYTES) {
    const at: usize = 8 * ctz(bits);
    v128.store(to, Lanes.load(xs + at, ys + at, 0));
    v128.store(to, hasZ ? v128.load64_zero(zs + at) : f64x2.splat(0), 16);
    store<i64>(to, (i64(~linkAt(leaf, first + at)) << 32) | 1, 4 * WEIGHT_FIELD);
  }
  return to;
}

/** The middles of two boxes on the axis whose lows are at `lows`. */
function middles(lows: usize): v128 {
  return f64x2.mul(f64x2.add(v128.load(lows), v128.load(lows + branchColumn)), f64x2.splat(0.5));
}

/** How far the same boxes extend from their rounded middles. */
function extents(lows: usize, middle: v128): v128 {
  return f64x2.pmax(f64x2.sub(middle, v128.load(lows)), f64x2.sub(v128.load(lows + branchColumn), middle));
}

/** Writes an entry for each child of a branch. */
function listChildren(branch: usize, to: usize): void {
  const xs = lowsOf(branch, isGeo ? GEO_VECTOR_AXIS : 0);
  const ys = xs + 2 * branchColumn;
  const zs = ys + 2 * branchColumn;
  const zeros = f64x2.splat(0);
  for (let at: usize = 0, last: usize = 8 * countOf(branch); at < last; at += 16, to += 2 * ENTRY_BYTES) {
    const x = middles(xs + at);
    const y = middles(ys + at);
    const z = isGeo ? middles(zs + at) : zeros;
    const diagonal = Lanes.square3(extents(xs + at, x), extents(ys + at, y), isGeo ? extents(zs + at, z) : zeros);
    const spread = f64x2.mul(f64x2.sqrt(diagonal), f64x2.splat(PADDING));
    v128.store(to, v128.shuffle<f64>(x, y, 0, 2));
    v128.store(to, v128.shuffle<f64>(z, spread, 0, 2), 16);
    v128.store(to, v128.shuffle<f64>(x, y, 1, 3), ENTRY_BYTES);
    v128.store(to, v128.shuffle<f64>(z, spread, 1, 3), ENTRY_BYTES + 16);
    // The totals are the column after the links.
    store<i64>(to, (i64(linkAt(branch, at)) << 32) | linkAt(branch, branchColumn + at), 4 * WEIGHT_FIELD);
    store<i64>(
      to + ENTRY_BYTES,
      (i64(linkAt(branch, at + 8)) << 32) | linkAt(branch, branchColumn + at + 8),
      4 * WEIGHT_FIELD,
    );
  }
}

/** Whether this many more entries fit, whether they are listed or stacked. */
function hasRoom(search: usize, to: usize, end: usize, length: u32): bool {
  return end - to >= (ENTRY_BYTES + 4) * (length + 1) + 4 * intAt(search, PENDING_FIELD);
}

export function narrowList(
  search: usize,
  tree: usize,
  cell: usize,
  list: usize,
  length: u32,
  to: usize,
  end: usize,
  openShare: f64,
  flags: i32,
): i32 {
  const spread = floatAt(cell, SPREAD);
  const outer = outerRadius(search, xOf(cell), yOf(cell), spread);
  // chord(r − s) = chord(r)·cos(s/2) − slope·chord(s), and cos(s/2) ≥ 1 − s²/8.
  const halfWidth = spread * floatAt(search, CHORD_SLOPE);
  const inner = floatAt(search, RADIUS) * (1 - 0.125 * floatAt(search, CURVATURE) * spread * spread) - halfWidth;
  const widest = openShare * halfWidth;
  store<i64>(search, 0, 4 * HELD_WEIGHT_FIELD);
  v128.store(search, i32x4.splat(0), 4 * INHERITED_FIELD);

  if (!hasRoom(search, to, end, length)) return NO_ROOM;
  const listInner = flags & EXACT_LIST ? inner : -1;
  let out = to;
  for (let i: u32 = 0; i < length; i += CHUNK) {
    out = siftEntries(
      search,
      cell,
      list + ENTRY_BYTES * i,
      min<u32>(length - i, CHUNK),
      out,
      end,
      listInner,
      outer,
      widest,
    );
  }
  addTo(search, INHERITED_FIELD, i32((out - to) / ENTRY_BYTES));

  const treeInner = flags & EXACT_TREE ? inner : -1;
  openTree(tree);
  while (intAt(search, PENDING_FIELD) > 0) {
    if (!hasRoom(search, out, end, MAX_NODE_SIZE)) return NO_ROOM;
    const node = addressOf(load<u32>(end - 4 * intAt(search, PENDING_FIELD)));
    addTo(search, PENDING_FIELD, -1);
    addTo(search, OPENED_NODES_FIELD, 1);
    const count: u32 = countOf(node);
    const isLeaf = levelOf(node) == 0;
    const children = out;
    if (isLeaf) addTo(search, OPENED_POINTS_FIELD, count);
    else listChildren(node, children);
    for (let i: u32 = 0; i < count; i += CHUNK) {
      const size = min<u32>(count - i, CHUNK);
      out = isLeaf
        ? siftPoints(search, cell, node, 8 * i, size, out, treeInner, outer)
        : siftEntries(search, cell, children + ENTRY_BYTES * i, size, out, end, treeInner, outer, widest);
    }
  }
  return i32((out - to) / ENTRY_BYTES);
}
