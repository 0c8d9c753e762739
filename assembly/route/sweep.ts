// The dynamic program over (subset of the stages, last site).
import {
  ARRIVAL,
  CHILD_COUNT_FIELD,
  CHILDREN_FIELD,
  COST,
  DEPARTURE,
  DONE,
  ENTRY_BALL_FIELD,
  ENTRY_BYTES,
  ENTRY_TO_GO_FIELD,
  FLOOR,
  IS_GEO_FIELD,
  LABEL_BYTES,
  LIMIT,
  MAX_RADIUS,
  NEEDS_FIELD,
  NEW_ROOT_FIELD,
  NEXT_LABEL_FIELD,
  NOT_LOADED,
  PAUSED,
  RADIUS,
  SITE_BYTES,
  SITE_FIELD,
  STACK,
  STAGE_COUNT_FIELD,
  STAGE_FIELD,
  STEPS_PER_CALL,
  SUBSET_FIELD,
  TABLE_END_FIELD,
  TABLE_FIELD,
  TABLE_FULL,
  TABLE_INDEX_BYTES,
  TO_GO_END_FIELD,
  TO_GO_FIELD,
  TO_GO_TABLE_FIELD,
  TOP_FIELD,
  TYPES_FIELD,
  X,
  Y,
  Z,
} from '../../src/kernels/route/layout';
import { Lanes } from '../lanes';
import { Bound, boundThrough, extend, restrict, storeArrival } from './bounds';
import { prepareLegs } from './legs';
import { Record } from './records';

/** Where the table's index has the labels that the current stage can follow. */
function arrivalsOf(search: i32): i32 {
  const visited = Record.int(search, SUBSET_FIELD) ^ (1 << Record.int(search, STAGE_FIELD));
  return Record.int(search, TABLE_FIELD) + 4 * visited;
}

/** Where the index of the costs-to-go has the labels for the current stage and those after it, less a new one. */
function departuresOf(search: i32): i32 {
  const visited = Record.int(search, SUBSET_FIELD) ^ (1 << Record.int(search, STAGE_FIELD));
  const knownCount = Record.int(search, STAGE_COUNT_FIELD) - (Record.int(search, NEW_ROOT_FIELD) ? 1 : 0);
  return Record.int(search, TO_GO_TABLE_FIELD) + 4 * (((1 << knownCount) - 1) & ~visited);
}

function labelCount(subset: i32): i32 {
  return (Record.int(subset, 1) - Record.int(subset, 0)) / LABEL_BYTES;
}

function push(search: i32, ball: i32, toGo: i32): void {
  const entry = Record.int(search, TOP_FIELD);
  Record.setInt(entry, ENTRY_BALL_FIELD, ball);
  Record.setInt(entry, ENTRY_TO_GO_FIELD, toGo);
  Record.setInt(search, TOP_FIELD, entry + ENTRY_BYTES);
}

/** Whether a label from `siblings` on is at a duplicate of a point. */
function hasDuplicate(search: i32, siblings: i32, point: i32): bool {
  for (let label = siblings; label < Record.int(search, NEXT_LABEL_FIELD); label += LABEL_BYTES) {
    const other = Record.int(label, SITE_FIELD);
    if (
      Record.float(other, X) == Record.float(point, X) &&
      Record.float(other, Y) == Record.float(point, Y) &&
      Record.float(other, Z) == Record.float(point, Z) &&
      Record.float(other, RADIUS) == 0
    ) {
      return true;
    }
  }
  return false;
}

/** Gives a site that is small enough a label, and leaves a larger one to be opened. */
function keep(search: i32, lane: i32, site: i32, toGo: i32, siblings: i32): void {
  const radius = Record.float(site, RADIUS);
  if (radius > Record.float(search, MAX_RADIUS)) return push(search, site, toGo);
  if (radius == 0 && hasDuplicate(search, siblings, site)) return;
  const label = Record.int(search, NEXT_LABEL_FIELD);
  storeArrival(search, lane, site, label);
  Record.setInt(search, NEXT_LABEL_FIELD, label + LABEL_BYTES);
}

