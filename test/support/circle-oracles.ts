// Brute force for neighborhoods and enclosing circles. It works with bearings and angles, where the library works with
// chords and cross products.
import fc from 'fast-check';
import { EARTH_RADIUS } from './distance.js';
import { seededRandom } from './generators.js';

type XY = [number, number];
type Vector = [number, number, number];

export interface Surface {
  distance(a: XY, b: XY): number;
  /** The direction of `b` from `a`, in radians. */
  bearing(a: XY, b: XY): number;
  travel(from: XY, bearing: number, distance: number): XY;
  /** For two circles whose centres are `gap` apart, the cosine of the angle between the other centre and a crossing. */
  crossingCosine(gap: number, radius: number): number;
  /** How far rounding may move a position. */
  rounding(position: XY): number;
}

const plane: Surface = {
  distance: (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]),
  bearing: (a, b) => Math.atan2(b[1] - a[1], b[0] - a[0]),
  travel: ([x, y], bearing, distance) => [x + distance * Math.cos(bearing), y + distance * Math.sin(bearing)],
  crossingCosine: (gap, radius) => gap / (2 * radius),
  rounding: ([x, y]) => 1e-15 * Math.hypot(x, y) + 1e-149,
};

const DEGREE = Math.PI / 180;

/** The unit vectors that point east, north and up at a position. */
function frame([lon, lat]: XY): [Vector, Vector, Vector] {
  const [cosLon, sinLon] = [Math.cos(lon * DEGREE), Math.sin(lon * DEGREE)];
  const [cosLat, sinLat] = [Math.cos(lat * DEGREE), Math.sin(lat * DEGREE)];
  return [
    [-sinLon, cosLon, 0],
    [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    [cosLat * cosLon, cosLat * sinLon, sinLat],
  ];
}

const frames = new WeakMap<XY, Vector[]>();

function frameOf(position: XY): Vector[] {
  if (!frames.has(position)) frames.set(position, frame(position));
  return frames.get(position)!;
}

function seenFrom(a: XY, b: XY): number[] {
  const [x, y, z] = frameOf(b)[2];
  return frameOf(a).map((axis) => axis[0] * x + axis[1] * y + axis[2] * z);
}

const sphere: Surface = {
  distance(a, b) {
    const [east, north, up] = seenFrom(a, b);
    return EARTH_RADIUS * Math.atan2(Math.hypot(east, north), up);
  },
  bearing(a, b) {
    const [east, north] = seenFrom(a, b);
    return Math.atan2(north, east);
  },
  travel(from, bearing, distance) {
    const [east, north, up] = frame(from);
    const [along, height] = [Math.sin(distance / EARTH_RADIUS), Math.cos(distance / EARTH_RADIUS)];
    const [x, y, z] = up.map(
      (u, i) => height * u + along * (Math.cos(bearing) * east[i] + Math.sin(bearing) * north[i]),
    );
    return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
  },
  crossingCosine: (gap, radius) => Math.tan(gap / (2 * EARTH_RADIUS)) / Math.tan(radius / EARTH_RADIUS),
  rounding: () => 2e-15 * EARTH_RADIUS,
};

export const surfaces = { planar: plane, geo: sphere };

/** The least distance from `query` to a centre with `count` points within `radius`, or null if there is none. */
export function neighborhoodDistance(surface: Surface, points: XY[], query: XY, radius: number, count: number) {
  const copies = new Map<string, { place: XY; weight: number }>();
  for (const place of points) copies.set(`${place}`, { place, weight: (copies.get(`${place}`)?.weight ?? 0) + 1 });
  const places = [...copies.values()];

  let least = Infinity;
  const tryCenter = (center: XY, others: typeof places) => {
    const distance = surface.distance(query, center);
    if (distance >= least) return;
    const reach = radius * (1 + 1e-11) + surface.rounding(center) / 2;
    const held = others.filter(({ place }) => surface.distance(center, place) <= reach);
    if (held.reduce((sum, { weight }) => sum + weight, 0) >= count) least = distance;
  };
  tryCenter(query, places);
  for (const { place: a } of places) {
    const others = places.filter(({ place }) => surface.distance(a, place) <= 2.01 * radius + 1e-6);
    tryCenter(surface.travel(a, surface.bearing(a, query), radius), others);
    for (const { place: b } of others) {
      const cosine = surface.crossingCosine(surface.distance(a, b), radius);
      if (!(Math.abs(cosine) < 1.001)) continue;
      // The other crossing comes when a and b change places.
      const turn = Math.acos(Math.max(-1, Math.min(1, cosine)));
      tryCenter(surface.travel(a, surface.bearing(a, b) + turn, radius), others);
    }
  }
  return least < Infinity ? least : null;
}

const HOMES = {
  planar: [
    [0, 0],
    [500_000, 5_400_000],
  ],
  geo: [
    [0, 90],
    [77, -89.99999],
    [180, -17],
    [45, 35.26],
    [-123.1, 49.3],
  ],
};

/** Scenes from centimetres to most of the globe wide, with a like or much larger radius, and a query near or far. */
export function farScenes(metric: 'planar' | 'geo') {
  const { travel } = surfaces[metric];
  const halfTurn = Math.PI * EARTH_RADIUS;
  return fc
    .record({
      seed: fc.noShrink(fc.nat()),
      size: fc.noBias(fc.integer({ min: 1, max: 25 })),
      home: fc.constantFrom(...HOMES[metric]),
      spread: fc.constantFrom(0.05, 10, 5e4, 4e6, 9e6, 1.9e7),
      radius: fc.constantFrom(0.3, 0.8, 1.1, 1e4, 'quarter', 'huge'),
      away: fc.constantFrom('near', 'far', 'opposite'),
    })
    .map((recipe) => {
      const { home, spread } = recipe;
      const random = seededRandom(recipe.seed);
      const around = (distance: number) => travel(home, 7 * random(), distance);
      const points = Array.from({ length: recipe.size }, () => around(spread * Math.sqrt(random())));
      const query = around({ near: 3 * spread * random(), far: halfTurn * random(), opposite: halfTurn }[recipe.away]);
      const named = { quarter: halfTurn / 2, huge: halfTurn * (0.5 + 0.49 * random()) };
      const radius = named[recipe.radius] ?? Math.min(recipe.radius * spread, 0.9 * halfTurn);
      return { points, query, radius, random, [fc.toStringMethod]: () => JSON.stringify(recipe) };
    });
}
