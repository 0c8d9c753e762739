// Brute force for routes, and the checks that every route method must pass.
import fc from 'fast-check';
import { expect } from 'vitest';
import { DISTANCE, ROUNDING } from './distance.js';
import { scenes, seededRandom } from './generators.js';

function* permutations(items) {
  if (items.length === 0) yield [];
  for (const first of items) {
    for (const rest of permutations(items.filter((item) => item !== first))) yield [first, ...rest];
  }
}

function keepsOrder(sequence, order) {
  if (order === 'any') return true;
  if (order === 'fixed') return sequence.every((type, at) => type === at);
  return order.every(([earlier, later]) => sequence.indexOf(earlier) < sequence.indexOf(later));
}

/** Tries every order, and within it every pair of consecutive stops. Infinity if there is no route. */
export function shortestByBruteForce(metric, types, start, { end, order = 'any', filter = () => true } = {}) {
  const distance = DISTANCE[metric];
  const kept = types.map((points, type) => points.filter((_, id) => filter(id, type)));
  let shortest = Infinity;
  for (const sequence of permutations([...types.keys()])) {
    if (!keepsOrder(sequence, order)) continue;
    let reached = [{ at: start, length: 0 }];
    for (const points of [...sequence.map((type) => kept[type]), ...(end ? [[end]] : [])]) {
      reached = points.map((at) => ({
        at,
        length: reached.reduce((least, last) => Math.min(least, last.length + distance(last.at, at)), Infinity),
      }));
    }
    for (const { length } of reached) shortest = Math.min(shortest, length);
  }
  return shortest;
}

export const slackOf = (metric, length) => 1e-13 * length + 17 * ROUNDING[metric];

/** Checks that the route is allowed, and as long as it says. */
export function expectValidRoute(route, metric, types, start, { end, order = 'any', filter = () => true } = {}) {
  const sequence = route.stops.map((stop) => stop.type);
  expect(sequence.toSorted((a, b) => a - b)).toEqual([...types.keys()]);
  expect(keepsOrder(sequence, order)).toBe(true);
  for (const { type, id, position } of route.stops) {
    expect(position).toEqual(types[type][id]);
    expect(filter(id, type)).toBe(true);
  }
  const path = [start, ...route.stops.map((stop) => stop.position), ...(end ? [end] : [])];
  const length = path.slice(1).reduce((sum, at, leg) => sum + DISTANCE[metric](path[leg], at), 0);
  expect(Math.abs(route.distance - length)).toBeLessThanOrEqual(slackOf(metric, length));
}

export function expectShortestRoute(route, metric, types, start, options) {
  const shortest = shortestByBruteForce(metric, types, start, options);
  if (shortest === Infinity) return expect(route).toBeNull();
  expectValidRoute(route, metric, types, start, options);
  expect(Math.abs(route.distance - shortest)).toBeLessThanOrEqual(slackOf(metric, shortest));
  expect(route).toMatchObject({ exact: true, lowerBound: route.distance });
}

/**
 * A fast-check arbitrary of `{ types, start, options }`. The types are mixed at random, or each keeps to a strip of its
 * own; some are rare, and some are listed twice.
 */
export function trips(
  metric,
  { maxTypes, maxSize, ends = ['none', 'start', 'far'], orders = ['any', 'fixed', 'pairs'] },
) {
  return fc
    .record({
      scene: scenes(metric, { minSize: maxTypes, maxSize }),
      count: fc.noBias(fc.integer({ min: 1, max: maxTypes })),
      inStrips: fc.boolean(),
      end: fc.constantFrom(...ends),
      order: fc.constantFrom(...orders),
      keepOneIn: fc.constantFrom(1, 1, 2, 7),
    })
    .map((recipe) => {
      const { points, place, anywhere, random } = recipe.scene;
      const { count, keepOneIn } = recipe;
      const pool = recipe.inStrips ? points.toSorted((a, b) => a[1] - b[1]) : points;
      const share = Math.floor(pool.length / count);
      const shuffled = () =>
        Array.from({ length: count }, (_, type) => [random(), type])
          .sort()
          .map(([, type]) => type);
      const types = shuffled().map((at) => pool.slice(at * share, at * share + (random() < 0.25 ? 1 : share)));
      if (random() < 0.2) types[0] = types.at(-1);
      const start = random() < 0.5 ? place() : anywhere();
      const sequence = shuffled();
      const pairs = sequence.flatMap((type, at) => sequence.slice(at + 1).map((later) => [type, later]));
      const options = {
        order: recipe.order === 'pairs' ? pairs.filter(() => random() < 0.3) : recipe.order,
        ...(recipe.end !== 'none' && { end: recipe.end === 'start' ? start : place() }),
        ...(keepOneIn > 1 && { filter: (id, type) => (id * (type + 1)) % keepOneIn === 0 }),
      };
      return { types, start, options, [fc.toStringMethod]: () => fc.stringify(recipe) };
    });
}

/**
 * Like `trips`, but each type fills a region of its own, as a country does. The regions lie along a line, so that
 * routes pass straight through some, and the ends may be as far off as their antipode.
 */
export function regionalTrips() {
  return fc
    .record({
      seed: fc.noShrink(fc.nat()),
      count: fc.noBias(fc.integer({ min: 2, max: 4 })),
      side: fc.constantFrom(0.001, 1, 12),
      from: fc.constantFrom('near', 'far', 'antipode'),
      end: fc.constantFrom('none', 'start', 'beyond'),
      order: fc.constantFrom('any', 'any', 'fixed'),
    })
    .map((recipe) => {
      const { count, side } = recipe;
      const random = seededRandom(recipe.seed);
      const [x, y] = [360 * random() - 180, 100 * random() - 50];
      const wrap = (longitude) => ((longitude + 540) % 360) - 180;
      const inRegion = (at) => [wrap(x + side * (at + random())), y + side * (random() + 0.3 * (at % 2))];
      const types = Array.from({ length: count }, (_, type) => Array.from({ length: 50 }, () => inRegion(type)));
      const [nearX, nearY] = inRegion(-2);
      const start = { near: [nearX, nearY], far: [wrap(x - 100), y], antipode: [wrap(nearX + 180), -nearY] }[
        recipe.from
      ];
      const end = { none: undefined, start, beyond: inRegion(count + 2) }[recipe.end];
      return { types, start, options: { order: recipe.order, end }, [fc.toStringMethod]: () => fc.stringify(recipe) };
    });
}
