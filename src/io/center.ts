// The center of lines and polygons: their centroid, on a map of longitude and latitude that is cut open elsewhere.
import type { Layout } from './types.js';

/** x, y, x, y, … */
export type Path = number[];

export interface Shapes {
  lines: Path[];
  /** Each is its outline, and then its holes. */
  polygons: Path[][];
}

/** A centroid, with the area or the length that it stands for. */
interface Mass {
  x: number;
  y: number;
  weight: number;
}

const RADIANS = Math.PI / 180;
/** A ring with less area than this share of its squared length is a line, but for rounding. */
const FLAT = 1e-12;

/** Polygons count by area. Without any area, lines count by length, and without any length, the first corner does. */
export function centerOf({ lines, polygons }: Shapes, metric: Layout['metric']): [x: number, y: number] {
  const paths = [...lines, ...polygons.flat()];
  // Projected numbers stay as they are, so that they are noticed later.
  const wraps =
    metric === 'geo' && paths.every((path) => path.every((value, i) => Math.abs(value) <= (i % 2 ? 90 : 360)));
  const areas = polygons.flatMap((rings) => rings.map((ring, i) => signed(ringMass(ring, wraps), i === 0 ? 1 : -1)));
  let center = mean(areas, wraps);
  center ??= mean(
    paths.map((path) => lineMass(wraps ? unwrapped(path) : path)),
    wraps,
  );
  const [x, y] = center ?? paths[0];
  return [rounded(wraps ? nearestTurn(x, 0) : x), rounded(y)];
}

/** The last digits are the noise of the sums: 12.001, not 12.001000000000001. */
function rounded(value: number): number {
  return Number(value.toPrecision(15));
}

function signed(mass: Mass, sign: number): Mass {
  return { ...mass, weight: sign * mass.weight };
}

/** A shape that was cut at 180° has parts on both sides, so each is counted on the side of the largest. */
function mean(masses: Mass[], wraps: boolean): [x: number, y: number] | undefined {
  const counted = masses.filter(({ weight }) => weight !== 0);
  if (counted.length === 0) return undefined;
  const largest = counted.reduce((a, b) => (b.weight > a.weight ? b : a));
  let [dx, dy, total] = [0, 0, 0];
  for (const { x, y, weight } of counted) {
    dx += weight * ((wraps ? nearestTurn(x, largest.x) : x) - largest.x);
    dy += weight * (y - largest.y);
    total += weight;
  }
  return total > FLAT * Math.abs(largest.weight) ? [largest.x + dx / total, largest.y + dy / total] : undefined;
}

/** The longitude of the same meridian that is nearest to `near`. */
function nearestTurn(longitude: number, near: number): number {
  return Math.abs(longitude - near) <= 180 ? longitude : longitude - 360 * Math.round((longitude - near) / 360);
}

/** Each edge goes the short way round. */
function unwrapped(path: Path): Path {
  const result = [...path];
  for (let i = 2; i < path.length; i += 2) result[i] = nearestTurn(path[i], result[i - 2]);
  return result;
}

function lineMass(path: Path): Mass {
  let [x, y, length] = [0, 0, 0];
  for (let i = 2; i < path.length; i += 2) {
    const edge = Math.hypot(path[i] - path[i - 2], path[i + 1] - path[i - 1]);
    x += edge * ((path[i] + path[i - 2]) / 2 - path[0]);
    y += edge * ((path[i + 1] + path[i - 1]) / 2 - path[1]);
    length += edge;
  }
  return { x: path[0] + x / length, y: path[1] + y / length, weight: length };
}

function ringMass(open: Path, wraps: boolean): Mass {
  const ring = [...open, open[0], open[1]];
  if (!wraps) return flatRingMass(ring);
  const path = unwrapped(ring);
  if (Math.abs(path[path.length - 2] - path[0]) > 180) return polarRingMass(path);
  const mass = flatRingMass(path);
  // A box from -180 to 180 has no width the short way round.
  return mass.weight > 0 ? mass : flatRingMass(ring);
}

/** The shoelace formula, from the first corner, which keeps the digits of a small ring far from the origin. */
function flatRingMass(ring: Path): Mass {
  const [x0, y0] = ring;
  let [x, y, twiceArea] = [0, 0, 0];
  for (let i = 2; i < ring.length; i += 2) {
    const [ax, ay, bx, by] = [ring[i - 2] - x0, ring[i - 1] - y0, ring[i] - x0, ring[i + 1] - y0];
    const cross = ax * by - bx * ay;
    x += (ax + bx) * cross;
    y += (ay + by) * cross;
    twiceArea += cross;
  }
  const area = Math.abs(twiceArea) / 2;
  const weight = area > FLAT * lineMass(ring).weight ** 2 ? area : 0;
  return { x: x0 + x / (3 * twiceArea), y: y0 + y / (3 * twiceArea), weight };
}

/** No cut opens a ring around a pole, so it is measured on a map that has the pole in its middle. */
function polarRingMass(ring: Path): Mass {
  const pole = lineMass(ring).y < 0 ? -1 : 1;
  const polar: Path = [];
  for (let i = 0; i < ring.length; i += 2) {
    const fromPole = 90 - pole * ring[i + 1];
    polar.push(fromPole * Math.cos(ring[i] * RADIANS), fromPole * Math.sin(ring[i] * RADIANS));
  }
  const { x, y, weight } = flatRingMass(polar);
  return { x: Math.atan2(y, x) / RADIANS, y: pole * (90 - Math.hypot(x, y)), weight };
}
