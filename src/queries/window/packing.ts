// Chooses points under quotas: each earlier group may give only so many. This is an integer program, solved by branch
// and bound over how many points to take of each kind, with Lagrangian bounds.
import type { Candidate } from './candidates.js';

/** What an earlier group can still give. */
export interface Quota {
  room: number;
  /** The Lagrange multiplier: what the relaxed problem pays for each of the group's points. */
  price: number;
  /** How many of them the relaxed problem last took. */
  demand: number;
}

/** Points that count against the same quotas. They differ only in key, so a best choice takes the first few. */
export interface Kind {
  readonly quotas: readonly Quota[];
  readonly members: Candidate[];
  taken: number;
}

/** Rounds of price adjustment: a few at each branch, which starts from the last one's prices, and more at the root. */
const BRANCH_ROUNDS = 3;
const ROOT_ROUNDS = 10;
/** Halvings of the gap between the best proven bound and the first choice found. */
const GAP_HALVINGS = 7;
/** A choice must be cheaper by more than rounding to count as better. */
const BETTER = 1 - 1e-13;

function available({ quotas, members }: Kind): number {
  let most = members.length;
  for (const { room } of quotas) if (room < most) most = room;
  return most;
}

function priceOf({ quotas }: Kind): number {
  let sum = 0;
  for (const { price } of quotas) sum += price;
  return sum;
}

function take(kind: Kind, count: number): void {
  for (const quota of kind.quotas) quota.room -= count - kind.taken;
  kind.taken = count;
}

export class Packing {
  private best: Candidate[] | undefined;
  /** Only choices that cost less are sought. */
  private budget = Infinity;
  /** A point costs its key above the least key. While this is false it costs nothing, and any choice will do. */
  private costsCount = false;
  private readonly leastKey: number;
  private readonly offers: Float64Array;

  /** `kinds` are in the order of their first keys. `spend` is told of the work done, and may throw to stop it. */
  constructor(
    private readonly kinds: readonly Kind[],
    private readonly quotas: readonly Quota[],
    private readonly count: number,
    private readonly spend: (steps: number) => void,
  ) {
    this.leastKey = kinds[0].members[0].key;
    this.offers = new Float64Array(kinds.reduce((sum, kind) => sum + kind.members.length, 0));
  }

  /** A choice whose least key is least: the search takes as many as it can of the earliest kinds. */
  first(): Candidate[] | undefined {
    // With no costs, any bound above 0 proves that there is no choice. The margin is for rounding.
    return this.search(1e-6);
  }

  /** The choice with the least sum of keys. */
  cheapest(): Candidate[] | undefined {
    const first = this.first();
    if (!first) return undefined;
    this.costsCount = true;
    for (const quota of this.quotas) quota.price = 0;
    const ceiling = first.reduce((sum, member) => sum + this.costOf(member), 0) * BETTER;

    let floor = 0;
    let step = ceiling;
    for (let i = 0; i < GAP_HALVINGS; i++) {
      step /= 2;
      this.budget = floor + step;
      if (this.isHopeless(this.kinds, this.count, 0, ROOT_ROUNDS)) floor += step;
    }
    // The optimum is usually just above the floor, and a tight budget prunes far more than a poor first choice.
    for (; floor < ceiling; step *= 2) {
      floor = Math.min(floor + step, ceiling);
      const found = this.search(floor);
      if (found) return found;
    }
    return first;
  }

  private costOf({ key }: Candidate): number {
    return this.costsCount ? key - this.leastKey : 0;
  }

  private search(budget: number): Candidate[] | undefined {
    this.budget = budget;
    this.best = undefined;
    this.branch(this.kinds, this.count, 0);
    return this.best;
  }

  /** Tries every way to take `need` more points from the `undecided` kinds. */
  private branch(undecided: readonly Kind[], need: number, cost: number): void {
    if (need === 0) {
      if (cost >= this.budget) return;
      this.best = this.kinds.flatMap(({ members, taken }) => members.slice(0, taken));
      this.budget = cost * BETTER;
      return;
    }
    const open = undecided.filter((kind) => available(kind) > 0);
    while (!this.isHopeless(open, need, cost, BRANCH_ROUNDS)) {
      const kind = open.shift()!;
      for (let count = Math.min(need, available(kind)); count > 0 && cost < this.budget; count--) {
        this.spend(count);
        let total = cost;
        for (let i = 0; i < count; i++) total += this.costOf(kind.members[i]);
        take(kind, count);
        this.branch(open, need - count, total);
      }
      take(kind, 0);
    }
  }

  /** Whether it is proven that `need` more points from `open` cannot come in under the budget. */
  private isHopeless(open: readonly Kind[], need: number, cost: number, rounds: number): boolean {
    if (cost >= this.budget) return true;
    for (let round = 0; round <= rounds; round++) {
      const bound = cost + this.relax(open, need);
      if (bound >= this.budget) return true;
      if (!this.adjustPrices(this.costsCount ? 1.5 * (this.budget - bound) : 1 - bound)) break;
    }
    return false;
  }

  /**
   * A lower bound on the cost of `need` more points: ignore the quotas, but pay each one's price for every point used
   * and get it back for all the room. A choice within the quotas pays no more than it gets back, at any prices.
   */
  private relax(open: readonly Kind[], need: number): number {
    const { offers, quotas } = this;
    let length = 0;
    for (const kind of open) {
      const price = priceOf(kind);
      for (let i = 0, most = available(kind); i < most; i++) offers[length++] = this.costOf(kind.members[i]) + price;
    }
    this.spend(length + quotas.length + 1);
    if (length < need) return Infinity;

    offers.subarray(0, length).sort();
    const dearest = offers[need - 1];
    let bound = 0;
    let ties = 0;
    for (let i = 0; i < need; i++) {
      bound += offers[i];
      if (offers[i] === dearest) ties++;
    }
    for (const quota of quotas) {
      bound -= quota.price * quota.room;
      quota.demand = 0;
    }
    for (const kind of open) {
      const price = priceOf(kind);
      let bought = 0;
      for (const most = available(kind); bought < most; bought++) {
        const offer = this.costOf(kind.members[bought]) + price;
        if (offer > dearest || (offer === dearest && ties-- <= 0)) break;
      }
      for (const quota of kind.quotas) quota.demand += bought;
    }
    return bound;
  }

  /** A subgradient step, sized to raise the bound by `gain`. Returns false if no price would move. */
  private adjustPrices(gain: number): boolean {
    let norm = 0;
    for (const { demand, room, price } of this.quotas) if (demand > room || price > 0) norm += (demand - room) ** 2;
    if (norm === 0) return false;
    for (const quota of this.quotas) {
      quota.price = Math.max(0, quota.price + (gain * (quota.demand - quota.room)) / norm);
    }
    return true;
  }
}