/**
 * Keeps those of two sites, or of one given twice, that a route below the limit may stop at next. Each comes with the
 * label that bounds its cost-to-go, or with 0 if its stage is new.
 */
function trySites(search: i32, first: i32, second: i32, firstToGo: i32, secondToGo: i32, siblings: i32): void {
  const limit = Record.splat(search, LIMIT);
  const departure = search + 8 * DEPARTURE;
  if (firstToGo) restrict(search, firstToGo, secondToGo, first, second);
  else extend(search, departuresOf(search), first, second, limit, departure);
  const cutoff = f64x2.sub(limit, Bound.get(departure, FLOOR));
  extend(search, arrivalsOf(search), first, second, cutoff, search + 8 * ARRIVAL);
  const kept = i64x2.bitmask(f64x2.lt(boundThrough(search, first, second), limit));
  if (kept & 1) keep(search, 0, first, firstToGo, siblings);
  if (kept & 2 && second != first) keep(search, 1, second, secondToGo, siblings);
}

/** Most children fail a quick bound, and only the others are tried in full. Returns the steps taken. */
function tryChildren(search: i32, ball: i32, toGo: i32): i32 {
  const siblings = Record.int(search, NEXT_LABEL_FIELD);
  const children = Record.int(ball, CHILDREN_FIELD);
  const last = children + (Record.int(ball, CHILD_COUNT_FIELD) - 1) * SITE_BYTES;
  const arrivals = arrivalsOf(search);
  const departures = departuresOf(search);
  const limit = Record.splat(search, LIMIT);
  for (let first = children; first <= last; first += 2 * SITE_BYTES) {
    const second = min(first + SITE_BYTES, last);
    const x = Lanes.load(first, second, X);
    const y = Lanes.load(first, second, Y);
    const z = Lanes.load(first, second, Z);
    const radius = Lanes.load(first, second, RADIUS);
    const onward = toGo ? Record.splat(toGo, FLOOR) : Bound.quickFloor(departures, x, y, z, radius, limit);
    if (!v128.any_true(f64x2.lt(onward, limit))) continue;
    const floor = f64x2.add(Bound.quickFloor(arrivals, x, y, z, radius, limit), onward);
    if (v128.any_true(f64x2.lt(floor, limit))) trySites(search, first, second, toGo, toGo, siblings);
  }
  return Record.int(ball, CHILD_COUNT_FIELD) * (labelCount(arrivals) + (toGo ? 0 : labelCount(departures)));
}

/** Tries the sites of the next two costs-to-go. Returns the steps taken. */
function tryKnownSites(search: i32): i32 {
  const first = Record.int(search, TO_GO_FIELD);
  const second = min(first + LABEL_BYTES, Record.int(search, TO_GO_END_FIELD) - LABEL_BYTES);
  Record.setInt(search, TO_GO_FIELD, second + LABEL_BYTES);
  const siblings = Record.int(search, NEXT_LABEL_FIELD);
  trySites(search, Record.int(first, SITE_FIELD), Record.int(second, SITE_FIELD), first, second, siblings);
  return 2 * labelCount(arrivalsOf(search));
}

/** Lines up the sites of the current stage: its root if it is new, and else those that have a cost-to-go. */
function enterStage(search: i32): void {
  const stage = Record.int(search, STAGE_FIELD);
  const departures = departuresOf(search);
  let label = Record.int(departures, 0);
  const end = Record.int(departures, 1);
  const root = Record.int(search, NEW_ROOT_FIELD);
  if (root && stage == Record.int(search, STAGE_COUNT_FIELD) - 1) return push(search, root, 0);
  const type = Record.int(search, TYPES_FIELD + stage);
  while (label < end && Record.typeOf(Record.int(label, SITE_FIELD)) != type) label += LABEL_BYTES;
  Record.setInt(search, TO_GO_FIELD, label);
  while (label < end && Record.typeOf(Record.int(label, SITE_FIELD)) == type) label += LABEL_BYTES;
  Record.setInt(search, TO_GO_END_FIELD, label);
}

