// Carries the lower bounds of labels on to other sites, two sites at a time. A bound in hand is laid out as a label
// whose every word has two lanes. A `subset` is the address of its entry in a table's index.
import {
  ARRIVAL,
  COST,
  DEPARTURE,
  FLOOR,
  GRADIENT_X,
  GRADIENT_Y,
  GRADIENT_Z,
  IS_GEO_FIELD,
  LABEL_BYTES,
  PREVIOUS_FIELD,
  RADIUS,
  SITE_FIELD,
  X,
  Y,
  Z,
} from '../../src/kernels/route/layout';
import { Lanes } from '../lanes';
import { Legs } from './legs';
import { Record } from './records';

const PREVIOUS = PREVIOUS_FIELD >> 1;

export class Bound {
  @inline static get(bound: i32, word: i32): v128 {
    return v128.load(bound + 16 * word);
  }

  @inline static set(bound: i32, word: i32, lanes: v128): void {
    v128.store(bound + 16 * word, lanes);
  }

  @inline static setWhere(mask: v128, bound: i32, word: i32, lanes: v128): void {
    Bound.set(bound, word, v128.bitselect(lanes, Bound.get(bound, word), mask));
  }

  /** A quick lower bound of the routes that go on from the labels of a subset to two sites. */
  @inline static quickFloor(subset: i32, x: v128, y: v128, z: v128, radius: v128, least: v128): v128 {
    for (let label = Record.int(subset, 0), end = Record.int(subset, 1); label < end; label += LABEL_BYTES) {
      const gap = Legs.gap(Record.int(label, SITE_FIELD), x, y, z, radius);
      least = f64x2.pmin(least, f64x2.add(Record.splat(label, FLOOR), gap));
    }
    return least;
  }

  @inline static dot(x: v128, y: v128, z: v128, otherX: v128, otherY: v128, otherZ: v128): v128 {
    return Lanes.addProduct(Lanes.addProduct(f64x2.mul(x, otherX), y, otherY), z, otherZ);
  }
}

/** Bounds the routes that go on from the labels of a subset to two sites. It leaves out those of `cutoff` or more. */
export function extend(search: i32, subset: i32, first: i32, second: i32, cutoff: v128, bound: i32): void {
  const isGeo = Record.int(search, IS_GEO_FIELD) != 0;
  const x = Lanes.load(first, second, X);
  const y = Lanes.load(first, second, Y);
  const z = Lanes.load(first, second, Z);
  const radius = Lanes.load(first, second, RADIUS);
  const zero = f64x2.splat(0);
  let leastCost = f64x2.splat(Infinity);
  Bound.set(bound, COST, leastCost);
  Bound.set(bound, FLOOR, leastCost);
  for (let word = GRADIENT_X; word <= GRADIENT_Z; word++) Bound.set(bound, word, zero);

  for (let label = Record.int(subset, 0), end = Record.int(subset, 1); label < end; label += LABEL_BYTES) {
    const from = Record.int(label, SITE_FIELD);
    const fromRadius = Record.splat(from, RADIUS);
    const chordX = f64x2.sub(x, Record.splat(from, X));
    const chordY = f64x2.sub(y, Record.splat(from, Y));
    const chordZ = f64x2.sub(z, Record.splat(from, Z));
    const chordSquared = Lanes.square3(chordX, chordY, chordZ);
    const distance = Legs.distance(isGeo, from, x, y, z, chordSquared);
    const radii = f64x2.add(fromRadius, radius);
    const floor = f64x2.add(Record.splat(label, FLOOR), f64x2.pmax(f64x2.sub(distance, radii), zero));
    const matters = f64x2.lt(floor, cutoff);
    if (!v128.any_true(matters)) continue;

    if (!v128.any_true(radii)) {
      cutoff = f64x2.pmin(cutoff, floor);
      leastCost = v128.bitselect(floor, leastCost, matters);
      Bound.set(bound, COST, leastCost);
      Bound.set(bound, FLOOR, leastCost);
      Bound.setWhere(matters, bound, PREVIOUS, i32x4.splat(label));
      continue;
    }

    // The linear bound by way of this label.
    const versine = Legs.versine(isGeo, chordSquared);
    const cosecant = Legs.cosecant(chordSquared, versine);
    let gradientX = Legs.arriving(chordX, x, versine, cosecant);
    let gradientY = Legs.arriving(chordY, y, versine, cosecant);
    let gradientZ = Legs.arriving(chordZ, z, versine, cosecant);
    let cost = f64x2.sub(distance, Legs.sag(radius, versine, cosecant));
    const fromCost = Record.splat(label, COST);
    if (Record.float(from, RADIUS) == 0) cost = f64x2.add(cost, fromCost);
    else {
      const fromX = Record.splat(label, GRADIENT_X);
      const fromY = Record.splat(label, GRADIENT_Y);
      const fromZ = Record.splat(label, GRADIENT_Z);
      const turn = Legs.fall(
        fromRadius,
        f64x2.sub(fromX, Legs.leaving(chordX, Record.splat(from, X), versine, cosecant)),
        f64x2.sub(fromY, Legs.leaving(chordY, Record.splat(from, Y), versine, cosecant)),
        f64x2.sub(fromZ, Legs.leaving(chordZ, Record.splat(from, Z), versine, cosecant)),
      );
      const onLeaving = f64x2.pmax(f64x2.sub(Record.splat(label, FLOOR), fromRadius), f64x2.sub(fromCost, turn));
      cost = f64x2.add(cost, f64x2.sub(onLeaving, Legs.sag(fromRadius, versine, cosecant)));
      // No gradient is steeper than 1, so a label's bound also holds beyond its site. That suits sites that overlap.
      const straight = f64x2.add(
        f64x2.sub(fromCost, Legs.padding(radii)),
        Legs.scaled(Bound.dot(fromX, fromY, fromZ, chordX, chordY, chordZ)),
      );
      const turns = f64x2.gt(cost, straight);
      cost = v128.bitselect(cost, straight, turns);
      gradientX = v128.bitselect(gradientX, fromX, turns);
      gradientY = v128.bitselect(gradientY, fromY, turns);
      gradientZ = v128.bitselect(gradientZ, fromZ, turns);
    }
    const beatsFloor = f64x2.gt(cost, floor);
    cost = v128.bitselect(cost, floor, beatsFloor);
    gradientX = v128.and(gradientX, beatsFloor);
    gradientY = v128.and(gradientY, beatsFloor);
    gradientZ = v128.and(gradientZ, beatsFloor);

    // One linear function below both this and the bound so far. It takes the gradient of the cheapest route.
    const tilt = Legs.fall(
      radius,
      f64x2.sub(gradientX, Bound.get(bound, GRADIENT_X)),
      f64x2.sub(gradientY, Bound.get(bound, GRADIENT_Y)),
      f64x2.sub(gradientZ, Bound.get(bound, GRADIENT_Z)),
    );
    const isCheapest = v128.and(matters, f64x2.lt(cost, leastCost));
    const kept = v128.bitselect(cost, Bound.get(bound, COST), isCheapest);
    const tilted = v128.bitselect(Bound.get(bound, COST), cost, isCheapest);
    Bound.setWhere(matters, bound, COST, f64x2.pmin(kept, f64x2.sub(tilted, tilt)));
    Bound.setWhere(
      matters,
      bound,
      FLOOR,
      f64x2.pmin(Bound.get(bound, FLOOR), f64x2.pmax(floor, f64x2.sub(cost, radius))),
    );
    Bound.setWhere(isCheapest, bound, GRADIENT_X, gradientX);
    Bound.setWhere(isCheapest, bound, GRADIENT_Y, gradientY);
    Bound.setWhere(isCheapest, bound, GRADIENT_Z, gradientZ);
    Bound.setWhere(isCheapest, bound, PREVIOUS, i32x4.splat(label));
    leastCost = v128.bitselect(cost, leastCost, isCheapest);
    cutoff = f64x2.pmin(cutoff, f64x2.add(leastCost, radius));
  }
}

