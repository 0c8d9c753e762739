// The places that a route search has taken from the trees so far.
import type { Position } from '../../geometry/vector.js';
import { browseByBound, type Candidate } from '../candidates.js';
import type { Site } from '../time-table.js';
import type { Hours } from './hours.js';
import { has, type Errands } from './request.js';

export interface Place {
  type: number;
  id: number;
  position: Position;
  site: Site;
  hours: Hours;
}

/** A place in the pool, with bounds that hold for every route through it. */
export interface PoolPlace extends Place {
  /** Of the seconds of travel from the start. */
  fromStart: number;
  /** Of the time at which it is left. */
  earliestLeave: number;
}

export class Pool {
  /** By type, in order of the straight line from the start through the place to the end. */
  readonly places: PoolPlace[][];
  private readonly candidates: Iterator<Candidate, undefined>[];
  /** For each type, the first candidate that is not in the pool. */
  private readonly next: (Candidate | undefined)[];
  /** For each type, the least `earliestLeave` in the pool. */
  private readonly soonest: number[];
  /** The most legs in a route. */
  private readonly legs: number;

  constructor(private readonly errands: Errands) {
    const { trees, table, inquiry, start, end, stayOf } = errands;
    this.legs = trees.length + 1;
    this.places = trees.map(() => []);
    this.soonest = trees.map(() => Infinity);
    this.candidates = trees.map((tree) =>
      browseByBound(tree, {
        anchors: end ? [start.vector, end.vector] : [start.vector],
        boundOf: ([fromStart, toEnd = 0]) => table.leastTime(fromStart + toEnd, this.legs) + stayOf.at(-1)!,
        checkTime: () => inquiry.checkTime(),
      }),
    );
    this.next = this.candidates.map((candidates) => candidates.next().value);
  }

  /** No route with a place from outside the pool finishes before this. */
  get outsideBound(): number {
    return Math.min(...this.next.map((candidate) => candidate?.bound ?? Infinity));
  }

  /** Takes up to `size` places of each type, and none that rules out finishing by `limit`. */
  grow(size: number, limit: number): void {
    this.places.forEach((places, type) => {
      for (let next = this.next[type]; next && next.bound <= limit && places.length < size; next = this.next[type]) {
        this.admit(next, type, limit);
        this.next[type] = this.candidates[type].next().value;
      }
    });
  }

  private admit({ id, position }: Candidate, type: number, limit: number): void {
    const { table, start, hoursOf } = this.errands;
    const hours = hoursOf(id, type);
    if (hours === undefined) return;
    const site = table.siteAt(position);
    const fromStart = table.leastTimeBetween(start, site, this.legs);
    const earliestLeave = hours.leaveAfter(fromStart);
    if (earliestLeave === Infinity || earliestLeave > limit) return;
    this.places[type].push({ type, id, position, site, hours, fromStart, earliestLeave });
    this.soonest[type] = Math.min(this.soonest[type], earliestLeave);
  }

  /** False if no route can visit the types in `before` and reach `place` by `time`. It tries one type at a time. */
  mayReach(place: PoolPlace, before: number, time: number): boolean {
    const { table, stayOf } = this.errands;
    const travel = time - stayOf[before];
    const isOnTheWay = (via: PoolPlace): boolean => {
      const onward = table.leastTimeBetween(via.site, place.site, this.legs);
      return via.fromStart + onward <= travel && via.earliestLeave + onward <= time;
    };
    if (time === -Infinity || place.fromStart > travel) return false;
    if (this.soonest.some((leave, type) => has(before, type) && leave > time)) return false;
    return this.places.every((places, type) => !has(before, type) || places.some(isOnTheWay));
  }
}
