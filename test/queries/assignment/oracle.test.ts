import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assignNearest, PointIndex } from '../../../src/index.js';
import { findFlaw, solveByPaths } from '../../support/assignment-oracle.js';
import { DISTANCE, planarDistance, ROUNDING } from '../../support/distance.js';
import { BACKENDS, forAll, scenes, seededRandom, SETUPS } from '../../support/generators.js';

/** Ways to share seats among `count` facilities, for this many clients. */
const SEATING = {
  one: (count) => Array(count).fill(1),
  unlimited: (count) => Array(count).fill(Infinity),
  mixed: (count, _, random) => Array.from({ length: count }, () => [0, 1, 2, 7, Infinity][Math.floor(random() * 4.2)]),
  short: (count, clients, random) => dealSeats(count, Math.floor(0.7 * clients), random),
  exact: (count, clients, random) => dealSeats(count, clients, random),
  spare: (count, clients, random) => dealSeats(count, Math.ceil(1.1 * clients), random),
};

function dealSeats(count, seats, random) {
  const capacities = Array(count).fill(0);
  for (let seat = 0; seat < seats && count > 0; seat++) capacities[Math.floor(random() ** 2 * count)]++;
  return capacities;
}

function recipes(minClients, maxClients) {
  return fc.record({
    clients: fc.noBias(fc.integer({ min: minClients, max: maxClients })),
    clientsFrom: fc.constantFrom('place', 'anywhere'),
    seating: fc.constantFrom(...Object.keys(SEATING)),
    // No two points of a pattern are quite this far apart, so rounding cannot decide who is within reach.
    reach: fc.constantFrom(Infinity, Infinity, 0.0437, 0.1713, 0.4171),
  });
}

function problemOf(metric, scene, recipe) {
  return {
    facilities: scene.points,
    capacities: SEATING[recipe.seating](scene.points.length, recipe.clients, scene.random),
    clients: Array.from({ length: recipe.clients }, scene[recipe.clientsFrom]),
    distance: DISTANCE[metric],
    maxDistance: recipe.reach * scene.span,
  };
}

/** Solves a problem with sparse ids, checks that the result agrees with itself, and adds `chosen` for the judges. */
function solve({ facilities, capacities, clients, distance, maxDistance }, setup) {
  const ids = facilities.map((_, i) => 2 ** 31 - 2 - 1000003 * i);
  const places = new Map(ids.map((id, i) => [id, i]));
  const index = PointIndex.from(facilities, { ...setup, ids });
  const result = assignNearest(index, clients, { capacity: (id) => capacities[places.get(id)], maxDistance });

  const chosen = Array.from(result.ids, (id) => (id === -1 ? -1 : places.get(id)));
  const isMeasured = (facility, i) =>
    facility === -1
      ? result.distances[i] === Infinity
      : Math.abs(result.distances[i] - distance(clients[i], facilities[facility])) <= ROUNDING[setup.metric];
  expect(chosen).toHaveLength(clients.length);
  expect(chosen.every(isMeasured)).toBe(true);
  expect(result.unassigned).toBe(chosen.filter((facility) => facility === -1).length);
  expect(result.distance).toBe(result.distances.filter(Number.isFinite).reduce((sum, length) => sum + length, 0));
  return { ...result, chosen };
}

describe.each(SETUPS)('assignNearest on $backend, $metric', (setup) => {
  const { metric } = setup;
  const slackOf = (scene) => 1e-12 * scene.span + 2 * ROUNDING[metric];

  it('equals successive shortest paths on small problems', () => {
    forAll(300, scenes(metric, { maxSize: 24 }), recipes(0, 40), (scene, recipe) => {
      const problem = problemOf(metric, scene, recipe);
      const [result, best] = [solve(problem, setup), solveByPaths(problem)];
      expect(result.unassigned).toBe(best.unassigned);
      expect(Math.abs(result.distance - best.distance)).toBeLessThanOrEqual(recipe.clients * slackOf(scene));
      expect(findFlaw(problem, result.chosen, slackOf(scene))).toBeUndefined();
    });
  });

  it('leaves no improving path or cycle in large problems', () => {
    forAll(15, scenes(metric, { minSize: 30, maxSize: 250 }), recipes(100, 2000), (scene, recipe) => {
      const problem = problemOf(metric, scene, recipe);
      expect(findFlaw(problem, solve(problem, setup).chosen, slackOf(scene))).toBeUndefined();
    });
  });
});

describe.each(BACKENDS)('assignNearest at the edges of arithmetic, on %s', (backend) => {
  /** Checks problems of 40 facilities and 200 clients, drawn by `facility(random)` and `client(random)`. */
  function check(metric, slack, facility, client = facility, maxDistance = Infinity) {
    forAll(4, fc.noShrink(fc.nat()), fc.constantFrom('short', 'exact', 'spare'), (seed, seating) => {
      const random = seededRandom(seed);
      const problem = {
        facilities: Array.from({ length: 40 }, () => facility(random)),
        capacities: SEATING[seating](40, 200, random),
        clients: Array.from({ length: 200 }, () => client(random)),
        distance: DISTANCE[metric],
        maxDistance,
      };
      expect(findFlaw(problem, solve(problem, { backend, metric }).chosen, slack)).toBeUndefined();
    });
  }

  it.each([1e-140, 1e149])('is exact on a square of side %d', (side) => {
    check('planar', 1e-12 * side, (random) => [side * random(), side * random()]);
  });

  it('is exact between neighboring floats', () => {
    const step = (random) => 1 + Number.EPSILON * Math.floor(4 * random());
    check('planar', 1e-28, (random) => [step(random), step(random)]);
  });

  it('loses no digits to far points that are out of reach', () => {
    const draw = (far) => (random) => [random() < 0.1 ? far * (1 + random()) : random(), random()];
    check('planar', 1e-12, draw(1e18), draw(-1e18), 2);
  });

  it.each([1e-4, 1, 20])('is exact within %d degrees of the antipode', (size) => {
    const around = (lon, lat) => (random) => [lon + size * random(), lat + size * (random() - 0.5)];
    check('geo', 1e-5, around(-4, 40), around(176, -40));
  });
});

describe('the judges', () => {
  const onLine = (...xs) => xs.map((x) => [x, 0]);
  const problem = {
    facilities: onLine(0, 10, 30),
    capacities: [1, 1, 1],
    clients: onLine(4, -3),
    distance: planarDistance,
    maxDistance: 30,
  };

  it('find the optimum that the greedy choice misses', () => {
    expect(solveByPaths(problem)).toEqual({ unassigned: 0, distance: 9 });
    expect(findFlaw(problem, [1, 0], 0)).toBeUndefined();
  });

  it.each([
    [[0, 0], {}, 'a facility is over its capacity'],
    [[0, 2], {}, 'a client is too far'],
    [[0, -1], { maxDistance: 6 }, 'one more client can be served'],
    [[0, 1], {}, 'the total distance can be shortened'],
    [[2, 0], {}, 'the total distance can be shortened'],
    [[0, -1], { capacities: [1, 0, 0] }, 'the total distance can be shortened'],
  ])('refuse %j with %j', (chosen, changes, flaw) => {
    expect(findFlaw({ ...problem, ...changes }, chosen, 0)).toBe(flaw);
  });
});
