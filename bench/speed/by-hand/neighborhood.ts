// Turns a circle once around each place, counting the others as they come in and go out.
import type { XY } from '../../support/generators.js';
import { EARTH_RADIUS, metres, placeAt, type Place, type Places, type Vector } from './globe.js';

const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;
const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** The distance to the nearest center of a circle that has `pivot` on its rim and holds `count` of the `others`. */
function sweep(from: Place, pivot: Place, others: Place[], radius: number, count: number): number {
  const east = placeAt([pivot.lon + 90, 0]);
  const north = placeAt([pivot.lon, pivot.lat + 90]);
  const angleTo = (place: Place): number => Math.atan2(dot(place, north), dot(place, east));
  const turn = radius / EARTH_RADIUS;
  const events = [{ angle: angleTo(from), change: 0 }];
  let inside = 0;
  for (const other of others) {
    const apart = metres(pivot, other) / EARTH_RADIUS;
    const [middle, half] = [angleTo(other), Math.acos(Math.min(Math.tan(apart / 2) / Math.tan(turn), 1))];
    const [enter, leave] = [wrapped(middle - half), wrapped(middle + half)];
    if (apart === 0 || enter > leave) inside++;
    if (apart > 0) events.push({ angle: enter, change: 1 }, { angle: leave, change: -1 });
  }

  let best = Infinity;
  for (const { angle, change } of events.sort((a, b) => a.angle - b.angle || b.change - a.change)) {
    if (inside + Math.max(change, 0) >= count) {
      const [up, across, along] = [Math.cos(turn), Math.sin(turn) * Math.cos(angle), Math.sin(turn) * Math.sin(angle)];
      const x = up * pivot.x + across * east.x + along * north.x;
      const y = up * pivot.y + across * east.y + along * north.y;
      best = Math.min(best, metres(from, { x, y, z: up * pivot.z + along * north.z }));
    }
    inside += change;
  }
  return best;
}

export function neighborhoodByHand(places: Places, at: XY, radius: number, count: number): number {
  const from = placeAt(at);
  if (places.within(from, radius).length >= count) return 0;
  return places.bestOutwards(from, radius, (pivot) => {
    const others = places.within(pivot, 2 * radius);
    return others.length < count ? Infinity : sweep(from, pivot, others, radius, count);
  });
}
