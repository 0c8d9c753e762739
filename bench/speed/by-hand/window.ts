// Tries each square window that has a place on its west edge and one on its south edge, for the least mean distance.
import type { XY } from '../../support/generators.js';
import { metres, METRES_PER_DEGREE, placeAt, RADIANS, type Places } from './globe.js';

export function windowByHand(places: Places, at: XY, side: number, count: number): number {
  const from = placeAt(at);
  const height = side / METRES_PER_DEGREE;
  const width = height / Math.cos(from.lat * RADIANS);
  return places.bestOutwards(from, Math.hypot(width, height) * METRES_PER_DEGREE, ({ lon: west, lat }) => {
    const near = places.inBox(west, lat - height, west + width, lat + height);
    if (near.length < count) return Infinity;
    const strip = near.map((place) => ({ lat: place.lat, distance: metres(from, place) }));
    strip.sort((a, b) => a.distance - b.distance);
    let best = Infinity;
    for (const { lat: south } of strip.filter((place) => place.lat <= lat)) {
      const group = strip.filter((place) => place.lat >= south && place.lat - south <= height).slice(0, count);
      if (group.length === count) best = Math.min(best, group.reduce((sum, place) => sum + place.distance, 0) / count);
    }
    return best;
  });
}
