// What a user would write, since no peer has these queries: short, exact and planar, with flatbush where it helps.
// Each gives only the distances of its answer.
import type Flatbush from 'flatbush';
import { pointAt, type XY } from '../support/generators.js';

function between(a: XY, b: XY): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** Sums the distances from every point, and drops a point as soon as it cannot be among the best. */
export function scanForGroup(points: Float64Array, group: XY[], k: number): number[] {
  const members = Float64Array.from(group.flat());
  const best: number[] = Array(k).fill(Infinity);
  for (let i = 0; i < points.length; i += 2) {
    let sum = 0;
    for (let j = 0; j < members.length && sum < best[k - 1]; j += 2) {
      sum += Math.sqrt((points[i] - members[j]) ** 2 + (points[i + 1] - members[j + 1]) ** 2);
    }
    if (sum >= best[k - 1]) continue;
    best[k - 1] = sum;
    best.sort((a, b) => a - b);
  }
  return best;
}

/** The least `score` of any point, trying them nearest first. None scores less than its distance minus `reach`. */
function bestOutwards(
  index: Flatbush,
  points: Float64Array,
  from: XY,
  reach: number,
  score: (point: XY) => number,
): number {
  let best = Infinity;
  for (let tried = 0; tried < index.numItems;) {
    for (const id of index.neighbors(from[0], from[1], 4 * tried + 64).slice(tried)) {
      const point = pointAt(points, id);
      if (between(from, point) - reach > best) return best;
      best = Math.min(best, score(point));
      tried++;
    }
  }
  return best;
}

/** Turns a circle once around each point, counting the others as they come in and go out. */
export function sweepCircles(index: Flatbush, points: Float64Array, from: XY, radius: number, count: number): number {
  const around = ([x, y]: XY, reach: number): XY[] =>
    index
      .search(x - reach, y - reach, x + reach, y + reach)
      .map((id) => pointAt(points, id))
      .filter((point) => between(point, [x, y]) <= reach);
  if (around(from, radius).length >= count) return 0;

  return bestOutwards(index, points, from, radius, (pivot) => {
    const others = around(pivot, 2 * radius);
    if (others.length < count) return Infinity;
    const angleTo = ([x, y]: XY): number => Math.atan2(y - pivot[1], x - pivot[0]);
    const events = [{ angle: angleTo(from), change: 0 }];
    let inside = 0;
    for (const other of others) {
      const [middle, half] = [angleTo(other), Math.acos(between(pivot, other) / (2 * radius))];
      const [enter, leave] = [middle - half, middle + half].map((angle) =>
        Math.atan2(Math.sin(angle), Math.cos(angle)),
      );
      const always = between(pivot, other) === 0;
      if (always || enter > leave) inside++;
      if (!always) events.push({ angle: enter, change: 1 }, { angle: leave, change: -1 });
    }
    let best = Infinity;
    for (const { angle, change } of events.sort((a, b) => a.angle - b.angle || b.change - a.change)) {
      if (inside + Math.max(change, 0) >= count) {
        best = Math.min(
          best,
          between(from, [pivot[0] + radius * Math.cos(angle), pivot[1] + radius * Math.sin(angle)]),
        );
      }
      inside += change;
    }
    return best;
  });
}

/** Tries each square window that has a point on its left edge and one on its bottom edge, for the least mean distance. */
export function tryWindows(index: Flatbush, points: Float64Array, from: XY, side: number, count: number): number {
  return bestOutwards(index, points, from, side * Math.SQRT2, ([left, y]) => {
    const ids = index.search(left, y - side, left + side, y + side);
    if (ids.length < count) return Infinity;
    const strip = ids.map((id) => ({ y: points[2 * id + 1], distance: between(from, pointAt(points, id)) }));
    strip.sort((a, b) => a.distance - b.distance);
    let best = Infinity;
    for (const { y: bottom } of strip.filter((point) => point.y <= y)) {
      const group = strip.filter((point) => point.y >= bottom && point.y - bottom <= side).slice(0, count);
      if (group.length === count) best = Math.min(best, group.reduce((sum, point) => sum + point.distance, 0) / count);
    }
    return best;
  });
}

/** Branch and bound over the next stop, nearest first, which flatbush finds within what is left of the best length. */
export function tryRoutes(types: { index: Flatbush; points: Float64Array }[], start: XY): number {
  let best = Infinity;
  const extend = (from: XY, length: number, left: typeof types, choices: number): void => {
    if (left.length === 0) best = Math.min(best, length);
    // What is left of the route is at least the way to the farthest type.
    const ways = left.map(({ index, points }) =>
      between(from, pointAt(points, index.neighbors(from[0], from[1], 1)[0])),
    );
    for (const type of left) {
      if (length + Math.max(...ways) >= best) return;
      const rest = left.filter((other) => other !== type);
      for (const id of type.index.neighbors(from[0], from[1], rest.length === 0 ? 1 : choices, best - length)) {
        const stop = pointAt(type.points, id);
        extend(stop, length + between(from, stop), rest, choices);
      }
    }
  };
  // Greedy routes give the full search a bound to start from.
  extend(start, 0, types, 1);
  extend(start, 0, types, Infinity);
  return best;
}
