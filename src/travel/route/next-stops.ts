// Where a route may go next, once it has visited a certain set of types. The search spends most of its time here.
import type { Site, TimeTable } from '../time-table.js';
import type { Place } from './pool.js';

export interface NextStop {
  place: Place;
  /** A route that arrives after this cannot finish by the limit. */
  latest: number;
}

// Offsets into a stop's numbers.
const X = 0;
const Y = 1;
const Z = 2;
const LATEST = 3;
const STRIDE = 4;

export class NextStops {
  /** Latest first. */
  private readonly stops: NextStop[];
  /** The same stops' vectors and times, side by side in memory. */
  private readonly numbers: Float64Array;
  readonly bySite = new Map<Site, NextStop[]>();

  constructor(
    private readonly table: TimeTable,
    stops: NextStop[],
  ) {
    // Two infinite times differ by NaN.
    this.stops = stops.sort((a, b) => b.latest - a.latest || 0);
    this.numbers = new Float64Array(STRIDE * stops.length);
    stops.forEach((stop, at) => {
      const { site } = stop.place;
      this.numbers.set([site.vector.x, site.vector.y, site.vector.z, stop.latest], STRIDE * at);
      const sharing = this.bySite.get(site);
      if (sharing) sharing.push(stop);
      else this.bySite.set(site, [stop]);
    });
  }

  /**
   * Calls `visit` with each stop that one who leaves `from` at the time `leave` might reach in time, at top speed.
   * `visit` returns the `leave` for the rest of the scan, so a caller can raise its demand as it finds better stops.
   */
  forEachInReach(from: Site, leave: number, visit: (stop: NextStop) => number): void {
    const { numbers, table } = this;
    const { x, y, z } = from.vector;
    for (let at = 0; at < numbers.length && leave < Infinity && numbers[at + LATEST] >= leave; at += STRIDE) {
      const dx = numbers[at + X] - x;
      const dy = numbers[at + Y] - y;
      const dz = numbers[at + Z] - z;
      const longest = table.longestChord(numbers[at + LATEST] - leave);
      if (dx * dx + dy * dy + dz * dz <= longest * longest) leave = visit(this.stops[at / STRIDE]);
    }
  }
}
