// The best group of one cell under quotas: each earlier group may give only `maxShared` points. This is an integer
// program, solved by branch and bound. A part's linear relaxation gives its lower bound. If the points that it takes
// fit no window the part's box is cut, and otherwise, if it takes a fraction of a point, the amount of that kind.
import TinyQueue from 'tinyqueue';
import type { Box } from '../../geometry/box.js';
import type { Position } from '../../geometry/vector.js';
import { boundsOf, contains, type Candidate } from './candidates.js';
import { halve, type Cell, type Solution } from './cells.js';
import { Pseudocosts } from './pseudocosts.js';
import { Relaxation } from './simplex.js';
import { Stocks, type Problem, type Stock } from './stock.js';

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
/** The most numbers in the waiting relaxations: 64 MB in the queue, and 256 MB on the stack. */
const MAX_QUEUED = 2 ** 23;
const MAX_STACKED = 2 ** 25;

export class Packing {
  /** The search dives by the stack, and then goes on from the least bound in the queue. */
  private readonly stack: Part[] = [];
  private readonly queue = new TinyQueue<Part>([], (a, b) => a.bound - b.bound);
  private readonly stocks: Stocks;
  private readonly pseudocosts: Pseudocosts;
  /** Only under `'mean'` is the relaxation's cost a distance. Elsewhere it tells whether there is any group at all. */
  private readonly isMean: boolean;
  private group: Candidate[] | undefined = undefined;
  /** No group in the parts that are done with is nearer than this. */
  private bound = Infinity;

  /** The boxes in `searched` hold no allowed group that is nearer than `cutoff`. */
  constructor(
    private readonly problem: Problem,
    private cutoff: number,
    private readonly searched: readonly Box[],
  ) {
    this.stocks = new Stocks(problem);
    this.pseudocosts = new Pseudocosts(problem.quotasOfKind.length);
    this.isMean = problem.measure.name === 'mean';
  }

  solve({ box, bound }: Cell): Solution {
    const { stack, queue, problem } = this;
    // Under `'min'`, a point that is nearer than the bound is in no allowed group.
    const isTooNear = ({ key }: Candidate): boolean => key < bound - problem.space.rounding;
    const from = problem.measure.name === 'min' ? problem.candidates.findLastIndex(isTooNear) + 1 : 0;
    const stock = this.stocks.within(box, from, this.keyLimit);
    const relaxation = Relaxation.of(problem, stock);
    if (this.isRepeat(box, relaxation)) return { group: undefined, distance: this.cutoff, bound: this.cutoff };
    stack.push({ box, bound, relaxation, stock, from, takesFirst: false });
    for (let part; (part = stack.pop() ?? queue.pop());) {
      problem.spend(stack.length * part.relaxation.size > MAX_STACKED ? Infinity : part.relaxation.size);
      this.bound = Math.min(this.branch(part), this.bound);
    }
    return { group: this.group, distance: this.cutoff, bound: this.bound };
  }

  /** Under `'max'`, a better group takes only keys below the cutoff. */
  private get keyLimit(): number {
    return this.problem.measure.name === 'max' ? this.cutoff : Infinity;
  }

  /** A better group costs less than this. */
  private get budget(): number {
    const { count, candidates } = this.problem;
    return this.isMean ? (count * (this.cutoff / DISTANCE_SLACK - candidates[0].key)) / COST_SLACK : Infinity;
  }

  /** Cells overlap, so all the points that a better group could take may lie in one that has been searched. */
  private isRepeat(box: Box, relaxation: Relaxation): boolean {
    const { candidates, horizon } = this.problem;
    let { keyLimit } = this;
    if (this.isMean) {
      relaxation.solve(this.budget);
      if (relaxation.objective >= this.budget) return false;
      keyLimit = candidates[0].key + relaxation.dearest() + this.budget - relaxation.objective;
    }
    if (keyLimit === Infinity || keyLimit > horizon) return false;
    const usable = candidates.filter(({ x, y, key }) => key <= keyLimit && contains(box, x, y));
    return this.searched.some((other) => usable.every(({ x, y }) => contains(other, x, y)));
  }

