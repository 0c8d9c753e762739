// GeoJSON is drawn on a flat map, so shapes that cross 180° are cut there (RFC 7946, section 3.1.9).
import type { Position } from '../../geometry/vector.js';

// prettier-ignore
const WORLD: Position[] = [[-180, -90], [180, -90], [180, 90], [-180, 90], [-180, -90]];

export function cutLine(line: Position[]): Position[][] {
  const parts = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    if (Math.abs(to[0] - from[0]) > 180) {
      const edge = Math.sign(from[0]) * 180;
      const [, latitude] = crossing(from, [to[0] + 2 * edge, to[1]], edge);
      parts[parts.length - 1].push([edge, latitude]);
      parts.push([[-edge, latitude]]);
    }
    parts[parts.length - 1].push(to);
  }
  return parts;
}

/** The polygons, each a list of rings, that cover what lies to the left of a closed ring. */
export function cutRing(ring: Position[]): Position[][][] {
  const parts = cutLine(ring);
  if (parts.length === 1) return isClockwise(ring) ? [[WORLD, ring]] : [[ring]];
  // The ring's last part runs on into its first, so that every part starts and ends on an edge of the map.
  const arcs = [[...parts[parts.length - 1], ...parts[0].slice(1)], ...parts.slice(1, -1)];
  const rings = arcs.map(closeAlongEdges);
  // A circle around both poles leaves out a patch, whose halves are holes.
  return rings.every(isClockwise) ? [[WORLD, ...rings]] : rings.map((closed) => [closed]);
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
