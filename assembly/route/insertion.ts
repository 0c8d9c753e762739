// Cheapest insertion: a depth-first search of one type for the point that lengthens a route least.
import {
  BEST_FIELD,
  BEST_LEG_FIELD,
  CHILD_COUNT_FIELD,
  CHILDREN_FIELD,
  DONE,
  ENTRY_BALL_FIELD,
  ENTRY_BOUND,
  ENTRY_BYTES,
  ENTRY_LEGS_FIELD,
  IS_GEO_FIELD,
  LEGS,
  LIMIT,
  MARGIN,
  NOT_LOADED,
  PAUSED,
  RADIUS,
  ROUNDING,
  SITE_BYTES,
  STACK,
  STEPS_PER_CALL,
  STOP_COUNT_FIELD,
  STOPS_FIELD,
  TOP_FIELD,
  X,
  Y,
  Z,
} from '../../src/kernels/route/layout';
import { Lanes } from '../lanes';
import { Legs, prepareLegs } from './legs';
import { Record } from './records';
import { measureRoute } from './sites';

/** Puts a ball among the entries from `siblings` on, which are sorted with the least bound on top. */
function pushInOrder(search: i32, siblings: i32, ball: i32, bound: f64, legs: i32): void {
  let entry = Record.int(search, TOP_FIELD);
  Record.setInt(search, TOP_FIELD, entry + ENTRY_BYTES);
  for (; entry > siblings && Record.float(entry - ENTRY_BYTES, ENTRY_BOUND) < bound; entry -= ENTRY_BYTES) {
    v128.store(entry, v128.load(entry - ENTRY_BYTES));
  }
  Record.setFloat(entry, ENTRY_BOUND, bound);
  Record.setInt(entry, ENTRY_BALL_FIELD, ball);
  Record.setInt(entry, ENTRY_LEGS_FIELD, legs);
}

function offerSite(search: i32, siblings: i32, site: i32, detour: f64, leg: i32, legs: i32): void {
  if (detour >= Record.float(search, LIMIT)) return;
  if (Record.float(site, RADIUS) > 0) return pushInOrder(search, siblings, site, detour, legs);
  Record.setInt(search, BEST_FIELD, site);
  Record.setInt(search, BEST_LEG_FIELD, leg);
  Record.setFloat(search, LIMIT, detour - Record.float(search, MARGIN));
}

/**
 * Offers two sites, or one given twice, each with its least detour or for a ball a lower bound. Two least distances
 * alone would lose the whole width of a ball that lies on the leg. There the two headings cancel, so the linear bound
 * loses almost nothing.
 */
function offerSites(search: i32, siblings: i32, first: i32, second: i32, firstStop: i32, lastStop: i32): void {
  const isGeo = Record.int(search, IS_GEO_FIELD) != 0;
  const zero = f64x2.splat(0);
  const x = Lanes.load(first, second, X);
  const y = Lanes.load(first, second, Y);
  const z = Lanes.load(first, second, Z);
  const radius = Lanes.load(first, second, RADIUS);
  const hasBall = v128.any_true(radius);
  let least = Record.splat(search, LIMIT);
  let leastLeg = zero;
  let legs = zero;
  let floorBefore = zero;
  let costBefore = zero;
  let xBefore = zero;
  let yBefore = zero;
  let zBefore = zero;
  for (let stop = firstStop; stop <= lastStop; stop++) {
    const from = Record.int(search, STOPS_FIELD + stop);
    let floor = zero;
    let cost = zero;
    let headingX = zero;
    let headingY = zero;
    let headingZ = zero;
    if (Record.float(from, RADIUS) < Infinity) {
      const chordX = f64x2.sub(x, Record.splat(from, X));
      const chordY = f64x2.sub(y, Record.splat(from, Y));
      const chordZ = f64x2.sub(z, Record.splat(from, Z));
      const chordSquared = Lanes.square3(chordX, chordY, chordZ);
      const distance = Legs.distance(isGeo, from, x, y, z, chordSquared);
      floor = f64x2.pmax(f64x2.sub(distance, radius), zero);
      if (hasBall) {
        const versine = Legs.versine(isGeo, chordSquared);
        const cosecant = Legs.cosecant(chordSquared, versine);
        cost = f64x2.sub(distance, Legs.sag(radius, versine, cosecant));
        headingX = Legs.arriving(chordX, x, versine, cosecant);
        headingY = Legs.arriving(chordY, y, versine, cosecant);
        headingZ = Legs.arriving(chordZ, z, versine, cosecant);
      }
    }
    if (stop > firstStop) {
      let through = f64x2.add(floorBefore, floor);
      if (hasBall) {
        const fall = Legs.fall(
          radius,
          f64x2.add(xBefore, headingX),
          f64x2.add(yBefore, headingY),
          f64x2.add(zBefore, headingZ),
        );
        through = f64x2.pmax(through, f64x2.sub(f64x2.add(costBefore, cost), fall));
      }
      const detour = f64x2.sub(through, Record.splat(search, LEGS + stop));
      legs = v128.or(legs, v128.and(i32x4.splat(1 << (stop - 1)), f64x2.lt(detour, Record.splat(search, LIMIT))));
      leastLeg = v128.bitselect(i32x4.splat(stop - 1), leastLeg, f64x2.lt(detour, least));
      least = f64x2.pmin(least, detour);
    }
    floorBefore = floor;
    costBefore = cost;
    xBefore = headingX;
    yBefore = headingY;
    zBefore = headingZ;
  }
  offerSite(
    search,
    siblings,
    first,
    f64x2.extract_lane(least, 0),
    i32x4.extract_lane(leastLeg, 0),
    i32x4.extract_lane(legs, 0),
  );
  if (second > first)
    offerSite(
      search,
      siblings,
      second,
      f64x2.extract_lane(least, 1),
      i32x4.extract_lane(leastLeg, 2),
      i32x4.extract_lane(legs, 2),
    );
}

