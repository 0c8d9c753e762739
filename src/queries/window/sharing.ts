import type { Deadline } from '../../checks/deadline.js';
import { HereaboutsError } from '../../checks/errors.js';
import { PlaneWindows } from '../../geometry/plane/windows.js';
import { boundsOf, type Candidate } from './candidates.js';
import type { Cell, Solution } from './cells.js';
import { createMeasure, type Aggregate } from './measures.js';
import { Packing, type Problem, type Windows } from './packing.js';

/** The most work that the choice of shared points may take for one result: a few seconds. */
const MAX_STEPS = 3e8;
const STEPS_PER_CHECK = 2 ** 16;

/** For candidates that are known to fit one window. */
const ONE_WINDOW = new PlaneWindows([0, 0], Infinity, Infinity);

/** The groups found so far, and the rule that a later one shares at most `maxShared` points with each. */
export class Sharing {
  /** For each used point, the numbers of the groups that hold it. */
  private readonly holders = new Map<number, number[]>();
  groups = 0;
  private steps = 0;

  constructor(
    private readonly count: number,
    private readonly maxShared: number,
    private readonly deadline: Deadline,
  ) {}

  add(group: readonly Candidate[]): void {
    for (const { id } of group) {
      this.deadline.tick();
      const holders = this.holders.get(id);
      if (holders) holders.push(this.groups);
      else this.holders.set(id, [this.groups]);
    }
    this.groups++;
    this.steps = 0;
  }

  /** Whether there are points that no later group may hold. */
  get hasSpent(): boolean {
    return this.maxShared === 0 && this.groups > 0;
  }

  isSpent(id: number): boolean {
    return this.hasSpent && this.holders.has(id);
  }

  allows(group: readonly Candidate[]): boolean {
    if (this.groups === 0) return true;
    return this.maxShared === 0 ? !group.some(({ id }) => this.holders.has(id)) : this.quotasOn(group).size === 0;
  }

  /** The best allowed group that is nearer than `cutoff`, among a cell's candidates up to the `horizon`. */
  solve(
    cell: Cell,
    candidates: readonly Candidate[],
    horizon: number,
    cutoff: number,
    { space, measure }: Windows,
  ): Solution {
    const { count, maxShared } = this;
    const spend = (steps: number): void => this.spend(steps);
    const problem = { candidates, horizon, ...this.kindsOf(candidates), count, maxShared, space, measure, spend };
    return new Packing(problem, cutoff).solve(cell);
  }

  /**
   * Of a sorted list of points in one window, the part that a best choice lies in. It ends at the `count`th unused
   * point, since an unused one could replace any point after that.
   */
  shortlist(sorted: readonly Candidate[], among?: (point: Candidate) => boolean): { points: Candidate[] } {
    const points: Candidate[] = [];
    let unused = 0;
    for (let i = 0; i < sorted.length && unused < this.count; i++) {
      if (among && !among(sorted[i])) continue;
      const isUsed = this.groups > 0 && this.holders.has(sorted[i].id);
      if (!isUsed) unused++;
      if (!isUsed || this.maxShared > 0) points.push(sorted[i]);
    }
    return { points };
  }

  /** The allowed `count` points of a shortlist with the least aggregate of keys, in order. */
  choose(points: Candidate[], aggregate: Aggregate): Candidate[] | undefined {
    if (points.length < this.count) return undefined;
    const nearest = points.length === this.count ? points : points.slice(0, this.count);
    if (this.allows(nearest)) return nearest;
    const windows = { space: ONE_WINDOW, measure: createMeasure(aggregate, ONE_WINDOW) };
    return this.solve({ box: boundsOf(points), bound: -Infinity }, points, Infinity, Infinity, windows).group;
  }

  /** Numbers from 1 the groups that hold more than `maxShared` of these points. The other groups cannot bind. */
  private quotasOn(points: readonly Candidate[]): Map<number, number> {
    const held = new Map<number, number>();
    const quotas = new Map<number, number>();
    for (const { id } of points) {
      this.deadline.tick();
      for (const group of this.holders.get(id) ?? []) {
        const before = held.get(group) ?? 0;
        held.set(group, before + 1);
        if (before === this.maxShared) quotas.set(group, quotas.size + 1);
      }
    }
    return quotas;
  }

  private kindsOf(points: readonly Candidate[]): Pick<Problem, 'quotas' | 'quotasOfKind' | 'kinds'> {
    const quotas = this.quotasOn(points);
    const kindByName = new Map([['', 0]]);
    const quotasOfKind: number[][] = [[0]];
    const kinds = points.map(({ id }) => {
      this.deadline.tick();
      const own = this.holders.get(id)?.flatMap((group) => quotas.get(group) ?? []);
      if (!own) return 0;
      const name = own.join();
      if (!kindByName.has(name)) kindByName.set(name, quotasOfKind.push([0, ...own]) - 1);
      return kindByName.get(name)!;
    });
    return { quotas: quotas.size + 1, quotasOfKind, kinds };
  }

  private spend(steps: number): void {
    if ((this.steps % STEPS_PER_CHECK) + steps >= STEPS_PER_CHECK) this.deadline.throwIfPassed();
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    throw new HereaboutsError(
      'TOO_LARGE',
      `There are too many ways for ${this.count} points to share up to ${this.maxShared} with each of ` +
        `${this.groups} groups; ask for k: ${this.groups}, a smaller count, or maxShared: 0.`,
    );
  }
}
