// A router whose times are noise over the straight line, and brute force over any function of times.
import { geoDistance } from '../distance.js';
import { seededRandom } from '../generators.js';

/**
 * Each ordered pair has its own detour of 1 to `1 + detour` times, so times are neither symmetric nor metric. The share
 * `blocked` of pairs has no way. `time(from, to)` is the truth, with `Infinity` for no way, and `asked` lists requests.
 */
export function simulatedRouter({ seed = 1, topSpeed = 10, detour = 1, blocked = 0, rounds = false, maxCells } = {}) {
  const mix = (hash, degrees) => (seededRandom(hash ^ Math.round(degrees * 1e7))() * 2 ** 32) | 0;
  const time = (from, to) => {
    const random = seededRandom([...from, ...to].reduce(mix, seed));
    const seconds = (geoDistance(from, to) / topSpeed) * (1 + detour * random());
    return random() < blocked ? Infinity : rounds ? Math.floor(seconds) : seconds;
  };
  const asked = [];
  async function matrix(sources, targets) {
    asked.push({ sources, targets });
    return sources.map((from) => targets.map((to) => time(from, to)).map((time) => (time < Infinity ? time : null)));
  }
  return { topSpeed, maxCells, matrix, time, asked };
}

/** A function of times over the whole matrix that a real router gives. */
export async function timesFrom(router, positions) {
  const matrix = await router.matrix(positions, positions, {});
  const rowOf = new Map(positions.map((position, row) => [String(position), row]));
  return (from, to) => matrix[rowOf.get(String(from))][rowOf.get(String(to))] ?? Infinity;
}

const COMBINE = {
  sum: (times) => times.reduce((a, b) => a + b),
  max: (times) => Math.max(...times),
  min: (times) => Math.min(...times),
};

/** Every place with a way to it, quickest first. `timesTo(point)` lists the members' times. */
export function rankPlaces(points, timesTo, { aggregate = 'sum', weights, filter = () => true } = {}) {
  return points
    .map((point, id) => {
      const times = timesTo(point);
      return { id, time: COMBINE[aggregate](times.map((time, at) => time * (weights?.[at] ?? 1))), times };
    })
    .filter(({ id, time }) => time < Infinity && filter(id))
    .sort((a, b) => a.time - b.time || a.id - b.id);
}

/** When one leaves a place that one reaches at `arrive`. */
function leaving(arrive, id, type, { stay = 0, open }) {
  const seconds = stay[type] ?? stay;
  const spans = open?.(id, type) ?? [[0, Infinity]];
  const ends = spans.map(([opens, closes]) => [Math.max(arrive, opens) + seconds, closes]);
  return Math.min(...ends.filter(([leave, closes]) => leave <= closes).map(([leave]) => leave));
}

function mayFollow(done, type, { order = 'any' }) {
  if (done.includes(type)) return false;
  if (typeof order === 'string') return order === 'any' || type === done.length;
  return order.every(([earlier, later]) => later !== type || done.includes(earlier));
}

/** The earliest finish over every order and every choice of places, or `Infinity`. */
export function earliestFinish(time, types, start, options = {}) {
  let best = Infinity;
  const go = (here, now, done) => {
    if (now >= best) return;
    if (done.length === types.length) best = Math.min(best, now + (options.end ? time(here, options.end) : 0));
    types.forEach((points, type) => {
      if (!mayFollow(done, type, options)) return;
      points.forEach((point, id) => {
        if (options.filter?.(id, type) ?? true)
          go(point, leaving(now + time(here, point), id, type, options), [...done, type]);
      });
    });
  };
  go(start, 0, []);
  return best;
}

/** The `time` and `stops` that a route through these stops must have. It throws if they break a rule. */
export function replay(time, types, start, stops, options = {}) {
  let [here, now] = [start, 0];
  const done = [];
  const timed = stops.map(({ type, id }) => {
    if (!mayFollow(done, type, options) || options.filter?.(id, type) === false)
      throw new Error('A stop is not allowed');
    const arrive = now + time(here, types[type][id]);
    [here, now] = [types[type][id], leaving(arrive, id, type, options)];
    done.push(type);
    return { type, id, position: here, arrive, leave: now };
  });
  if (done.length < types.length) throw new Error('A type is missing');
  return { time: now + (options.end ? time(here, options.end) : 0), stops: timed };
}
