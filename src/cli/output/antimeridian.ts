// GeoJSON is drawn on a flat map, so shapes that cross 180° are cut there (RFC 7946, section 3.1.9).
import type { Position } from '../../geometry/vector.js';

/** About 0.1 mm. Rounding can put a position that belongs on 180° this far to either side. */
const EDGE_DEGREES = 1e-9;
// prettier-ignore
const WORLD: Position[] = [[-180, -90], [180, -90], [180, 90], [-180, 90], [-180, -90]];

export function cutLine(given: Position[]): Position[][] {
  const line = onNearSides(given);
  const parts = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    if (Math.abs(to[0] - from[0]) > 180) {
      const edge = Math.sign(from[0]) * 180;
      const [, latitude] = crossing(from, [to[0] + 2 * edge, to[1]], edge);
      if (from[0] !== edge) parts[parts.length - 1].push([edge, latitude]);
      parts.push([[-edge, latitude]]);
    }
    parts[parts.length - 1].push(to);
  }
  return parts;
}

/** The polygons, each a list of rings, that cover what lies to the left of a closed ring. */
export function cutRing(ring: Position[]): Position[][][] {
  const parts = cutLine(startedOffEdge(ring));
  if (parts.length === 1) return isClockwise(parts[0]) ? [[WORLD, parts[0]]] : [parts];
  // The ring's last part runs on into its first, so that every part starts and ends on an edge of the map.
  const arcs = [[...parts[parts.length - 1], ...parts[0].slice(1)], ...parts.slice(1, -1)];
  const rings = arcs.map(closeAlongEdges);
  // A circle around both poles leaves out a patch, whose halves are holes.
  return rings.every(isClockwise) ? [[WORLD, ...rings]] : rings.map((closed) => [closed]);
}

function isOnEdge([x]: Position): boolean {
  return Math.abs(x) > 180 - EDGE_DEGREES;
}

/**
 * 180° and −180° are one meridian. A position on it takes the side of the line so far, so that touching cuts nothing.
 */
function onNearSides(line: Position[]): Position[] {
  let side = (line.find((position) => !isOnEdge(position)) ?? line[0])[0];
  return line.map((position) => {
    if (isOnEdge(position)) return [side < 0 ? -180 : 180, position[1]];
    side = position[0];
    return position;
  });
}

/** The same ring from a position off 180°, so that its first and last positions fall on the same side. */
function startedOffEdge(ring: Position[]): Position[] {
  const first = ring.findIndex((position) => !isOnEdge(position));
  return first <= 0 ? ring : [...ring.slice(first, -1), ...ring.slice(0, first + 1)];
}

/** An arc from one edge of the map to the other goes around the pole to its left. */
function closeAlongEdges(arc: Position[]): Position[] {
  const [first, last] = [arc[0], arc[arc.length - 1]];
  if (first[0] === last[0]) return [...arc, first];
  const pole = Math.sign(last[0]) * 90;
  return [...arc, [last[0], pole], [first[0], pole], first];
}

function isClockwise(ring: Position[]): boolean {
  return ring.slice(1).reduce((sum, [x, y], i) => sum + (x - ring[i][0]) * (y + ring[i][1] - 2 * ring[0][1]), 0) > 0;
}

function crossing([x0, y0]: Position, [x1, y1]: Position, x: number): Position {
  return [x, x1 === x0 ? y0 : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)];
}
