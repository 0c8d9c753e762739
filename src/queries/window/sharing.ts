import type { Deadline } from '../../checks/deadline.js';
import { HereaboutsError } from '../../checks/errors.js';
import type { Box } from '../../geometry/box.js';
import { PlaneWindows } from '../../geometry/plane/windows.js';
import { boundsOf, type Candidate } from './candidates.js';
import type { Cell, Solution } from './cells.js';
import { LIMITS } from './limits.js';
import { createMeasure, type Aggregate } from './measures.js';
import { Packing } from './packing.js';
import type { Problem } from './stock.js';

const STEPS_PER_CHECK = 2 ** 16;

/** For candidates that are known to fit one window. */
const ONE_WINDOW = new PlaneWindows([0, 0], Infinity, Infinity);

type Windows = Pick<Problem, 'space' | 'measure'>;

/** The groups found so far, and the rule that a later one shares at most `maxShared` points with each. */
export class Sharing {
  /** For each used point, the numbers of the groups that hold it. */
  private readonly holders = new Map<number, number[]>();
  /** A bit for the last 9 bits of each used id. It answers for most other points, far faster than `holders`. */
  private readonly mayBeUsed = new Int32Array(16);
  /** How many groups have been found. */
  groups = 0;
  private steps = 0;
  /** The cells that this round has solved. */
  private searched: Box[] = [];

  constructor(
    private readonly count: number,
    private readonly maxShared: number,
    private readonly deadline: Deadline,
    private readonly maxSteps: number = LIMITS.steps,
  ) {}

  add(group: readonly Candidate[]): void {
    for (const { id } of group) {
      this.deadline.tick();
      this.mayBeUsed[(id >> 5) & 15] |= 1 << id;
      const holders = this.holders.get(id);
      if (holders) holders.push(this.groups);
      else this.holders.set(id, [this.groups]);
    }
    this.groups++;
    this.steps = 0;
    this.searched = [];
  }

  /** Whether there are points that no later group may hold. */
  get hasSpent(): boolean {
    return this.maxShared === 0 && this.groups > 0;
  }

  isSpent(id: number): boolean {
    if (this.maxShared > 0 || (this.mayBeUsed[(id >> 5) & 15] & (1 << id)) === 0) return false;
    this.deadline.tick();
    return this.holders.has(id);
  }

  allows(group: readonly Candidate[]): boolean {
    if (this.groups === 0) return true;
    if (this.maxShared > 0) return this.quotasOn(group).size === 0;
    return !group.some(({ id }) => this.isSpent(id));
  }

  /** The best allowed group among a cell's candidates that is nearer than `cutoff`, which within a round only falls. */
  solve(cell: Cell, candidates: readonly Candidate[], horizon: number, cutoff: number, windows: Windows): Solution {
    const solution = new Packing(this.problemOf(candidates, horizon, windows), cutoff, this.searched).solve(cell);
    if (solution.bound >= solution.distance) this.searched.push(cell.box);
    return solution;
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
    const packing = new Packing(this.problemOf(points, Infinity, windows), Infinity, []);
    return packing.solve({ box: boundsOf(points), bound: -Infinity }).group;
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

  private problemOf(candidates: readonly Candidate[], horizon: number, { space, measure }: Windows): Problem {
    const { count, maxShared } = this;
    const quotas = this.quotasOn(candidates);
    const kindByName = new Map([['', 0]]);
    const quotasOfKind: number[][] = [[0]];
    const kinds = candidates.map(({ id }) => {
      this.deadline.tick();
      const own = this.holders.get(id)?.flatMap((group) => quotas.get(group) ?? []);
      if (!own) return 0;
      const name = own.join();
      if (!kindByName.has(name)) kindByName.set(name, quotasOfKind.push([0, ...own]) - 1);
      return kindByName.get(name)!;
    });
    const spend = (steps: number): void => this.spend(steps);
    return {
      space,
      measure,
      candidates,
      horizon,
      kinds,
      quotasOfKind,
      quotas: quotas.size + 1,
      count,
      maxShared,
      spend,
    };
  }

  private spend(steps: number): void {
    if ((this.steps % STEPS_PER_CHECK) + steps >= STEPS_PER_CHECK) this.deadline.throwIfPassed();
    this.steps += steps;
    if (this.steps <= this.maxSteps) return;
    throw new HereaboutsError(
      'TOO_LARGE',
      `There are too many ways for ${this.count} points to share up to ${this.maxShared} with each of ` +
        `${this.groups} groups; ask for k: ${this.groups}, a smaller count, or maxShared: 0.`,
    );
  }
}
