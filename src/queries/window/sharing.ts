import type { Deadline } from '../../checks/deadline.js';
import { HereaboutsError } from '../../checks/errors.js';
import { byKey, type Candidate } from './candidates.js';
import type { Aggregate } from './measures.js';
import { Packing, type Kind, type Quota } from './packing.js';

/** The most work that the choice of shared points may take for one result: a few seconds. */
const MAX_STEPS = 5e7;
/** The search recurses once for each kind of point that it takes. */
const MAX_DEPTH = 2000;

/** The groups found so far, and the rule that a later one shares at most `maxShared` points with each. */
export class Sharing {
  /** For each used point, the numbers of the groups that hold it. */
  private readonly holders = new Map<number, number[]>();
  private groups = 0;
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

  /** Whether no later group may hold this point. */
  isSpent(id: number): boolean {
    return this.maxShared === 0 && this.groups > 0 && this.holders.has(id);
  }

  allows(group: readonly Candidate[]): boolean {
    return this.groups === 0 || this.quotasOn(group).size === 0;
  }

  /**
   * The part of a sorted list that a best choice lies in. It ends at the `count`th unused point, since
   * an unused one could replace any point after that. If the list ends sooner, it is `enough` only if it has no sequel.
   */
  shortlist(
    sorted: readonly Candidate[],
    among?: (point: Candidate) => boolean,
  ): { points: Candidate[]; enough: boolean } {
    const points: Candidate[] = [];
    let unused = 0;
    for (let i = 0; i < sorted.length && unused < this.count; i++) {
      if (among && !among(sorted[i])) continue;
      const isUsed = this.groups > 0 && this.holders.has(sorted[i].id);
      if (!isUsed) unused++;
      if (!isUsed || this.maxShared > 0) points.push(sorted[i]);
    }
    return { points, enough: unused === this.count };
  }

  /** The allowed `count` points of a shortlist with the least aggregate of keys, in order. They may fit no window. */
  choose(points: Candidate[], aggregate: Aggregate): Candidate[] | undefined {
    if (points.length < this.count) return undefined;
    const nearest = points.length === this.count ? points : points.slice(0, this.count);
    if (this.maxShared === 0 || this.allows(nearest)) return nearest;
    const packing = this.packingOf(points);
    const found = (aggregate === 'mean' ? packing.cheapest() : packing.first())?.sort(byKey);
    return found && aggregate === 'max' ? this.shorten(found, points) : found;
  }

  /** Improves a choice until its greatest key is least, by bisecting for the shortest head of the list that has one. */
  private shorten(best: Candidate[], points: readonly Candidate[]): Candidate[] {
    let tooShort = this.count;
    for (;;) {
      const longEnough = points.indexOf(best[this.count - 1]) + 1;
      if (longEnough - tooShort <= 1) return best;
      const length = (tooShort + longEnough) >> 1;
      const found = this.packingOf(points.slice(0, length)).first();
      if (found) best = found.sort(byKey);
      else tooShort = length;
    }
  }

  /** A quota for each group that holds more than `maxShared` of these points. The other groups cannot bind. */
  private quotasOn(points: readonly Candidate[]): Map<number, Quota> {
    const held = new Map<number, number>();
    const quotas = new Map<number, Quota>();
    for (const { id } of points) {
      for (const group of this.holders.get(id) ?? []) {
        const before = held.get(group) ?? 0;
        held.set(group, before + 1);
        if (before === this.maxShared) quotas.set(group, { room: this.maxShared, price: 0, demand: 0 });
      }
    }
    return quotas;
  }

  private packingOf(points: readonly Candidate[]): Packing {
    const quotas = this.quotasOn(points);
    const kinds = new Map<string, Kind>();
    for (const point of points) {
      const groups = this.holders.get(point.id)?.filter((group) => quotas.has(group)) ?? [];
      const signature = groups.join();
      const kind = kinds.get(signature);
      if (kind) kind.members.push(point);
      else kinds.set(signature, { quotas: groups.map((group) => quotas.get(group)!), members: [point], taken: 0 });
    }
    if (Math.min(this.count, kinds.size) > MAX_DEPTH) this.spend(Infinity);
    return new Packing([...kinds.values()], [...quotas.values()], this.count, (steps) => this.spend(steps));
  }

  private spend(steps: number): void {
    this.deadline.throwIfPassed();
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    throw new HereaboutsError(
      'TOO_LARGE',
      `There are too many ways for ${this.count} points to share up to ${this.maxShared} with each of ` +
        `${this.groups} groups; ask for k: ${this.groups}, a smaller count, or maxShared: 0.`,
    );
  }
}