/** Moves on to the next stage that can come last in a subset, after some label. False after the last subset. */
function advance(search: i32): bool {
  const table = Record.int(search, TABLE_FIELD);
  const subsetCount = 1 << Record.int(search, STAGE_COUNT_FIELD);
  let subset = Record.int(search, SUBSET_FIELD);
  let stages = subset & (-2 << Record.int(search, STAGE_FIELD));
  for (; subset < subsetCount; stages = ++subset) {
    for (; stages != 0; stages &= stages - 1) {
      const stage = ctz(stages);
      const visited = subset ^ (1 << stage);
      if (Record.int(table, visited) == Record.int(table, visited + 1)) continue;
      if (Record.int(search, NEEDS_FIELD + stage) & ~visited) continue;
      Record.setInt(search, SUBSET_FIELD, subset);
      Record.setInt(search, STAGE_FIELD, stage);
      return true;
    }
    Record.setInt(table, subset + 1, Record.int(search, NEXT_LABEL_FIELD));
  }
  return false;
}

/** Ends the routes through all the stages at the origin of the costs-to-go. */
function labelDestination(search: i32): void {
  const arrivals = Record.int(search, TABLE_FIELD) + 4 * ((1 << Record.int(search, STAGE_COUNT_FIELD)) - 1);
  const site = Record.int(Record.int(search, TO_GO_TABLE_FIELD) + TABLE_INDEX_BYTES, SITE_FIELD);
  const limit = Record.splat(search, LIMIT);
  extend(search, arrivals, site, site, limit, search + 8 * ARRIVAL);
  storeArrival(search, 0, site, Record.int(search, NEXT_LABEL_FIELD));
}

export function beginSweep(search: i32, origin: i32): void {
  const table = Record.int(search, TABLE_FIELD);
  const label = table + TABLE_INDEX_BYTES;
  for (let word = COST; word < LABEL_BYTES / 8; word++) Record.setFloat(label, word, 0);
  Record.setInt(label, SITE_FIELD, origin);
  Record.setInt(table, 0, label);
  Record.setInt(table, 1, label + LABEL_BYTES);
  Record.setInt(search, NEXT_LABEL_FIELD, label + LABEL_BYTES);
  Record.setInt(search, SUBSET_FIELD, 0);
  Record.setInt(search, TO_GO_FIELD, 0);
  Record.setInt(search, TO_GO_END_FIELD, 0);
  Record.setInt(search, TOP_FIELD, search + 8 * STACK);
}

export function resumeSweep(search: i32): i32 {
  prepareLegs(Record.int(search, IS_GEO_FIELD) != 0);
  for (let steps = 0; steps < STEPS_PER_CALL; steps++) {
    if (Record.int(search, NEXT_LABEL_FIELD) >= Record.int(search, TABLE_END_FIELD)) return TABLE_FULL;
    const entry = Record.int(search, TOP_FIELD) - ENTRY_BYTES;
    if (entry >= search + 8 * STACK) {
      const ball = Record.int(entry, ENTRY_BALL_FIELD);
      if (Record.int(ball, CHILDREN_FIELD) == NOT_LOADED) return ball;
      Record.setInt(search, TOP_FIELD, entry);
      steps += tryChildren(search, ball, Record.int(entry, ENTRY_TO_GO_FIELD));
    } else if (Record.int(search, TO_GO_FIELD) < Record.int(search, TO_GO_END_FIELD)) steps += tryKnownSites(search);
    else if (advance(search)) enterStage(search);
    else {
      labelDestination(search);
      return DONE;
    }
  }
  return PAUSED;
}
