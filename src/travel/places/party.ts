// Those who travel, each with a router, and how their times to a place make one.
import type { Position, Vector } from '../../geometry/vector.js';
import type { Aggregate } from '../../queries/group/arguments.js';
import type { Question } from '../inquiry.js';
import type { Router } from '../router.js';
import { TimeTable, type Site } from '../time-table.js';

/** `'outbound'` is from the point to the place, and `'inbound'` from the place to the point. */
export type Direction = 'outbound' | 'inbound';

export interface Member {
  router: Router;
  position: Position;
  weight: number;
}

const FOLDS: Record<Aggregate, (a: number, b: number) => number> = {
  sum: (a, b) => a + b,
  max: Math.max,
  min: Math.min,
};

export const AGGREGATES = Object.keys(FOLDS) as Aggregate[];

export class Party {
  /** Each member's position, embedded. */
  readonly anchors: Vector[];
  /** Members with the same router share requests, and if they start together, cells. */
  private readonly homes = new Map<TimeTable, Site[]>();
  private readonly members: { table: TimeTable; home: Site; weight: number }[];

  constructor(
    members: Member[],
    private readonly aggregate: Aggregate,
    private readonly direction: Direction,
  ) {
    const routers = new Set(members.map(({ router }) => router));
    const tables = new Map(Array.from(routers, (router) => [router, new TimeTable(router)]));
    this.members = members.map(({ router, position, weight }) => {
      const table = tables.get(router)!;
      return { table, home: table.siteAt(position), weight };
    });
    this.anchors = this.members.map(({ home }) => home.vector);
    for (const table of tables.values()) {
      const homes = this.members.filter((member) => member.table === table).map(({ home }) => home);
      this.homes.set(table, [...new Set(homes)]);
    }
  }

  get routerCount(): number {
    return this.homes.size;
  }

  get cellsPerPlace(): number {
    return [...this.homes.values()].reduce((cells, homes) => cells + homes.length, 0);
  }

  get beatTopSpeed(): boolean {
    return [...this.homes.keys()].some((table) => table.beatTopSpeed);
  }

  /** The lower bound of a place's time, from its metres to each member. */
  boundOf(metres: Float64Array): number {
    return this.combine(this.members.map(({ table }, at) => table.leastTime(metres[at])));
  }

  /** The aggregate of the members' weighted times. */
  combine(times: number[]): number {
    const fold = FOLDS[this.aggregate];
    return times.map((time, at) => time * this.members[at].weight).reduce((all, time) => fold(all, time));
  }

  /** Each member's time, once all are known. */
  timesAt(position: Position): number[] | undefined {
    const times = this.members.map(({ table, home }) => this.timeBetween(home, table.siteAt(position)));
    return times.every((time) => time !== undefined) ? times : undefined;
  }

  /** For each router, the cells of those places that it has not been asked about. */
  questionsAbout(positions: Position[]): Question[] {
    return Array.from(this.homes, ([table, homes]) => {
      const sites = new Set(positions.map((position) => table.siteAt(position)));
      const places = [...sites].filter((site) => this.timeBetween(homes[0], site) === undefined);
      const [sources, targets] = this.direction === 'outbound' ? [homes, places] : [places, homes];
      return { table, sources, targets };
    });
  }

  private timeBetween(home: Site, place: Site): number | undefined {
    return this.direction === 'outbound' ? home.times.get(place) : place.times.get(home);
  }
}
