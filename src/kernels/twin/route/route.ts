// The dynamic program over (subset of stages, last site). src/kernels/route.ts describes its tables.
import { arcLength, arcLengthAtLeast } from '../../../geometry/arc.js';
import type { RouteKernels } from '../../route/contract.js';
import type { Views } from '../views.js';

/** A call returns after about this many steps, so that its caller can read the clock. */
const STEPS_PER_CALL = 1_000_000;
const TABLE_FULL = -1;
/** A site's record is its centre's x, y and z, and then its three half sides. */
const SITE_WORDS = 6;
const HALVES = 3;

export function routeKernels({ f64, i32 }: Views): RouteKernels {
  let distances = 0;
  let firstSites = 0;
  let stageCount = 0;
  let capacity = 0;
  let siteCount = 0;
  let steps = 0;

  const sumOfSquares = (x: number, y: number, z: number): number => x * x + y * y + z * z;
  const gapAt = (a: number, b: number): number =>
    Math.max(Math.abs(f64[a] - f64[b]) - (f64[a + HALVES] + f64[b + HALVES]), 0);
  const isPoint = (site: number): boolean => f64[site + HALVES] + f64[site + HALVES + 1] + f64[site + HALVES + 2] === 0;

  function arcBetween(a: number, b: number, squared: number): number {
    if (squared <= 1 || !isPoint(a) || !isPoint(b)) return arcLengthAtLeast(squared);
    return arcLength(squared, sumOfSquares(f64[a] + f64[b], f64[a + 1] + f64[b + 1], f64[a + 2] + f64[b + 2]));
  }

  // Here a table is the index of its first cost.
  const sitesOf = (table: number): number => 2 * (table + capacity);
  const startsOf = (table: number): number => 2 * table + 3 * capacity;

  function cheapestArrival(table: number, from: number, to: number, site: number): number {
    const row = distances + site * siteCount;
    const sites = sitesOf(table);
    let least = Infinity;
    for (let label = from; label < to; label++) {
      const cost = f64[table + label] + f64[row + i32[sites + label]];
      if (cost < least) least = cost;
    }
    steps += to - from;
    return least;
  }

  function putLabel(table: number, label: number, site: number, cost: number): void {
    f64[table + label] = cost;
    i32[sitesOf(table) + label] = site;
  }

  function extend(
    table: number,
    guide: number,
    known: number,
    visited: number,
    stage: number,
    limit: number,
    next: number,
  ): number {
    const from = i32[startsOf(table) + visited];
    const to = i32[startsOf(table) + visited + 1];
    if (from === to) return next;
    const guideFrom = i32[startsOf(guide) + (known & ~visited)];
    const guideTo = i32[startsOf(guide) + (known & ~visited) + 1];
    const firstSite = i32[firstSites + stage];
    const endSite = i32[firstSites + stage + 1];

    if (known & (1 << stage)) {
      for (let ahead = guideFrom; ahead < guideTo; ahead++) {
        const site = i32[sitesOf(guide) + ahead];
        if (site < firstSite) continue;
        if (site >= endSite) break;
        const cost = cheapestArrival(table, from, to, site);
        if (cost + f64[guide + ahead] < limit) putLabel(table, next++, site, cost);
      }
    } else {
      for (let site = firstSite; site < endSite; site++) {
        const cost = cheapestArrival(table, from, to, site);
        if (cost + cheapestArrival(guide, guideFrom, guideTo, site) < limit) putLabel(table, next++, site, cost);
      }
    }
    return next;
  }

  return {
    openRoutes(matrix, stageStarts, stages, labelCapacity) {
      distances = matrix >>> 3;
      firstSites = stageStarts >>> 2;
      stageCount = stages;
      capacity = labelCapacity;
      siteCount = i32[firstSites + stages];
    },

    measureSites(records, isGeo) {
      for (let stage = 0; stage < stageCount; stage++) {
        const firstSite = i32[firstSites + stage];
        for (let site = firstSite; site < i32[firstSites + stage + 1]; site++) {
          const a = (records >>> 3) + SITE_WORDS * site;
          for (let other = 0; other < firstSite; other++) {
            const b = (records >>> 3) + SITE_WORDS * other;
            const squared = sumOfSquares(gapAt(a, b), gapAt(a + 1, b + 1), gapAt(a + 2, b + 2));
            const gap = isGeo ? arcBetween(a, b, squared) : Math.sqrt(squared);
            f64[distances + site * siteCount + other] = f64[distances + other * siteCount + site] = gap;
          }
        }
      }
    },

    sweepSubsets(tableAddress, guideAddress, known, needs, limit, subset) {
      const table = tableAddress >>> 3;
      const guide = guideAddress >>> 3;
      let next = i32[startsOf(table) + subset];
      for (steps = 0; subset < 1 << stageCount && steps < STEPS_PER_CALL; subset++) {
        if (next + siteCount > capacity) return TABLE_FULL;
        for (let stages = subset; stages !== 0; stages &= stages - 1) {
          const stage = 31 - Math.clz32(stages & -stages);
          if (i32[(needs >>> 2) + stage] & ~subset) continue;
          next = extend(table, guide, known, subset ^ (1 << stage), stage, limit, next);
        }
        i32[startsOf(table) + subset + 1] = next;
      }
      return subset;
    },

    joinSubsets(forwardAddress, backwardAddress, rests, earlier, later, subset) {
      const forward = forwardAddress >>> 3;
      const backward = backwardAddress >>> 3;
      const all = (1 << stageCount) - 1;
      for (steps = 0; subset <= all && steps < STEPS_PER_CALL; subset++) {
        if (earlier & ~subset || later & subset) continue;
        const from = i32[startsOf(forward) + subset];
        const to = i32[startsOf(forward) + subset + 1];
        const tailEnd = i32[startsOf(backward) + (all ^ subset) + 1];
        for (let tail = i32[startsOf(backward) + (all ^ subset)]; tail < tailEnd; tail++) {
          const row = (rests >>> 3) + i32[sitesOf(backward) + tail] * siteCount;
          const tailCost = f64[backward + tail];
          for (let head = from; head < to; head++) {
            const cell = row + i32[sitesOf(forward) + head];
            const rest = f64[forward + head] + tailCost;
            if (rest < f64[cell]) f64[cell] = rest;
          }
          steps += to - from;
        }
      }
      return subset;
    },
  };
}
