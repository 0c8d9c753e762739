// What one query has learned from one router, and the bounds that its top speed gives for the rest.
import { GEO } from '../geometry/sphere/metric.js';
import { chordSquared, type Position, type Vector } from '../geometry/vector.js';
import type { Block } from './blocks.js';
import { UNROUNDED_ROUTERS, type Delays } from './hints.js';
import type { Matrix, Router } from './router.js';

/** The seconds that a trip may gain on the top speed: an engine's whole second, and a little for floating point. */
const ROUNDING = { engine: 1 + 1e-6, none: 1e-8 };

/** A distinct position. Places that share one share its cells. */
export interface Site {
  readonly position: Position;
  readonly vector: Vector;
  /** The known seconds from here to other sites, and `Infinity` where there is no way. */
  readonly times: Map<Site, number>;
  /** What the walk between here and the road adds to the bound of each leg. It is 0 until a reply tells. */
  delay: number;
}

export class TimeTable {
  /** Whether some trip was quicker than the top speed allows, so that the bounds prove nothing. */
  beatTopSpeed = false;
  private readonly topSpeed: number;
  /** The top speed on the unit sphere. */
  private readonly chordPerSecond: number;
  private readonly rounding: number;
  private readonly usesDelays: boolean;
  private readonly sites = new Map<string, Site>();

  /** Only a route gains from delays, since only it has several legs at one site to bound. */
  constructor(
    readonly router: Router,
    { usesDelays = false }: { usesDelays?: boolean } = {},
  ) {
    this.usesDelays = usesDelays;
    this.topSpeed = router.topSpeed;
    this.chordPerSecond = this.topSpeed / GEO.scale;
    this.rounding = UNROUNDED_ROUTERS.has(router) ? ROUNDING.none : ROUNDING.engine;
  }

  siteAt([longitude, latitude]: Position): Site {
    const key = `${longitude},${latitude}`;
    let site = this.sites.get(key);
    if (site === undefined) {
      site = { position: [longitude, latitude], vector: GEO.embed(longitude, latitude), times: new Map(), delay: 0 };
      this.sites.set(key, site);
    }
    return site;
  }

  /** A bound of the seconds that it takes to cover so many metres, in at most so many legs. */
  leastTime(metres: number, legs: number = 1): number {
    return Math.max(0, metres / this.topSpeed - legs * this.rounding);
  }

  /** `leastTime` between two sites, by their chord, which is shorter than their arc and quicker to compute. */
  leastTimeBetween(from: Site, to: Site, legs: number): number {
    return this.leastTime(GEO.scale * Math.sqrt(chordSquared(from.vector, to.vector)), legs);
  }

  /** A bound of one leg. The walks cover part of the straight line, and take their delays longer than the top speed. */
  leastLeg(from: Site, to: Site): number {
    if (from === to) return 0;
    const metres = GEO.scale * Math.sqrt(chordSquared(from.vector, to.vector));
    return Math.max(0, metres / this.topSpeed + from.delay + to.delay - this.rounding);
  }

  /** No leg of at most so many seconds has a longer chord. */
  longestChord(seconds: number): number {
    return (seconds + this.rounding) * this.chordPerSecond;
  }

  /** A leg's time if it is known, and otherwise its bound. */
  knownOrLeast(from: Site, to: Site): number {
    return from.times.get(to) ?? this.leastLeg(from, to);
  }

  /** An engine's time can depend on the request's shape. The first value stands, so no conclusion is ever undone. */
  record({ sources, targets }: Block<Site>, matrix: Matrix, delays: Delays | undefined): void {
    sources.forEach((source, row) =>
      targets.forEach((target, column) => {
        if (source.times.has(target)) return;
        const time = matrix[row][column] ?? Infinity;
        source.times.set(target, time);
        const straight = this.leastTime(GEO.distance(source.vector, target.vector));
        this.beatTopSpeed ||= time < Math.max(straight, this.leastLeg(source, target));
      }),
    );
    if (delays === undefined || !this.usesDelays) return;
    sources.forEach((site, row) => (site.delay ||= delays.sources[row]));
    targets.forEach((site, column) => (site.delay ||= delays.targets[column]));
  }
}
