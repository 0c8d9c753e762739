import type { Deadline } from '../../checks/deadline.js';
import type { Metric } from '../../geometry/metric.js';
import type { Vector } from '../../geometry/vector.js';
import { rimTolerance, type CircleSpace } from '../../geometry/circle-space.js';

/** A checked question: the nearest circle of `radius` to `query` that holds `count` points. */
export interface Question {
  query: Vector;
  radius: number;
  count: number;
  deadline: Deadline;
}

/** About this many distances are computed between two looks at the clock. */
const WORK_PER_CLOCK_READING = 20_000;

/** One search for a centre: its question, the best centre so far, and the work that it has done. */
export class Search {
  readonly space: CircleSpace;
  readonly query: Vector;
  readonly radius: number;
  readonly count: number;
  /** The radius as a squared chord. */
  readonly radiusSquared: number;
  best: Vector | undefined = undefined;
  bestDistance = Infinity;
  /** In distances computed. */
  work = 0;
  private nextClockReading = 0;
  private readonly deadline: Deadline;

  constructor(
    readonly metric: Metric,
    { query, radius, count, deadline }: Question,
  ) {
    this.space = metric.circles;
    this.query = query;
    this.radius = radius;
    this.count = count;
    this.radiusSquared = this.space.chordSquared(radius);
    this.deadline = deadline;
  }

  /** Counts work, and throws `TIMEOUT` once the time is up. */
  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextClockReading) return;
    this.nextClockReading = this.work + WORK_PER_CLOCK_READING;
    this.deadline.throwIfPassed();
  }

  /** Takes a centre that is known to hold enough points, if it is the nearest so far. */
  offer(center: Vector): void {
    const distance = this.metric.distance(this.query, center);
    if (distance >= this.bestDistance) return;
    this.best = { x: center.x, y: center.y, z: center.z };
    this.bestDistance = distance;
  }

  tolerance(center: Vector): number {
    return rimTolerance(this.space, center, this.radius);
  }
}
