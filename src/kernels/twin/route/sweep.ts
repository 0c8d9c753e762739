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
  TYPE_AND_SLOT_FIELD,
  TYPE_MASK,
  TYPES_FIELD,
  X,
  Y,
  Z,
} from '../../route/layout.js';
import { lowestBit } from '../bits.js';
import type { Views } from '../views.js';
import { boundThrough, extend, quickFloor, restrict, storeArrival } from './bounds.js';
import type { Leg } from './legs.js';

/** Where the table's index has the labels that the current stage can follow. */
function arrivalsOf({ i32 }: Views, search: number): number {
  const fields = search >>> 2;
  const visited = i32[fields + SUBSET_FIELD] ^ (1 << i32[fields + STAGE_FIELD]);
  return (i32[fields + TABLE_FIELD] >>> 2) + visited;
}

/** Where the index of the costs-to-go has the labels for the current stage and those after it, less a new one. */
function departuresOf({ i32 }: Views, search: number): number {
  const fields = search >>> 2;
  const visited = i32[fields + SUBSET_FIELD] ^ (1 << i32[fields + STAGE_FIELD]);
  const knownCount = i32[fields + STAGE_COUNT_FIELD] - (i32[fields + NEW_ROOT_FIELD] ? 1 : 0);
  return (i32[fields + TO_GO_TABLE_FIELD] >>> 2) + (((1 << knownCount) - 1) & ~visited);
}

function labelCount({ i32 }: Views, subset: number): number {
  return (i32[subset + 1] - i32[subset]) / LABEL_BYTES;
}

function push({ i32 }: Views, search: number, ball: number, toGo: number): void {
  const entry = i32[(search >>> 2) + TOP_FIELD];
  i32[(entry >>> 2) + ENTRY_BALL_FIELD] = ball;
  i32[(entry >>> 2) + ENTRY_TO_GO_FIELD] = toGo;
  i32[(search >>> 2) + TOP_FIELD] = entry + ENTRY_BYTES;
}

/** Whether a label from `siblings` on is at a duplicate of a point. */
function hasDuplicate({ f64, i32 }: Views, search: number, siblings: number, point: number): boolean {
  const at = point >>> 3;
  for (let label = siblings; label < i32[(search >>> 2) + NEXT_LABEL_FIELD]; label += LABEL_BYTES) {
    const other = i32[(label >>> 2) + SITE_FIELD] >>> 3;
    if (
      f64[other + X] === f64[at + X] &&
      f64[other + Y] === f64[at + Y] &&
      f64[other + Z] === f64[at + Z] &&
      f64[other + RADIUS] === 0
    ) {
      return true;
    }
  }
  return false;
}

/** Gives a site that is small enough a label, and leaves a larger one to be opened. */
function keep(views: Views, search: number, site: number, toGo: number, siblings: number): void {
  const { f64, i32 } = views;
  const radius = f64[(site >>> 3) + RADIUS];
  if (radius > f64[(search >>> 3) + MAX_RADIUS]) return push(views, search, site, toGo);
  if (radius === 0 && hasDuplicate(views, search, siblings, site)) return;
  storeArrival(views, search, site, i32[(search >>> 2) + NEXT_LABEL_FIELD]);
  i32[(search >>> 2) + NEXT_LABEL_FIELD] += LABEL_BYTES;
}

/** Keeps a site if a route below the limit may stop there next. `toGo` bounds its cost-to-go, unless its stage is new. */
function trySite(views: Views, leg: Leg, search: number, site: number, toGo: number, siblings: number): void {
  const words = search >>> 3;
  const limit = views.f64[words + LIMIT];
  if (toGo) restrict(views, leg, search, toGo, site);
  else extend(views, leg, departuresOf(views, search), site, limit, words + DEPARTURE);
  extend(views, leg, arrivalsOf(views, search), site, limit - views.f64[words + DEPARTURE + FLOOR], words + ARRIVAL);
  if (boundThrough(views, search, site) < limit) keep(views, search, site, toGo, siblings);
}

/** Most children fail a quick bound, and only the others are tried in full. Returns the steps taken. */
function tryChildren(views: Views, leg: Leg, search: number, ball: number, toGo: number): number {
  const { f64, i32 } = views;
  const siblings = i32[(search >>> 2) + NEXT_LABEL_FIELD];
  const children = i32[(ball >>> 2) + CHILDREN_FIELD];
  const count = i32[(ball >>> 2) + CHILD_COUNT_FIELD];
  const arrivals = arrivalsOf(views, search);
  const departures = departuresOf(views, search);
  const limit = f64[(search >>> 3) + LIMIT];
  for (let site = children; site < children + count * SITE_BYTES; site += SITE_BYTES) {
    const onward = toGo ? f64[(toGo >>> 3) + FLOOR] : quickFloor(views, leg, departures, site);
    if (onward < limit && quickFloor(views, leg, arrivals, site) + onward < limit)
      trySite(views, leg, search, site, toGo, siblings);
  }
  return count * (labelCount(views, arrivals) + (toGo ? 0 : labelCount(views, departures)));
}

