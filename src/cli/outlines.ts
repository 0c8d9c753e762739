// Routes, circles and windows as chains of positions. Under geo they follow the globe, in steps of a degree or so.
import { EARTH_RADIUS, RADIANS_PER_DEGREE } from '../geometry/arc.js';
import type { Box } from '../geometry/box.js';
import { GEO } from '../geometry/sphere/metric.js';
import type { Metric } from '../geometry/metric.js';
import type { Position, Vector } from '../geometry/vector.js';
import { wrapLongitude } from '../geometry/sphere/degrees.js';

const CIRCLE_STEPS = 96;
const STEP_METRES = EARTH_RADIUS * RADIANS_PER_DEGREE;

/** A map that keeps every distance and direction from its centre true: azimuthal equidistant, under geo. */
export interface LocalMap {
  /** East and north of the centre, in the metric's unit. */
  toOffset(position: Position): Position;
  toPosition(offset: Position): Position;
}

export function mapAround(metric: Metric, [x0, y0]: Position): LocalMap {
  if (metric !== GEO) return { toOffset: ([x, y]) => [x - x0, y - y0], toPosition: ([x, y]) => [x + x0, y + y0] };
  const up = GEO.embed(x0, y0);
  const east = GEO.embed(wrapLongitude(x0 + 90), 0);
  const north = { x: -up.z * east.y, y: up.z * east.x, z: up.x * east.y - up.y * east.x };
  const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;
  return {
    toOffset(position) {
      const vector = GEO.embed(...position);
      const [e, n] = [dot(vector, east), dot(vector, north)];
      const sine = Math.sqrt(e * e + n * n);
      const metres = EARTH_RADIUS * Math.atan2(sine, dot(vector, up));
      return sine === 0 ? [0, metres] : [(metres * e) / sine, (metres * n) / sine];
    },
    toPosition([e, n]) {
      const metres = Math.hypot(e, n);
      const along = Math.cos(metres / EARTH_RADIUS);
      const across = metres === 0 ? 0 : Math.sin(metres / EARTH_RADIUS) / metres;
      const mix = (axis: keyof Vector): number => along * up[axis] + across * (e * east[axis] + n * north[axis]);
      return GEO.position({ x: mix('x'), y: mix('y'), z: mix('z') });
    },
  };
}

export function lineThrough(metric: Metric, stops: Position[]): Position[] {
  if (metric !== GEO) return stops;
  const legs = stops.slice(1).flatMap((to, i) => {
    const map = mapAround(metric, stops[i]);
    const [e, n] = map.toOffset(to);
    const between = fractions(Math.hypot(e, n) / STEP_METRES).slice(1);
    return [...between.map((t) => map.toPosition([t * e, t * n])), to];
  });
  return [stops[0], ...legs];
}

export function circleAround(metric: Metric, center: Position, radius: number): Position[] {
  const map = mapAround(metric, center);
  // Past the antipode a circle would turn inside out.
  const drawn = metric === GEO ? Math.min(radius, 179.9 * STEP_METRES) : radius;
  const ring = fractions(CIRCLE_STEPS).map((t) =>
    map.toPosition([drawn * Math.cos(2 * Math.PI * t), drawn * Math.sin(2 * Math.PI * t)]),
  );
  return [...ring, ring[0]];
}

export function boxOutline(metric: Metric, [west, south, east, north]: Box): Position[] {
  if (metric !== GEO)
    return [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ];
  const width = east - west + (west > east ? 360 : 0);
  const [low, high] = [Math.max(south, -90), Math.min(north, 90)];
  const eastward = [...fractions(width).map((t) => wrapLongitude(west + t * width)), east];
  const northward = fractions(high - low)
    .slice(1)
    .map((t) => low + t * (high - low));
  return [
    ...eastward.map((x): Position => [x, low]),
    ...northward.map((y): Position => [east, y]),
    ...eastward.toReversed().map((x): Position => [x, high]),
    ...northward.toReversed().map((y): Position => [west, y]),
    [west, low],
  ];
}

/** 0 and up, below 1, in at least `steps` equal steps. */
function fractions(steps: number): number[] {
  const count = Math.max(1, Math.ceil(steps));
  return Array.from({ length: count }, (_, i) => i / count);
}
