import type { Deadline } from '../../checks/deadline.js';
import type { Metric } from '../../geometry/metric.js';
import type { Vector } from '../../geometry/vector.js';
import { rimTolerance, gapSquared, type Area, type CircleSpace } from '../../geometry/circle-space.js';
import type { PointList } from '../circles/point-list.js';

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
  readonly curvature: number;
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
    this.curvature = metric.curvature;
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

  /** The weight that a circle holds, among the first `length` points of a list. */
  weighCircle(list: PointList, length: number, center: Vector): number {
    this.spend(length);
    return list.weighNear(length, center, 0, this.space.chordSquared(this.radius + this.tolerance(center)));
  }

  /** A test of whether a place lies in an area, within the tolerance. */
  testFor(area: Area): (x: number, y: number, z: number) => boolean {
    const blurSquared = this.space.chordSquared(area.blur + this.tolerance(area));
    return (x, y, z) => gapSquared(x - area.x, y - area.y, z - area.z, area.extent) <= blurSquared;
  }

  /** A point within this squared chord of every corner of an area's square is held by every centre in the area. */
  innerSquared(area: Area): number {
    return this.space.chordSquared(this.radius - area.blur);
  }

  /** A point beyond this squared chord of an area's square is held by no centre in the area. */
  outerSquared(area: Area): number {
    return this.space.chordSquared(this.radius + area.blur + this.tolerance(area));
  }
}
