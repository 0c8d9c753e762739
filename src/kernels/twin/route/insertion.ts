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
} from '../../route/layout.js';
import { lowestBit } from '../bits.js';
import type { Views } from '../views.js';
import { fall, pmax, type Leg } from './legs.js';
import { measureRoute } from './sites.js';

/** Puts a ball among the entries from `siblings` on, which are sorted with the least bound on top. */
function pushInOrder(
  { f64, i32 }: Views,
  search: number,
  siblings: number,
  ball: number,
  bound: number,
  legs: number,
): void {
  let entry = i32[(search >>> 2) + TOP_FIELD];
  i32[(search >>> 2) + TOP_FIELD] = entry + ENTRY_BYTES;
  for (; entry > siblings && f64[((entry - ENTRY_BYTES) >>> 3) + ENTRY_BOUND] < bound; entry -= ENTRY_BYTES) {
    f64[(entry >>> 3) + ENTRY_BOUND] = f64[((entry - ENTRY_BYTES) >>> 3) + ENTRY_BOUND];
    i32[(entry >>> 2) + ENTRY_BALL_FIELD] = i32[((entry - ENTRY_BYTES) >>> 2) + ENTRY_BALL_FIELD];
    i32[(entry >>> 2) + ENTRY_LEGS_FIELD] = i32[((entry - ENTRY_BYTES) >>> 2) + ENTRY_LEGS_FIELD];
  }
  f64[(entry >>> 3) + ENTRY_BOUND] = bound;
  i32[(entry >>> 2) + ENTRY_BALL_FIELD] = ball;
  i32[(entry >>> 2) + ENTRY_LEGS_FIELD] = legs;
}

/** Offers a site with its least detour, or for a ball a lower bound. */
function offerSite(
  views: Views,
  leg: Leg,
  search: number,
  siblings: number,
  site: number,
  firstStop: number,
  lastStop: number,
): void {
  const { f64, i32 } = views;
  const words = search >>> 3;
  const fields = search >>> 2;
  const at = site >>> 3;
  const radius = f64[at + RADIUS];
  let least = f64[words + LIMIT];
  let leastLeg = 0;
  let legs = 0;
  let floorBefore = 0;
  let costBefore = 0;
  let xBefore = 0;
  let yBefore = 0;
  let zBefore = 0;
  for (let stop = firstStop; stop <= lastStop; stop++) {
    const from = i32[fields + STOPS_FIELD + stop] >>> 3;
    let floor = 0;
    let cost = 0;
    let headingX = 0;
    let headingY = 0;
    let headingZ = 0;
    if (f64[from + RADIUS] < Infinity) {
      leg.measure(from, at);
      floor = pmax(leg.distance - radius, 0);
      if (radius > 0) {
        leg.measureAngle();
        cost = leg.distance - leg.sag(radius);
        headingX = leg.arriving(leg.chordX, f64[at + X]);
        headingY = leg.arriving(leg.chordY, f64[at + Y]);
        headingZ = leg.arriving(leg.chordZ, f64[at + Z]);
      }
    }
    if (stop > firstStop) {
      let through = floorBefore + floor;
      if (radius > 0) {
        const linear = costBefore + cost - fall(radius, xBefore + headingX, yBefore + headingY, zBefore + headingZ);
        through = pmax(through, linear);
      }
      const detour = through - f64[words + LEGS + stop];
      if (detour < f64[words + LIMIT]) legs |= 1 << (stop - 1);
      if (detour < least) {
        least = detour;
        leastLeg = stop - 1;
      }
    }
    floorBefore = floor;
    costBefore = cost;
    xBefore = headingX;
    yBefore = headingY;
    zBefore = headingZ;
  }
  if (legs === 0) return;
  if (radius > 0) return pushInOrder(views, search, siblings, site, least, legs);
  i32[fields + BEST_FIELD] = site;
  i32[fields + BEST_LEG_FIELD] = leastLeg;
  f64[words + LIMIT] = least - f64[words + MARGIN];
}

/** Most children fail a quick bound, and only the others are measured in full. */
function offerChildren(views: Views, leg: Leg, search: number, ball: number, legs: number): void {
  const { f64, i32 } = views;
  const words = search >>> 3;
  const fields = search >>> 2;
  const firstStop = lowestBit(legs);
  const lastStop = 32 - Math.clz32(legs);
  const siblings = i32[fields + TOP_FIELD];
  const children = i32[(ball >>> 2) + CHILDREN_FIELD];
  const end = children + i32[(ball >>> 2) + CHILD_COUNT_FIELD] * SITE_BYTES;
  for (let site = children; site < end; site += SITE_BYTES) {
    const at = site >>> 3;
    const x = f64[at + X];
    const y = f64[at + Y];
    const z = f64[at + Z];
    const radius = f64[at + RADIUS];
    const limit = f64[words + LIMIT];
    for (let stop = firstStop, before = 0; stop <= lastStop; stop++) {
      const gap = leg.gap(i32[fields + STOPS_FIELD + stop] >>> 3, x, y, z, radius);
      if (stop > firstStop && before + gap - f64[words + LEGS + stop] < limit) {
        offerSite(views, leg, search, siblings, site, firstStop, lastStop);
        break;
      }
      before = gap;
    }
  }
}

export function beginInsertion(
  views: Views,
  leg: Leg,
  search: number,
  stopCount: number,
  root: number,
  limit: number,
): void {
  const { f64, i32 } = views;
  const margin = ROUNDING * measureRoute(views, leg, search, stopCount);
  f64[(search >>> 3) + MARGIN] = margin;
  f64[(search >>> 3) + LIMIT] = limit - margin;
  i32[(search >>> 2) + STOP_COUNT_FIELD] = stopCount;
  i32[(search >>> 2) + BEST_FIELD] = 0;
  i32[(search >>> 2) + TOP_FIELD] = search + 8 * STACK;
  pushInOrder(views, search, search + 8 * STACK, root, 0, (1 << (stopCount - 1)) - 1);
}

export function resumeInsertion(views: Views, leg: Leg, search: number): number {
  const { f64, i32 } = views;
  const words = search >>> 3;
  const fields = search >>> 2;
  leg.prepare(i32[fields + IS_GEO_FIELD]);
  // No detour is negative, so a limit of 0 ends the search.
  for (let steps = 0; i32[fields + TOP_FIELD] > search + 8 * STACK && f64[words + LIMIT] > 0;) {
    if (steps >= STEPS_PER_CALL) return PAUSED;
    const entry = i32[fields + TOP_FIELD] - ENTRY_BYTES;
    const ball = i32[(entry >>> 2) + ENTRY_BALL_FIELD];
    const isPromising = f64[(entry >>> 3) + ENTRY_BOUND] < f64[words + LIMIT];
    if (isPromising && i32[(ball >>> 2) + CHILDREN_FIELD] === NOT_LOADED) return ball;
    i32[fields + TOP_FIELD] = entry;
    if (!isPromising) continue;
    offerChildren(views, leg, search, ball, i32[(entry >>> 2) + ENTRY_LEGS_FIELD]);
    steps += i32[(ball >>> 2) + CHILD_COUNT_FIELD] * i32[fields + STOP_COUNT_FIELD];
  }
  return DONE;
}
