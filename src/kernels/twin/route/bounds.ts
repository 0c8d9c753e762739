// Carries the lower bounds of labels on to other sites. A bound in hand is the first word of a label in the header, and
// a `subset` is the position of its entry in a table's index.
import {
  ARRIVAL,
  COST,
  DEPARTURE,
  FLOOR,
  GRADIENT_X,
  GRADIENT_Y,
  GRADIENT_Z,
  LABEL_BYTES,
  PADDING,
  PREVIOUS_FIELD,
  RADIUS,
  SITE_FIELD,
  X,
  Y,
  Z,
} from '../../route/layout.js';
import type { Views } from '../views.js';
import { fall, pmax, type Leg } from './legs.js';

/** A quick lower bound of the routes that go on from the labels of a subset to a site. */
export function quickFloor({ f64, i32 }: Views, leg: Leg, subset: number, site: number): number {
  const at = site >>> 3;
  const x = f64[at + X];
  const y = f64[at + Y];
  const z = f64[at + Z];
  const radius = f64[at + RADIUS];
  let least = Infinity;
  for (let label = i32[subset], end = i32[subset + 1]; label < end; label += LABEL_BYTES) {
    const floor = f64[(label >>> 3) + FLOOR] + leg.gap(i32[(label >>> 2) + SITE_FIELD] >>> 3, x, y, z, radius);
    if (floor < least) least = floor;
  }
  return least;
}

/** Bounds the routes that go on from the labels of a subset to a site. It leaves out those of `cutoff` or more. */
export function extend(
  { f64, i32 }: Views,
  leg: Leg,
  subset: number,
  site: number,
  cutoff: number,
  bound: number,
): void {
  const at = site >>> 3;
  const radius = f64[at + RADIUS];
  let leastCost = Infinity;
  f64[bound + COST] = f64[bound + FLOOR] = Infinity;
  f64[bound + GRADIENT_X] = f64[bound + GRADIENT_Y] = f64[bound + GRADIENT_Z] = 0;

  for (let label = i32[subset], end = i32[subset + 1]; label < end; label += LABEL_BYTES) {
    const words = label >>> 3;
    const from = i32[(label >>> 2) + SITE_FIELD] >>> 3;
    const fromRadius = f64[from + RADIUS];
    leg.measure(from, at);
    const radii = fromRadius + radius;
    const floor = f64[words + FLOOR] + pmax(leg.distance - radii, 0);
    if (floor >= cutoff) continue;

    if (radii === 0) {
      f64[bound + COST] = f64[bound + FLOOR] = leastCost = cutoff = floor;
      i32[2 * bound + PREVIOUS_FIELD] = label;
      continue;
    }

    // The linear bound by way of this label.
    leg.measureAngle();
    const { chordX, chordY, chordZ } = leg;
    let gradientX = leg.arriving(chordX, f64[at + X]);
    let gradientY = leg.arriving(chordY, f64[at + Y]);
    let gradientZ = leg.arriving(chordZ, f64[at + Z]);
    let cost = leg.distance - leg.sag(radius);
    const fromCost = f64[words + COST];
    if (fromRadius === 0) cost += fromCost;
    else {
      const fromX = f64[words + GRADIENT_X];
      const fromY = f64[words + GRADIENT_Y];
      const fromZ = f64[words + GRADIENT_Z];
      const turn = fall(
        fromRadius,
        fromX - leg.leaving(chordX, f64[from + X]),
        fromY - leg.leaving(chordY, f64[from + Y]),
        fromZ - leg.leaving(chordZ, f64[from + Z]),
      );
      cost += pmax(f64[words + FLOOR] - fromRadius, fromCost - turn) - leg.sag(fromRadius);
      // No gradient is steeper than 1, so a label's bound also holds beyond its site. That suits sites that overlap.
      const straight = fromCost - radii * PADDING + leg.scale * (fromX * chordX + fromY * chordY + fromZ * chordZ);
      if (!(cost > straight)) {
        cost = straight;
        gradientX = fromX;
        gradientY = fromY;
        gradientZ = fromZ;
      }
    }
    if (!(cost > floor)) {
      cost = floor;
      gradientX = gradientY = gradientZ = 0;
    }

    // One linear function below both this and the bound so far. It takes the gradient of the cheapest route.
    const tilt = fall(
      radius,
      gradientX - f64[bound + GRADIENT_X],
      gradientY - f64[bound + GRADIENT_Y],
      gradientZ - f64[bound + GRADIENT_Z],
    );
    const isCheapest = cost < leastCost;
    const kept = isCheapest ? cost : f64[bound + COST];
    const tilted = (isCheapest ? f64[bound + COST] : cost) - tilt;
    f64[bound + COST] = tilted < kept ? tilted : kept;
    f64[bound + FLOOR] = Math.min(f64[bound + FLOOR], pmax(floor, cost - radius));
    if (!isCheapest) continue;
    f64[bound + GRADIENT_X] = gradientX;
    f64[bound + GRADIENT_Y] = gradientY;
    f64[bound + GRADIENT_Z] = gradientZ;
    i32[2 * bound + PREVIOUS_FIELD] = label;
    leastCost = cost;
    if (cost + radius < cutoff) cutoff = cost + radius;
  }
}

/** Sets the departure to the bound of a label, on a site that lies within its own. */
export function restrict({ f64, i32 }: Views, leg: Leg, search: number, label: number, site: number): void {
  const bound = (search >>> 3) + DEPARTURE;
  const words = label >>> 3;
  const outer = i32[(label >>> 2) + SITE_FIELD] >>> 3;
  const at = site >>> 3;
  let rise = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gradient = (f64[bound + GRADIENT_X + axis] = f64[words + GRADIENT_X + axis]);
    rise += gradient * (f64[at + X + axis] - f64[outer + X + axis]);
  }
  const cost = (f64[bound + COST] = f64[words + COST] + leg.scale * rise);
  f64[bound + FLOOR] = pmax(f64[words + FLOOR], cost - f64[at + RADIUS]);
}

/** A lower bound of the whole routes through a site, from the arrival and the departure. */
export function boundThrough({ f64 }: Views, search: number, site: number): number {
  const arrival = (search >>> 3) + ARRIVAL;
  const departure = (search >>> 3) + DEPARTURE;
  const drop = fall(
    f64[(site >>> 3) + RADIUS],
    f64[arrival + GRADIENT_X] + f64[departure + GRADIENT_X],
    f64[arrival + GRADIENT_Y] + f64[departure + GRADIENT_Y],
    f64[arrival + GRADIENT_Z] + f64[departure + GRADIENT_Z],
  );
  return pmax(f64[arrival + FLOOR] + f64[departure + FLOOR], f64[arrival + COST] + f64[departure + COST] - drop);
}

/** Writes the arrival as the label of a site. */
export function storeArrival({ f64, i32 }: Views, search: number, site: number, label: number): void {
  const arrival = (search >>> 3) + ARRIVAL;
  for (let word = COST; word <= GRADIENT_Z; word++) f64[(label >>> 3) + word] = f64[arrival + word];
  i32[(label >>> 2) + PREVIOUS_FIELD] = i32[2 * arrival + PREVIOUS_FIELD];
  i32[(label >>> 2) + SITE_FIELD] = site;
}
