import type { Point } from './surface.js';

/** Rings start up and to the left, since a label goes to the right of the marker that stayed. */
const FIRST_ANGLE = -2.2;

/**
 * Where to draw markers so that they are `gap` pixels from each other and from the `fixed` ones. Each in turn stays
 * where it is if there is room, or else takes the first free spot on ever wider rings around it.
 */
export function spread(wanted: Point[], fixed: Point[], gap: number): Point[] {
  const taken = [...fixed];
  const isFree = ([x, y]: Point): boolean => taken.every((other) => Math.hypot(other[0] - x, other[1] - y) >= gap);
  for (const point of wanted) {
    let spot = isFree(point) ? point : undefined;
    for (let ring = 1; !spot; ring++) spot = ringAround(point, 1.2 * ring * gap, 7 * ring).find(isFree);
    taken.push(spot);
  }
  return taken.slice(fixed.length);
}

function ringAround([x, y]: Point, radius: number, count: number): Point[] {
  return Array.from({ length: count }, (_, step) => {
    const angle = FIRST_ANGLE - (2 * Math.PI * step) / count;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}
