// Seeded point sets and query positions. Point sets are flat: x, y, x, y, …

export type XY = [number, number];

/** Gives numbers in [0, 1). */
export type Random = () => number;

/** The side of the square that planar workloads live in. */
export const SIDE = 10_000;

/** The mulberry32 generator. */
export function seeded(seed: number): Random {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** The results of `count` calls of `make`. */
export function times<T>(count: number, make: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => make(i));
}

/** A standard normal number, by the Box–Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** `count` different items, in random order. */
export function sample<T>(random: Random, items: readonly T[], count: number): T[] {
  const rest = [...items];
  return times(count, () => rest.splice(Math.floor(random() * rest.length), 1)[0]);
}

export function pointAt(points: Float64Array, id: number): XY {
  return [points[2 * id], points[2 * id + 1]];
}

export function toPairs(points: Float64Array): XY[] {
  return times(points.length / 2, (id) => pointAt(points, id));
}

/** The flat list of `count` positions from `make`. */
export function makePoints(count: number, make: (id: number) => XY): Float64Array {
  const points = new Float64Array(2 * count);
  for (let id = 0; id < count; id++) [points[2 * id], points[2 * id + 1]] = make(id);
  return points;
}

/** The box [minX, minY, maxX, maxY] around the points. */
export function boundsOf(points: Float64Array): [number, number, number, number] {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  points.forEach((value, i) => {
    box[i % 2] = Math.min(box[i % 2], value);
    box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value);
  });
  return box;
}

/** A copy with each axis stretched to run from 0 to `side`. */
export function toSquare(points: Float64Array, side = SIDE): Float64Array {
  const box = boundsOf(points);
  return points.map((value, i) => (side * (value - box[i % 2])) / (box[2 + (i % 2)] - box[i % 2]));
}

/** A position anywhere in the square. */
export function anywhere(random: Random, side = SIDE): XY {
  return [random() * side, random() * side];
}

/** A position within `jitter`, on each axis, of a random one of the points. */
export function nearPoint(random: Random, points: Float64Array, jitter: number): XY {
  const [x, y] = pointAt(points, Math.floor((random() * points.length) / 2));
  return [x + (2 * random() - 1) * jitter, y + (2 * random() - 1) * jitter];
}

/** `count` positions in a randomly placed square that covers the share `area` (0 to 1) of the whole square. */
export function groupInSquare(random: Random, count: number, area: number, side = SIDE): XY[] {
  const groupSide = side * Math.sqrt(area);
  const [left, bottom] = anywhere(random, side - groupSide);
  return times(count, () => [left + random() * groupSide, bottom + random() * groupSide]);
}

export function uniformPoints(random: Random, count: number, side = SIDE): Float64Array {
  return makePoints(count, () => anywhere(random, side));
}

/** Points scattered normally, with standard deviation `spread`, each around a random one of the centres. */
export function gaussianPoints(random: Random, count: number, centers: XY[], spread: number): Float64Array {
  return makePoints(count, () => {
    const [x, y] = centers[Math.floor(random() * centers.length)];
    return [x + spread * normal(random), y + spread * normal(random)];
  });
}
