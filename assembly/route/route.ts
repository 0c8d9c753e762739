// The dynamic program over (subset of stages, last site). src/kernels/route.ts describes its tables.
import { arcLength, arcLengthAtLeast } from '../../src/geometry/arc';

/** A call returns after about this many steps, so that its caller can read the clock. */
const STEPS_PER_CALL = 1_000_000;
const TABLE_FULL = -1;
/** A site's record is its centre's x, y and z, and then its three half sides. */
const SITE_BYTES = 48;
const Z = 16;
const HALVES = 24;

let distances: usize = 0;
let firstSites: usize = 0;
let stageCount: i32 = 0;
let capacity: usize = 0;
let siteCount: i32 = 0;
let steps: i32 = 0;

export function openRoutes(matrix: usize, stageStarts: usize, stages: i32, labelCapacity: i32): void {
  distances = matrix;
  firstSites = stageStarts;
  stageCount = stages;
  capacity = labelCapacity;
  siteCount = intAt(firstSites, stages);
}

function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * index);
}

function floatAt(array: usize, index: i32): f64 {
  return load<f64>(array + 8 * index);
}

function sumOfSquares(xy: v128, z: v128): f64 {
  const squares = f64x2.mul(xy, xy);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + f64x2.extract_lane(f64x2.mul(z, z), 0);
}

/** The gaps between two sites on two axes. */
function gapsAt(a: usize, b: usize): v128 {
  const offsets = f64x2.abs(f64x2.sub(v128.load(a), v128.load(b)));
  return f64x2.pmax(f64x2.sub(offsets, f64x2.add(v128.load(a, HALVES), v128.load(b, HALVES))), f64x2.splat(0));
}

function isPoint(site: usize): bool {
  return load<f64>(site, HALVES) + load<f64>(site, HALVES + 8) + load<f64>(site, HALVES + Z) == 0;
}

function arcBetween(a: usize, b: usize, squared: f64): f64 {
  if (squared <= 1 || !isPoint(a) || !isPoint(b)) return arcLengthAtLeast(squared);
  const xy = f64x2.add(v128.load(a), v128.load(b));
  return arcLength(squared, sumOfSquares(xy, f64x2.add(v128.load(a, Z), v128.load(b, Z))));
}

export function measureSites(records: usize, isGeo: bool): void {
  for (let stage = 0; stage < stageCount; stage++) {
    const firstSite = intAt(firstSites, stage);
    for (let site = firstSite; site < intAt(firstSites, stage + 1); site++) {
      const a = records + SITE_BYTES * site;
      for (let other = 0; other < firstSite; other++) {
        const b = records + SITE_BYTES * other;
        const squared = sumOfSquares(gapsAt(a, b), gapsAt(a + Z, b + Z));
        const gap = isGeo ? arcBetween(a, b, squared) : sqrt(squared);
        store<f64>(distances + 8 * (site * siteCount + other), gap);
        store<f64>(distances + 8 * (other * siteCount + site), gap);
      }
    }
  }
}

function sitesOf(table: usize): usize {
  return table + 8 * capacity;
}

function startsOf(table: usize): usize {
  return table + 12 * capacity;
}

/** The least cost of reaching `site` from one of a range of labels. */
function cheapestArrival(table: usize, from: i32, to: i32, site: i32): f64 {
  const row = distances + 8 * site * siteCount;
  const sites = sitesOf(table);
  let least = f64x2.splat(Infinity);
  let label = from;
  for (; label + 1 < to; label += 2) {
    const first = v128.load64_zero(row + 8 * intAt(sites, label));
    const legs = v128.load64_lane(row + 8 * intAt(sites, label + 1), first, 1);
    least = f64x2.pmin(least, f64x2.add(v128.load(table + 8 * label), legs));
  }
  if (label < to) least = f64x2.pmin(least, f64x2.splat(floatAt(table, label) + floatAt(row, intAt(sites, label))));
  steps += to - from;
  return f64x2.extract_lane(f64x2.pmin(least, f64x2.shuffle(least, least, 1, 0)), 0);
}

function putLabel(table: usize, label: i32, site: i32, cost: f64): void {
  store<f64>(table + 8 * label, cost);
  store<i32>(sitesOf(table) + 4 * label, site);
}

/** Appends, from `next` on, the labels that go from `visited` to a site of `stage`. Returns the new end. */
function extend(table: usize, guide: usize, known: i32, visited: i32, stage: i32, limit: f64, next: i32): i32 {
  const from = intAt(startsOf(table), visited);
  const to = intAt(startsOf(table), visited + 1);
  if (from == to) return next;
  const guideFrom = intAt(startsOf(guide), known & ~visited);
  const guideTo = intAt(startsOf(guide), (known & ~visited) + 1);
  const firstSite = intAt(firstSites, stage);
  const endSite = intAt(firstSites, stage + 1);

  if (known & (1 << stage)) {
    for (let ahead = guideFrom; ahead < guideTo; ahead++) {
      const site = intAt(sitesOf(guide), ahead);
      if (site < firstSite) continue;
      if (site >= endSite) break;
      const cost = cheapestArrival(table, from, to, site);
      if (cost + floatAt(guide, ahead) < limit) putLabel(table, next++, site, cost);
    }
  } else {
    for (let site = firstSite; site < endSite; site++) {
      const cost = cheapestArrival(table, from, to, site);
      if (cost + cheapestArrival(guide, guideFrom, guideTo, site) < limit) putLabel(table, next++, site, cost);
    }
  }
  return next;
}

export function sweepSubsets(table: usize, guide: usize, known: i32, needs: usize, limit: f64, subset: i32): i32 {
  let next = intAt(startsOf(table), subset);
  for (steps = 0; subset < 1 << stageCount && steps < STEPS_PER_CALL; subset++) {
    if (next + siteCount > i32(capacity)) return TABLE_FULL;
    for (let stages = subset; stages != 0; stages &= stages - 1) {
      const stage = ctz(stages);
      if (intAt(needs, stage) & ~subset) continue;
      next = extend(table, guide, known, subset ^ (1 << stage), stage, limit, next);
    }
    store<i32>(startsOf(table) + 4 * (subset + 1), next);
  }
  return subset;
}

export function joinSubsets(forward: usize, backward: usize, rests: usize, earlier: i32, later: i32, subset: i32): i32 {
  const all = (1 << stageCount) - 1;
  for (steps = 0; subset <= all && steps < STEPS_PER_CALL; subset++) {
    if (earlier & ~subset || later & subset) continue;
    const from = intAt(startsOf(forward), subset);
    const to = intAt(startsOf(forward), subset + 1);
    const tailEnd = intAt(startsOf(backward), (all ^ subset) + 1);
    for (let tail = intAt(startsOf(backward), all ^ subset); tail < tailEnd; tail++) {
      const row = rests + 8 * intAt(sitesOf(backward), tail) * siteCount;
      const tailCost = floatAt(backward, tail);
      for (let head = from; head < to; head++) {
        const cell = row + 8 * intAt(sitesOf(forward), head);
        const rest = floatAt(forward, head) + tailCost;
        if (rest < load<f64>(cell)) store<f64>(cell, rest);
      }
      steps += to - from;
    }
  }
  return subset;
}