  /** Solves, drops or splits a part. Returns a lower bound for all of it that does not wait for another turn. */
  private branch(part: Part): number {
    const { candidates, horizon, measure, space } = this.problem;
    const { box, relaxation } = part;
    let { bound, stock } = part;
    if (measure.name === 'window' && !stock) bound = Math.max(bound, space.distanceToBox(...box));
    // Beyond a part that ran out of candidates, no group can be shown to be the best.
    if (bound >= this.cutoff || bound > this.bound) return bound;
    if (!stock || stock.keyLimit !== this.keyLimit) {
      stock = this.stocks.within(box, part.from, this.keyLimit);
      if (part.takesFirst && stock.first !== part.from) return Infinity;
      if (!relaxation.narrow(stock)) return Math.max(bound, stock.leftOut);
    }
    if (measure.name === 'min') bound = Math.max(bound, candidates[stock.first]?.key ?? horizon);

    relaxation.solve(this.budget);
    bound = this.raise(bound, relaxation, stock);
    if (bound >= this.cutoff || relaxation.objective === Infinity) return bound;
    const taken = this.stocks.takenBy(relaxation.amounts(), stock);
    if (!taken) return bound;
    const relaxed = { box, bound, relaxation, stock, from: part.from, takesFirst: part.takesFirst };
    return this.split(relaxed, taken);
  }

  /** A bound, given what a solved relaxation shows. */
  private raise(bound: number, { objective }: Relaxation, stock: Stock): number {
    const { candidates, count } = this.problem;
    if (objective === Infinity) return Math.max(bound, stock.leftOut);
    if (!this.isMean) return bound;
    return Math.max(bound, candidates[0].key + objective / count, objective >= this.budget ? this.cutoff : 0);
  }

  /** Goes on from a part whose relaxation has `taken` these points, in whole or in part. */
  private split(part: Part & { stock: Stock }, taken: Candidate[]): number {
    const { measure, space, count } = this.problem;
    const { box, bound, relaxation, stock, from, takesFirst } = part;
    if (this.isMean) relaxation.tighten(this.budget - relaxation.objective);
    const bounds = boundsOf(taken);
    // The place that the bound is measured to. Under `'window'`, a group attains the bound only if it fits with it.
    const place: Position = measure.name === 'window' ? space.nearestPlace(box) : [taken[0].x, taken[0].y];
    const halves = halve(box, bounds, place, space, count);
    const isWhole = taken.length === count;
    const fits = bounds[2] - bounds[0] <= space.width && bounds[3] - bounds[1] <= space.height;
    let distance = isWhole && fits ? measure.distance(taken) : Infinity;
    // Such a group is beyond the bound only by rounding, and must rule out the other amounts in this box.
    if (measure.name === 'window' && isWhole && !halves) distance = Math.min(distance, bound);
    if (distance < this.cutoff) [this.group, this.cutoff] = [taken, distance];

    if (halves) {
      this.push(
        { box: halves[0], bound, relaxation: relaxation.copy(), stock: undefined, from, takesFirst },
        { box: halves[1], bound, relaxation, stock: undefined, from, takesFirst },
      );
    } else if (measure.name === 'min' && !takesFirst && distance > bound) {
      this.splitOnFirst(part);
    } else if (!isWhole) {
      const [dearer, cheaper] = this.pseudocosts.branch(relaxation, this.budget).map((rounded) => ({
        box,
        bound: this.raise(bound, rounded, stock),
        relaxation: rounded,
        stock,
        from,
        takesFirst,
      }));
      this.push(dearer, cheaper);
    } else if (measure.name === 'max') {
      // The relaxation knows nothing of the greatest key, so the part goes on under the new key limit.
      this.stack.push(part);
    } else return distance;
    // What `tighten` ruled out is no nearer than the cutoff.
    return this.isMean ? this.cutoff : Infinity;
  }

  /** Under `'min'`, a group either takes the part's first candidate and is at its distance, or does without it. */
  private splitOnFirst(part: Part & { stock: Stock }): void {
    const { kinds, count } = this.problem;
    const { first } = part.stock;
    this.stack.push({ ...part, from: first + 1, stock: undefined, relaxation: part.relaxation.copy() });
    if (part.relaxation.restrict(kinds[first], 1, count)) this.stack.push({ ...part, from: first, takesFirst: true });
  }

  private push(later: Part, next: Part): void {
    const isQueued = this.isMean && this.queue.length * later.relaxation.size < MAX_QUEUED;
    if (later.bound >= this.cutoff) this.bound = Math.min(this.bound, later.bound);
    else (isQueued ? this.queue : this.stack).push(later);
    this.stack.push(next);
  }
}
