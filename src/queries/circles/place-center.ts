// Turns a centre into a position. The nearest centre has points on its rim, and rounding leaves about half of them just
// outside. So the position steps inwards until the index's own distances put them within the radius.
import { rimTolerance } from '../../geometry/circle-space.js';
import type { Metric } from '../../geometry/metric.js';
import type { Position, Vector } from '../../geometry/vector.js';

/**
 * The longest step, and so how far inside the rim a point can be at risk. It allows for the tolerance, and for circles
 * that almost touch: an error e in their distance moves their crossings by √(e·radius).
 */
export function rimMargin({ circles }: Metric, center: Vector, radius: number): number {
  return 4 * rimTolerance(circles, center, radius) + Math.sqrt(circles.rounding(center, radius)) * Math.sqrt(radius);
}

/** The unit vector along the surface from `center` towards `point`. */
function heading({ curvature }: Metric, center: Vector, point: Vector): Vector {
  const [dx, dy, dz] = [point.x - center.x, point.y - center.y, point.z - center.z];
  const up = curvature * (dx * center.x + dy * center.y + dz * center.z);
  const [x, y, z] = [dx - up * center.x, dy - up * center.y, dz - up * center.z];
  const length = Math.sqrt(x * x + y * y + z * z);
  return { x: x / length, y: y / length, z: z / length };
}

/** Half way between the two outermost headings. If they span less than a half turn, it leads nearer to all points. */
function inwards(metric: Metric, center: Vector, points: Vector[]): Vector {
  const headings = points.map((point) => heading(metric, center, point));
  const farthestFrom = ({ x, y, z }: Vector): Vector =>
    headings.reduce((a, b) => ((b.x - a.x) * x + (b.y - a.y) * y + (b.z - a.z) * z < 0 ? b : a));
  const a = farthestFrom(headings[0]);
  const b = farthestFrom(a);
  return heading(metric, { x: 0, y: 0, z: 0 }, { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
}

function stepInside(metric: Metric, center: Vector, radius: number, nearRim: Position[]): Position {
  const points = nearRim.map(([x, y]) => metric.embed(x, y));
  const holdsAll = ([x, y]: Position): boolean => {
    const rounded = metric.embed(x, y);
    return points.every((point) => metric.distance(rounded, point) <= radius);
  };
  const unmoved = metric.position(center);
  if (holdsAll(unmoved)) return unmoved;
  const margin = rimMargin(metric, center, radius);
  // A circle no larger than the rounding holds a point only from that very position.
  if (radius <= margin && holdsAll(nearRim[0])) return nearRim[0];

  const tolerance = rimTolerance(metric.circles, center, radius);
  const onRim = points.filter((point) => metric.distance(center, point) >= radius - tolerance);
  const { x, y, z } = inwards(metric, center, onRim);
  const leastStep = 0.5 * (metric.circles.rounding(center, radius) + Number.EPSILON * radius);
  for (let step = leastStep; step <= margin; step *= 2) {
    const along = step / metric.scale;
    const moved = metric.position({ x: center.x + along * x, y: center.y + along * y, z: center.z + along * z });
    if (holdsAll(moved)) return moved;
  }
  // The points' circles only touch.
  return unmoved;
}

/**
 * A centre as a position, with the distance that `PointIndex.distance` gives to it. `nearRim` has the circle's points
 * that lie within `rimMargin` of its rim.
 */
export function placeCenter(
  metric: Metric,
  query: Vector,
  center: Vector,
  radius: number,
  nearRim: Position[],
): { center: Position; distance: number } {
  const [x, y] = stepInside(metric, center, radius, nearRim);
  // Adding 0 turns −0 into 0.
  return { center: [x + 0, y + 0], distance: metric.distance(query, metric.embed(x, y)) };
}
