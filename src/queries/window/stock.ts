// The candidates of a box as the relaxation sees them: sorted into kinds, each with a cost.
import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';
import { contains, type Candidate } from './candidates.js';
import type { Measure } from './measures.js';
import type { Program, Supply } from './simplex.js';

/** The choice of one group under quotas. */
export interface Problem extends Program {
  readonly space: WindowSpace;
  readonly measure: Measure;
  /** In order of key. No other point has a key below the `horizon`. */
  readonly candidates: readonly Candidate[];
  readonly horizon: number;
  /** For each candidate. Kind 0 is under no earlier group's quota. */
  readonly kinds: readonly number[];
}

/** The candidates that a part of a cell may take. */
export interface Stock extends Supply {
  /** The position of each among the candidates. Past their end, it stands in for a point at the horizon. */
  readonly positions: Int32Array;
  /** The least of those positions. */
  readonly first: number;
  /** All their keys are below this. */
  readonly keyLimit: number;
  /** No group that takes a point which is left out is nearer than this. */
  readonly leftOut: number;
}

/** A quota that leaves no room costs as much as this share of the candidates, and a looser one less. */
const QUOTA_COST = 0.6;

/**
 * Prefers near points, and those under few quotas, which seldom leave fractions to branch on. It rises in uneven steps,
 * since equal sums of costs stall the simplex method.
 */
function guideCost({ candidates, quotasOfKind, count, maxShared }: Problem, kind: number, position: number): number {
  const costOfQuota = QUOTA_COST * (1 - maxShared / count) * candidates.length;
  const unevenness = position * position * Math.SQRT1_2;
  return costOfQuota * (quotasOfKind[kind].length - 1) + position + (unevenness - Math.floor(unevenness));
}

/** Under `'mean'` a point costs its key above the least. Otherwise any group will do, and costs only guide the search. */
function costsOf(problem: Problem): Float64Array {
  const { candidates, kinds, horizon, measure } = problem;
  return new Float64Array(candidates.length + 1).map((_, position) =>
    measure.name === 'mean'
      ? (candidates[position]?.key ?? horizon) - candidates[0].key
      : guideCost(problem, kinds[position] ?? 0, position),
  );
}

export class Stocks {
  /** How many points of each kind a group could take at most, and where they start in a stock. */
  private readonly capacities: Int32Array;
  private readonly starts: Int32Array;
  private readonly length: number;
  /** By position, and last that of a stand-in. */
  private readonly costs: Float64Array;

  constructor(private readonly problem: Problem) {
    const { kinds, quotasOfKind, count, maxShared } = problem;
    const capacities = (this.capacities = new Int32Array(quotasOfKind.length));
    for (const kind of kinds) if (capacities[kind] < maxShared) capacities[kind]++;
    capacities[0] = count;
    let length = 0;
    this.starts = capacities.map((capacity) => (length += capacity) - capacity);
    this.length = length;
    this.costs = costsOf(problem);
  }

  /** The candidates in a box, from a position on and with keys below a limit. */
  within(box: Box, from: number, keyLimit: number): Stock {
    const { candidates, kinds, horizon, measure, count } = this.problem;
    const { starts, capacities } = this;
    const sizes = new Int32Array(starts.length);
    const positions = new Int32Array(this.length);
    const costs = new Float64Array(this.length);
    let first = candidates.length;
    const add = (kind: number, position: number): void => {
      const at = starts[kind] + sizes[kind]++;
      positions[at] = position;
      costs[at] = this.costs[position];
      first = Math.min(first, position);
    };
    let position = from;
    for (; position < candidates.length && candidates[position].key < keyLimit; position++) {
      const { x, y } = candidates[position];
      const kind = kinds[position];
      if (sizes[kind] < capacities[kind] && contains(box, x, y)) add(kind, position);
    }
    this.problem.spend(4 * position);
    // Where the greatest key counts, one point from beyond puts a group there. Elsewhere such points need stand-ins.
    const hasStandIns = measure.aggregate !== 'max';
    while (hasStandIns && horizon < Infinity && sizes[0] < count) add(0, candidates.length);
    const leftOut = hasStandIns ? Infinity : (candidates[position]?.key ?? horizon);
    return { starts, sizes, costs, positions, first, keyLimit, leftOut };
  }

  /** The candidates that these amounts take in whole or in part, in order of key. Nothing if they need a stand-in. */
  takenBy(amounts: readonly number[], { positions }: Stock): Candidate[] | undefined {
    const { candidates } = this.problem;
    const taken: number[] = [];
    for (let kind = 0; kind < amounts.length; kind++) {
      for (let rank = 0; rank < amounts[kind]; rank++) taken.push(positions[this.starts[kind] + rank]);
    }
    taken.sort((a, b) => a - b);
    return taken.at(-1) === candidates.length ? undefined : taken.map((position) => candidates[position]);
  }
}
