// The best group of one cell under quotas: each earlier group may give only `maxShared` points. This is an integer
// program, solved depth first by branch and bound. A part's linear relaxation gives its lower bound. If the points
// that it takes fit no window the part's box is cut, and if it takes a fraction of a point, the amount of that kind.
import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';
import { boundsOf, contains, type Candidate } from './candidates.js';
import { halve, type Cell, type Solution } from './cells.js';
import type { Measure } from './measures.js';
import { Relaxation, TOLERANCE, type Program, type Supply } from './simplex.js';

export interface Windows {
  readonly space: WindowSpace;
  readonly measure: Measure;
}

export interface Problem extends Program, Windows {
  /** In order of key. No other point has a key below the `horizon`. */
  readonly candidates: readonly Candidate[];
  readonly horizon: number;
  /** For each candidate. Kind 0 is under no earlier group's quota. */
  readonly kinds: readonly number[];
}

/** The candidates that a part may take, by kind. */
interface Stock extends Supply {
  /** The position of each among the candidates. Past their end, it stands in for a point at the horizon. */
  readonly positions: Int32Array;
  /** The least of those positions. */
  readonly first: number;
  /** All their keys are below this. */
  readonly limit: number;
  /** No group that takes a point which is left out is nearer than this. */
  readonly leftOut: number;
}

interface Part extends Cell {
  readonly relaxation: Relaxation;
  /** Is missing until the part's turn, if its candidates differ from its parent's. */
  readonly stock: Stock | undefined;
  /** Under `'min'`, the part has no candidate before this position, and may be bound to take the one there. */
  readonly from: number;
  readonly takesFirst: boolean;
}

/** A group must be nearer by more than the rounding of the relaxation, and of a distance, to count as better. */
const COST_SLACK = 1 + 1e-12;
const DISTANCE_SLACK = 1 + 1e-14;
/** The most numbers in the relaxations on the stack: 256 MB. */
const MAX_STACK = 2 ** 25;

export class Packing {
  private readonly stack: Part[] = [];
  private group: Candidate[] | undefined = undefined;
  /** No group in the parts that have left the stack is nearer than this. */
  private bound = Infinity;
  /** Where each kind starts in a stock, and then where the last one ends. */
  private readonly starts: Int32Array;
  private readonly isMean: boolean;

  constructor(
    private readonly problem: Problem,
    private cutoff: number,
  ) {
    const { kinds, quotasOfKind, count, measure } = problem;
    this.isMean = measure.name === 'mean';
    this.starts = new Int32Array(quotasOfKind.length + 1);
    for (const kind of kinds) this.starts[kind + 1]++;
    this.starts[1] = count;
    for (let kind = 1; kind < quotasOfKind.length; kind++) {
      this.starts[kind + 1] = this.starts[kind] + Math.min(this.starts[kind + 1], problem.maxShared);
    }
  }

  /** Under `'max'`, a better group takes only keys below the cutoff. */
  private get limit(): number {
    return this.problem.measure.name === 'max' ? this.cutoff : Infinity;
  }

  solve({ box, bound }: Cell): Solution {
    const { stack, problem } = this;
    const stock = this.stockOf(box, 0);
    stack.push({ box, bound, relaxation: Relaxation.of(problem, stock), stock, from: 0, takesFirst: false });
    for (let part; (part = stack.pop());) {
      problem.spend(stack.length * part.relaxation.size > MAX_STACK ? Infinity : part.relaxation.size);
      this.bound = Math.min(this.branch(part), this.bound);
    }
    return { group: this.group, distance: this.cutoff, bound: this.bound };
  }

  /** Solves, drops or splits a part. Returns a lower bound for all of it that does not go back on the stack. */
  private branch(part: Part): number {
    const { candidates, horizon, measure, space, count } = this.problem;
    const { box, relaxation } = part;
    let { bound, stock } = part;
    if (measure.name === 'window' && !stock) bound = Math.max(bound, space.distanceToBox(...box));
    if (bound >= this.cutoff || bound > this.bound) return bound;
    if (!stock || stock.limit !== this.limit) {
      stock = this.stockOf(box, part.from);
      if (part.takesFirst && stock.first !== part.from) return Infinity;
      if (!relaxation.narrow(stock)) return Math.max(bound, stock.leftOut);
    }

    const base = candidates[0].key;
    const budget = this.isMean ? (count * (this.cutoff / DISTANCE_SLACK - base)) / COST_SLACK : Infinity;
    relaxation.solve(budget);
    if (relaxation.objective === Infinity) return Math.max(bound, stock.leftOut);
    if (this.isMean) bound = Math.max(bound, base + relaxation.objective / count);
    if (measure.name === 'min') bound = Math.max(bound, candidates[stock.first]?.key ?? horizon);
    if (relaxation.objective >= budget || bound >= this.cutoff) return Math.max(bound, this.cutoff);

    const amounts = relaxation.amounts();
    const taken = this.takenBy(amounts, stock);
    if (!taken) return bound;
    const solved = { ...part, bound, stock };
    if (measure.name === 'min' && !part.takesFirst) return this.splitOnFirst(solved);
    if (this.isMean) relaxation.tighten(budget - relaxation.objective);

    const bounds = boundsOf(taken);
    const fits = !halve(box, bounds, [bounds[0], bounds[1]], space, count);
    const fractional = this.mostFractional(amounts);
    const distance = fits && fractional < 0 ? this.offer(taken) : Infinity;
    const place = measure.name === 'window' ? space.nearestPlace(box) : ([taken[0].x, taken[0].y] as const);
    const halves = halve(box, bounds, [place[0], place[1]], space, count);
    if (halves) this.splitBox(solved, halves);
    else if (fractional >= 0) this.splitAmount(solved, fractional, amounts[fractional]);
    // The relaxation knows nothing of the greatest key, so the search goes on among the lesser ones.
    else if (measure.name === 'max') this.stack.push({ ...solved, stock: undefined });
    else return distance;
    // What `tighten` ruled out is no nearer than the cutoff.
    return this.isMean ? this.cutoff : Infinity;
  }