/** Tries the sites of the next two costs-to-go. Returns the steps taken. */
function tryKnownSites(views: Views, leg: Leg, search: number): number {
  const { i32 } = views;
  const fields = search >>> 2;
  const siblings = i32[fields + NEXT_LABEL_FIELD];
  const end = Math.min(i32[fields + TO_GO_FIELD] + 2 * LABEL_BYTES, i32[fields + TO_GO_END_FIELD]);
  for (let toGo = i32[fields + TO_GO_FIELD]; toGo < end; toGo += LABEL_BYTES) {
    trySite(views, leg, search, i32[(toGo >>> 2) + SITE_FIELD], toGo, siblings);
  }
  i32[fields + TO_GO_FIELD] = end;
  return 2 * labelCount(views, arrivalsOf(views, search));
}

function typeAt({ i32 }: Views, label: number): number {
  return i32[(i32[(label >>> 2) + SITE_FIELD] >>> 2) + TYPE_AND_SLOT_FIELD] & TYPE_MASK;
}

/** Lines up the sites of the current stage: its root if it is new, and else those that have a cost-to-go. */
function enterStage(views: Views, search: number): void {
  const { i32 } = views;
  const fields = search >>> 2;
  const stage = i32[fields + STAGE_FIELD];
  const departures = departuresOf(views, search);
  let label = i32[departures];
  const end = i32[departures + 1];
  const root = i32[fields + NEW_ROOT_FIELD];
  if (root && stage === i32[fields + STAGE_COUNT_FIELD] - 1) return push(views, search, root, 0);
  const type = i32[fields + TYPES_FIELD + stage];
  while (label < end && typeAt(views, label) !== type) label += LABEL_BYTES;
  i32[fields + TO_GO_FIELD] = label;
  while (label < end && typeAt(views, label) === type) label += LABEL_BYTES;
  i32[fields + TO_GO_END_FIELD] = label;
}

/** Moves on to the next stage that can come last in a subset, after some label. False after the last subset. */
function advance({ i32 }: Views, search: number): boolean {
  const fields = search >>> 2;
  const table = i32[fields + TABLE_FIELD] >>> 2;
  const subsetCount = 1 << i32[fields + STAGE_COUNT_FIELD];
  let subset = i32[fields + SUBSET_FIELD];
  let stages = subset & (-2 << i32[fields + STAGE_FIELD]);
  for (; subset < subsetCount; stages = ++subset) {
    for (; stages !== 0; stages &= stages - 1) {
      const stage = lowestBit(stages);
      const visited = subset ^ (1 << stage);
      if (i32[table + visited] === i32[table + visited + 1]) continue;
      if (i32[fields + NEEDS_FIELD + stage] & ~visited) continue;
      i32[fields + SUBSET_FIELD] = subset;
      i32[fields + STAGE_FIELD] = stage;
      return true;
    }
    i32[table + subset + 1] = i32[fields + NEXT_LABEL_FIELD];
  }
  return false;
}

/** Ends the routes through all the stages at the origin of the costs-to-go. */
function labelDestination(views: Views, leg: Leg, search: number): void {
  const { f64, i32 } = views;
  const fields = search >>> 2;
  const arrivals = (i32[fields + TABLE_FIELD] >>> 2) + (1 << i32[fields + STAGE_COUNT_FIELD]) - 1;
  const site = i32[((i32[fields + TO_GO_TABLE_FIELD] + TABLE_INDEX_BYTES) >>> 2) + SITE_FIELD];
  extend(views, leg, arrivals, site, f64[(search >>> 3) + LIMIT], (search >>> 3) + ARRIVAL);
  storeArrival(views, search, site, i32[fields + NEXT_LABEL_FIELD]);
}

export function beginSweep({ f64, i32 }: Views, search: number, origin: number): void {
  const fields = search >>> 2;
  const table = i32[fields + TABLE_FIELD];
  const label = table + TABLE_INDEX_BYTES;
  for (let word = COST; word < LABEL_BYTES / 8; word++) f64[(label >>> 3) + word] = 0;
  i32[(label >>> 2) + SITE_FIELD] = origin;
  i32[table >>> 2] = label;
  i32[(table >>> 2) + 1] = i32[fields + NEXT_LABEL_FIELD] = label + LABEL_BYTES;
  i32[fields + SUBSET_FIELD] = i32[fields + TO_GO_FIELD] = i32[fields + TO_GO_END_FIELD] = 0;
  i32[fields + TOP_FIELD] = search + 8 * STACK;
}

export function resumeSweep(views: Views, leg: Leg, search: number): number {
  const { i32 } = views;
  const fields = search >>> 2;
  leg.prepare(i32[fields + IS_GEO_FIELD]);
  for (let steps = 0; steps < STEPS_PER_CALL; steps++) {
    if (i32[fields + NEXT_LABEL_FIELD] >= i32[fields + TABLE_END_FIELD]) return TABLE_FULL;
    const entry = i32[fields + TOP_FIELD] - ENTRY_BYTES;
    if (entry >= search + 8 * STACK) {
      const ball = i32[(entry >>> 2) + ENTRY_BALL_FIELD];
      if (i32[(ball >>> 2) + CHILDREN_FIELD] === NOT_LOADED) return ball;
      i32[fields + TOP_FIELD] = entry;
      steps += tryChildren(views, leg, search, ball, i32[(entry >>> 2) + ENTRY_TO_GO_FIELD]);
    } else if (i32[fields + TO_GO_FIELD] < i32[fields + TO_GO_END_FIELD]) steps += tryKnownSites(views, leg, search);
    else if (advance(views, search)) enterStage(views, search);
    else {
      labelDestination(views, leg, search);
      return DONE;
    }
  }
  return PAUSED;
}