/** Most children fail a quick bound, and only the others are measured in full. */
function offerChildren(search: i32, ball: i32, legs: i32): void {
  const firstStop = ctz(legs);
  const lastStop = 32 - clz(legs);
  const siblings = Record.int(search, TOP_FIELD);
  const children = Record.int(ball, CHILDREN_FIELD);
  const last = children + (Record.int(ball, CHILD_COUNT_FIELD) - 1) * SITE_BYTES;
  for (let first = children; first <= last; first += 2 * SITE_BYTES) {
    const second = min(first + SITE_BYTES, last);
    const x = Lanes.load(first, second, X);
    const y = Lanes.load(first, second, Y);
    const z = Lanes.load(first, second, Z);
    const radius = Lanes.load(first, second, RADIUS);
    const limit = Record.splat(search, LIMIT);
    let least = limit;
    let before = Legs.gap(Record.int(search, STOPS_FIELD + firstStop), x, y, z, radius);
    for (let stop = firstStop + 1; stop <= lastStop; stop++) {
      const gap = Legs.gap(Record.int(search, STOPS_FIELD + stop), x, y, z, radius);
      least = f64x2.pmin(least, f64x2.sub(f64x2.add(before, gap), Record.splat(search, LEGS + stop)));
      before = gap;
    }
    if (v128.any_true(f64x2.lt(least, limit))) offerSites(search, siblings, first, second, firstStop, lastStop);
  }
}

export function beginInsertion(search: i32, stopCount: i32, root: i32, limit: f64): void {
  const margin = ROUNDING * measureRoute(search, stopCount);
  Record.setFloat(search, MARGIN, margin);
  Record.setFloat(search, LIMIT, limit - margin);
  Record.setInt(search, STOP_COUNT_FIELD, stopCount);
  Record.setInt(search, BEST_FIELD, 0);
  Record.setInt(search, TOP_FIELD, search + 8 * STACK);
  pushInOrder(search, search + 8 * STACK, root, 0, (1 << (stopCount - 1)) - 1);
}

export function resumeInsertion(search: i32): i32 {
  prepareLegs(Record.int(search, IS_GEO_FIELD) != 0);
  // No detour is negative, so a limit of 0 ends the search.
  for (let steps = 0; Record.int(search, TOP_FIELD) > search + 8 * STACK && Record.float(search, LIMIT) > 0;) {
    if (steps >= STEPS_PER_CALL) return PAUSED;
    const entry = Record.int(search, TOP_FIELD) - ENTRY_BYTES;
    const ball = Record.int(entry, ENTRY_BALL_FIELD);
    const isPromising = Record.float(entry, ENTRY_BOUND) < Record.float(search, LIMIT);
    if (isPromising && Record.int(ball, CHILDREN_FIELD) == NOT_LOADED) return ball;
    Record.setInt(search, TOP_FIELD, entry);
    if (!isPromising) continue;
    offerChildren(search, ball, Record.int(entry, ENTRY_LEGS_FIELD));
    steps += Record.int(ball, CHILD_COUNT_FIELD) * Record.int(search, STOP_COUNT_FIELD);
  }
  return DONE;
}
