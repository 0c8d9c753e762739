// A place near the least of the sum, by Weiszfeld's steps. Twice his step is Newton's for a round group and too far
// for a lopsided one, so both are tried: the second SIMD lane is free.
import { EARTH_RADIUS } from '../../src/geometry/arc';
import { FLAT_ENOUGH, MAX_MEDIAN_STEPS, PULL, SLOPE, SUM, VALUE, X, Y, Z } from '../../src/kernels/group/layout';
import { Lanes } from '../lanes';
import { addTangents, clearFolds, ENTRY_BYTES } from './fold';
import { Plane } from './tangent-plane';

export function findMedian(
  isGeo: bool,
  members: usize,
  size: i32,
  totalWeight: f64,
  entries: usize,
  place: usize,
): usize {
  const second = entries + ENTRY_BYTES;
  const flat = FLAT_ENOUGH * (isGeo ? EARTH_RADIUS : 1) * totalWeight;
  for (let axis = X; axis <= Z; axis++) Lanes.store(entries, second, axis, Lanes.load(place, place, axis));
  let step = 0;
  while (true) {
    clearFolds(entries, SUM);
    clearFolds(second, SUM);
    addTangents(isGeo, members, size, entries, 2);
    Plane.finishPlane(entries, second, isGeo, size, totalWeight);
    const best = load<f64>(second, 8 * VALUE) < load<f64>(entries, 8 * VALUE) ? second : entries;
    for (let axis = X; axis <= Z; axis++) store<f64>(place + 8 * axis, load<f64>(best + 8 * axis));
    const slopeX = Lanes.load(best, best, SLOPE + X);
    const slopeY = Lanes.load(best, best, SLOPE + Y);
    const slopeZ = Lanes.load(best, best, SLOPE + Z);
    const isSteep = f64x2.extract_lane(Lanes.square3(slopeX, slopeY, slopeZ), 0) > flat * flat;
    if (!isSteep || ++step == MAX_MEDIAN_STEPS) return best;

    const strides = f64x2.div(f64x2(-1, -2), Lanes.load(best, best, PULL));
    const x = Lanes.addProduct(Lanes.load(best, best, X), strides, slopeX);
    const y = Lanes.addProduct(Lanes.load(best, best, Y), strides, slopeY);
    const z = Lanes.addProduct(Lanes.load(best, best, Z), strides, slopeZ);
    const length = f64x2.sqrt(Lanes.square3(x, y, z));
    // A step that overflows is not taken.
    if (!i64x2.all_true(f64x2.lt(length, f64x2.splat(Infinity)))) return best;
    const shrink = isGeo ? length : f64x2.splat(1);
    Lanes.store(entries, second, X, f64x2.div(x, shrink));
    Lanes.store(entries, second, Y, f64x2.div(y, shrink));
    Lanes.store(entries, second, Z, f64x2.div(z, shrink));
  }
}
