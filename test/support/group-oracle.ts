import fc from 'fast-check';
import { expect } from 'vitest';
import { DISTANCE, ROUNDING } from './distance.js';
import { scenes } from './generators.js';

const COMBINE = { sum: (a, b) => a + b, max: (a, b) => Math.max(a, b), min: (a, b) => Math.min(a, b) };

/** Every point that passes the filter, scored against every member, best first. */
export function rankByScan(points, group, distance, { aggregate = 'sum', weights, filter }) {
  const score = (point) =>
    group.map((member, i) => (weights?.[i] ?? 1) * distance(point, member)).reduce(COMBINE[aggregate]);
  return points
    .map((point, id) => ({ id, distance: score(point) }))
    .filter(({ id }) => filter?.(id) ?? true)
    .sort((a, b) => a.distance - b.distance || a.id - b.id);
}

/** Checks an answer against a scan: to the last bit on the plane, and up to rounding on the sphere. */
export function expectGroupAnswer(found, index, points, group, options = {}) {
  const { k = 1, weights = group.map(() => 1) } = options;
  const expected = rankByScan(points, group, DISTANCE[index.metric], options).slice(0, k);
  if (index.metric === 'planar') return expect(found).toEqual(expected);

  const tolerance = ROUNDING.geo * weights.reduce(COMBINE.sum);
  const errors = expected.map(({ distance }, rank) => Math.abs(found[rank]?.distance - distance));
  expect(Math.max(0, ...errors)).toBeLessThanOrEqual(tolerance);
  // The oracle's own rounding would break ties elsewhere, so the order is judged by the reported distances.
  expect(found).toEqual(rankByScan(points, group, (a, b) => index.distance(a, b), options).slice(0, k));
}

const antipode = ([x, y]) => [x > 0 ? x - 180 : x + 180, -y];

/** Ways to draw the members in a scene. */
const GROUPS = {
  anywhere: (scene) => scene.anywhere,
  likeThePoints: (scene) => scene.place,
  onPoints: ({ points, place, random }) => {
    return () => points[Math.floor(random() * points.length)] ?? place();
  },
  equal: (scene) => {
    const only = scene.place();
    return () => only;
  },
  far: ({ place, random }, metric) => {
    if (metric === 'geo') return () => (random() < 0.7 ? antipode(place()) : place());
    return () => place().map((value) => value + 1000);
  },
};

/** A fast-check arbitrary of `{ points, group, k, filter, nodeSize, random }`. */
export function groupCases(metric, { maxSize = 200, maxMembers = 12 } = {}) {
  const recipes = fc.record({
    kind: fc.constantFrom(...Object.keys(GROUPS)),
    members: fc.integer({ min: 1, max: maxMembers }),
    k: fc.constantFrom(1, 2, 3, 8, 30, 1000),
    keepOneIn: fc.constantFrom(1, 1, 2, 20),
    nodeSize: fc.constantFrom(undefined, 4, 7),
  });
  return fc.tuple(scenes(metric, { maxSize }), recipes).map(([scene, recipe]) => {
    const { kind, members, k, keepOneIn, nodeSize } = recipe;
    return {
      points: scene.points,
      group: Array.from({ length: members }, GROUPS[kind](scene, metric)),
      k,
      filter: keepOneIn === 1 ? undefined : (id) => id % keepOneIn === 1,
      nodeSize,
      random: scene.random,
      [fc.toStringMethod]: () => `${fc.stringify(scene)} ${JSON.stringify(recipe)}`,
    };
  });
}

/** A source that gives a group in lists of `length` members, and counts its `passes`. */
export function sourceOf(group, length) {
  function* source() {
    source.passes++;
    for (let at = 0; at < group.length; at += length) yield group.slice(at, at + length);
  }
  source.passes = 0;
  return source;
}