/** Sets the departure to the bounds of two labels, on two sites that lie within theirs. */
export function restrict(search: i32, firstLabel: i32, secondLabel: i32, first: i32, second: i32): void {
  const bound = search + 8 * DEPARTURE;
  const firstOuter = Record.int(firstLabel, SITE_FIELD);
  const secondOuter = Record.int(secondLabel, SITE_FIELD);
  let rise = f64x2.splat(0);
  for (let axis = 0; axis < 3; axis++) {
    const gradient = Lanes.load(firstLabel, secondLabel, GRADIENT_X + axis);
    const step = f64x2.sub(Lanes.load(first, second, X + axis), Lanes.load(firstOuter, secondOuter, X + axis));
    rise = Lanes.addProduct(rise, gradient, step);
    Bound.set(bound, GRADIENT_X + axis, gradient);
  }
  const cost = f64x2.add(Lanes.load(firstLabel, secondLabel, COST), Legs.scaled(rise));
  const lowest = f64x2.sub(cost, Lanes.load(first, second, RADIUS));
  Bound.set(bound, COST, cost);
  Bound.set(bound, FLOOR, f64x2.pmax(Lanes.load(firstLabel, secondLabel, FLOOR), lowest));
}

/** A lower bound of the whole routes through each of two sites, from the arrival and the departure. */
export function boundThrough(search: i32, first: i32, second: i32): v128 {
  const arrival = search + 8 * ARRIVAL;
  const departure = search + 8 * DEPARTURE;
  const fall = Legs.fall(
    Lanes.load(first, second, RADIUS),
    f64x2.add(Bound.get(arrival, GRADIENT_X), Bound.get(departure, GRADIENT_X)),
    f64x2.add(Bound.get(arrival, GRADIENT_Y), Bound.get(departure, GRADIENT_Y)),
    f64x2.add(Bound.get(arrival, GRADIENT_Z), Bound.get(departure, GRADIENT_Z)),
  );
  return f64x2.pmax(
    f64x2.add(Bound.get(arrival, FLOOR), Bound.get(departure, FLOOR)),
    f64x2.sub(f64x2.add(Bound.get(arrival, COST), Bound.get(departure, COST)), fall),
  );
}

/** Writes one lane of the arrival as the label of a site. */
export function storeArrival(search: i32, lane: i32, site: i32, label: i32): void {
  const words = search + 8 * (ARRIVAL + lane);
  for (let word = 0; word <= PREVIOUS; word++) store<i64>(label + 8 * word, load<i64>(words + 16 * word));
  Record.setInt(label, SITE_FIELD, site);
}
