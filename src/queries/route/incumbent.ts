import { ROUNDING } from '../../kernels/route/layout.js';
import type { TreeEntry } from './request.js';
import type { Site, Sites } from './sites.js';

/** The shortest real route so far, which is the upper bound of the search. */
export class Incumbent {
  stops: TreeEntry[] = [];
  distance = Infinity;
  /** Only a route below this is shorter. */
  limit = Infinity;

  /** Takes a route through a point of each type if it is shorter. Returns its length. */
  offer(route: Site[], sites: Sites): number {
    const length = sites.length(route);
    if (length < this.distance) {
      this.stops = route.slice(1, -1).map((point) => sites.entryOf(point));
      this.distance = length;
      this.limit = length * (1 - ROUNDING);
    }
    return length;
  }
}
