// Which fractional amount to branch on: the one whose branches have raised the lower bound most so far.
import type { Relaxation } from './simplex.js';

/** A gain of 0 on one side still lets the other side count. */
const LEAST_GAIN = 1e-9;
/** A branch with no solution counts as one whose cost grew by this factor. */
const MOST_GROWTH = 1.1;

export class Pseudocosts {
  /** For each kind, the gains from rounding it down and then up, per unit of rounding and added over its branchings. */
  private readonly gains: Float64Array;
  private readonly branchings: Int32Array;

  constructor(kinds: number) {
    this.gains = new Float64Array(2 * kinds);
    this.branchings = new Int32Array(kinds);
  }

  /** The relaxation with one of its amounts rounded down, and up. Both are solved, and the dearer is first. */
  branch(relaxation: Relaxation, budget: number): Relaxation[] {
    const amounts = relaxation.amounts();
    const { gains, branchings } = this;
    let best = -1;
    let bestScore = -1;
    let tried: Relaxation[] | undefined;
    for (let kind = 0; kind < amounts.length; kind++) {
      const fraction = amounts[kind] - Math.floor(amounts[kind]);
      if (fraction === 0) continue;
      // A kind with no history is tried out.
      const trial = branchings[kind] === 0 ? this.round(relaxation, kind, amounts[kind], budget) : undefined;
      if (trial?.some(({ objective }) => objective >= budget)) return trial;
      const down = (gains[2 * kind] / branchings[kind]) * fraction;
      const up = (gains[2 * kind + 1] / branchings[kind]) * (1 - fraction);
      const score = (down + LEAST_GAIN) * (up + LEAST_GAIN);
      if (score > bestScore) [best, bestScore, tried] = [kind, score, trial];
    }
    return tried ?? this.round(relaxation, best, amounts[best], budget);
  }

  private round(relaxation: Relaxation, kind: number, amount: number, budget: number): Relaxation[] {
    const { objective } = relaxation;
    this.branchings[kind]++;
    const [down, up] = [Math.floor(amount), Math.ceil(amount)].map((whole, side) => {
      const rounded = relaxation.copy();
      rounded.restrict(kind, side === 0 ? 0 : whole, side === 0 ? whole : Infinity);
      rounded.solve(budget);
      const gain = Math.min(rounded.objective, budget, MOST_GROWTH * objective) - objective;
      this.gains[2 * kind + side] += Math.max(gain, 0) / Math.abs(whole - amount);
      return rounded;
    });
    return down.objective < up.objective ? [up, down] : [down, up];
  }
}