  private offer(group: Candidate[]): number {
    const distance = this.problem.measure.distance(group);
    if (distance < this.cutoff) [this.group, this.cutoff] = [group, distance];
    return distance;
  }

  private splitBox(part: Part, [farther, nearer]: Box[]): void {
    this.stack.push(
      { ...part, box: farther, stock: undefined, relaxation: part.relaxation.copy() },
      { ...part, box: nearer, stock: undefined },
    );
  }

  private splitAmount(part: Part, kind: number, amount: number): void {
    const more = { ...part, relaxation: part.relaxation.copy() };
    part.relaxation.restrict(kind, 0, Math.floor(amount));
    more.relaxation.restrict(kind, Math.ceil(amount), this.problem.count);
    if (amount % 1 < 0.5) this.stack.push(more, part);
    else this.stack.push(part, more);
  }

  /** Under `'min'`, a group either takes the part's first candidate and is at its distance, or does without it. */
  private splitOnFirst(part: Part & { stock: Stock }): number {
    const { kinds, count } = this.problem;
    const { first } = part.stock;
    this.stack.push({ ...part, from: first + 1, stock: undefined, relaxation: part.relaxation.copy() });
    if (part.relaxation.restrict(kinds[first], 1, count)) this.stack.push({ ...part, from: first, takesFirst: true });
    return Infinity;
  }

  private mostFractional(amounts: readonly number[]): number {
    let best = -1;
    let farthest = TOLERANCE;
    amounts.forEach((amount, kind) => {
      const fraction = Math.abs(amount - Math.round(amount));
      if (fraction > farthest) [best, farthest] = [kind, fraction];
    });
    return best;
  }

  /** The candidates that these amounts take in whole or in part, in order of key. Nothing if they run out. */
  private takenBy(amounts: readonly number[], { positions }: Stock): Candidate[] | undefined {
    const { candidates } = this.problem;
    const taken: number[] = [];
    amounts.forEach((amount, kind) => {
      for (let rank = 0; rank < amount - TOLERANCE; rank++) taken.push(positions[this.starts[kind] + rank]);
    });
    taken.sort((a, b) => a - b);
    return taken.at(-1) === candidates.length ? undefined : taken.map((position) => candidates[position]);
  }

  /** Under `'mean'` a point costs its key. Any choice will do under the other measures, and its position is a guide. */
  private stockOf(box: Box, from: number): Stock {
    const { candidates, kinds, horizon, measure, count } = this.problem;
    const { starts, isMean } = this;
    const sizes = new Int32Array(starts.length - 1);
    const positions = new Int32Array(starts[sizes.length]);
    const costs = new Float64Array(positions.length);
    let first = candidates.length;
    const add = (kind: number, position: number, key: number): void => {
      const at = starts[kind] + sizes[kind]++;
      positions[at] = position;
      costs[at] = isMean ? key - candidates[0].key : position + ((position * position * 0.6180339887) % 1);
      first = Math.min(first, position);
    };
    const { limit } = this;
    let position = from;
    for (; position < candidates.length && candidates[position].key < limit; position++) {
      const { x, y, key } = candidates[position];
      const kind = kinds[position];
      if (contains(box, x, y) && starts[kind] + sizes[kind] < starts[kind + 1]) add(kind, position, key);
    }
    this.problem.spend(4 * position);
    const leftOut = candidates[position]?.key ?? horizon;
    if (measure.aggregate === 'max')
      return { starts: starts.subarray(0, -1), sizes, costs, positions, first, limit, leftOut };
    while (horizon < Infinity && sizes[0] < count) add(0, candidates.length, horizon);
    return { starts: starts.subarray(0, -1), sizes, costs, positions, first, limit, leftOut: Infinity };
  }
}
