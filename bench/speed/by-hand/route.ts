// Branch and bound over the next stop, nearest first, which geokdbush finds within what is left of the best length.
import type { XY } from '../../support/generators.js';
import { metres, placeAt, type Place, type Places } from './globe.js';

export function routeByHand(types: Places[], start: XY): number {
  let best = Infinity;
  const extend = (from: Place, length: number, left: Places[], choices: number): void => {
    // What is left of the route is at least the way to the farthest type, and for the last type just that.
    const least = length + Math.max(...left.map((type) => metres(from, type.nearest(from, 1)[0])));
    if (left.length === 1) best = Math.min(best, least);
    for (const type of left) {
      if (least >= best) return;
      const rest = left.filter((other) => other !== type);
      for (const stop of type.nearest(from, choices, best - length)) {
        extend(stop, length + metres(from, stop), rest, choices);
      }
    }
  };
  // Greedy routes give the full search a bound to start from.
  extend(placeAt(start), 0, types, 1);
  extend(placeAt(start), 0, types, Infinity);
  return best;
}
