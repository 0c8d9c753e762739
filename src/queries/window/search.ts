// Best-first search over cells. A cell is dropped if it has too few points, halved if it has many, and else solved.
import type { Box } from '../../geometry/box.js';
import { Batching } from './batching.js';
import { intersection, surroundings, type Candidate } from './candidates.js';
import { withCellKernels, type CandidateList, type CellKernels } from './cell-kernels.js';
import { CellQueue, type KnownCell } from './cell-queue.js';
import { halve, type Cell } from './cells.js';
import { LIMITS, type Limits } from './limits.js';
import { NearestFirst } from './nearest-first.js';
import { findGroups, type GroupSearch, type WindowGroup, type WindowRequest } from './request.js';
import { Sharing } from './sharing.js';

export function searchCells(request: WindowRequest, limits: Limits = LIMITS): WindowGroup[] {
  return withCellKernels(request, limits.batch, (kernels) =>
    findGroups(new CellSearch(request, kernels, limits), request),
  );
}

class CellSearch implements GroupSearch {
  private readonly queue: CellQueue;
  private readonly sharing: Sharing;
  private readonly batching: Batching;
  /** The best group of this round so far, and its distance. */
  private best: Candidate[] | undefined = undefined;
  private cutoff = Infinity;

  constructor(
    private readonly request: WindowRequest,
    private readonly kernels: CellKernels,
    limits: Limits,
  ) {
    const { tree, space, count, maxShared, deadline } = request;
    this.queue = new CellQueue(limits);
    this.sharing = new Sharing(count, maxShared, deadline, limits.steps);
    this.batching = new Batching(space, count, limits.batch);
    if (tree.size >= count) this.queue.push(surroundings(tree.box(tree.root), space), 0, Infinity);
  }

  /** One round. The bounds of earlier rounds hold on, since each result only takes choices away. */
  next(): Candidate[] | undefined {
    if (this.best) this.sharing.add(this.best);
    this.best = undefined;
    this.cutoff = Infinity;
    for (let cell; (cell = this.queue.popBelow(this.cutoff));) {
      this.request.deadline.throwIfPassed();
      if (cell.group && this.sharing.allows(cell.group)) this.offer(cell, cell.bound, cell.group);
      else if (cell.points) this.solveRead(cell, cell.points);
      else if (this.batching.shouldList(cell.total, cell.box)) this.solveBatch(cell, cell.box, cell.total);
      else this.count(cell);
    }
    return this.best;
  }

  private get roundsLeft(): number {
    return this.request.k - 1 - this.sharing.groups;
  }

  private count(cell: KnownCell): void {
    const { request, batching } = this;
    const { total, bounds } = this.kernels.count(cell.box);
    if (total < request.count) return;
    if (batching.shouldList(total, bounds)) return this.solveBatch(cell, bounds, total);
    if (batching.shouldHalve(bounds)) return this.halve(cell, bounds, total);
    const { box, bound } = this.shrink(cell, bounds, total);
    this.queue.push(box, bound, total, undefined, new NearestFirst(request, this.sharing, bounds, batching.toRead));
  }

  /** What is left of a cell when all of its groups lie within `bounds`. Only `'window'` measures to anything beyond. */
  private shrink({ box, bound }: Cell, bounds: Box, total: number): KnownCell {
    const { measure, space } = this.request;
    const left = intersection(box, measure.name === 'window' ? surroundings(bounds, space) : bounds);
    return {
      box: left,
      bound: Math.max(bound, this.kernels.distanceTo(left)),
      total,
      group: undefined,
      points: undefined,
    };
  }

  private halve({ box, bound }: Cell, bounds: Box, total: number): void {
    const { space, count } = this.request;
    for (const half of halve(box, bounds, [bounds[0], bounds[1]], space, count)!) {
      const cell = this.shrink({ box: half, bound }, bounds, total);
      this.queue.push(cell.box, cell.bound, total);
    }
  }

  /** Lists the cell's points, of which there are at most `total`, all within `bounds`. */
  private solveBatch(cell: KnownCell, bounds: Box, total: number): void {
    const { batching, sharing } = this;
    const { count, filter } = this.request;
    let batch = this.kernels.list(bounds);
    batching.noteBatch(batch.length);
    if (!batching.shouldSolve(batch.length, batch.bounds)) return this.halve(cell, batch.bounds, total);
    if (filter || sharing.hasSpent) batch = batch.keep((id) => !sharing.isSpent(id) && (!filter || filter(id)));
    if (batch.length < count) return;
    const small = this.shrink(cell, batch.bounds, total);
    if (this.roundsLeft === 0 && small.bound >= this.cutoff) return;
    const list = batch.sortByDistance();
    const shouldKeep = cell.group !== undefined && batching.shouldKeep(this.roundsLeft);
    if (!shouldKeep) return this.solve(small, list);
    const points = new NearestFirst(this.request, sharing, batch.bounds, batch.length).adopt(list.toArray());
    this.solve({ ...small, points }, list);
  }

  /** Solves a cell that holds its own candidates. They can be more than a batch. */
  private solveRead(cell: KnownCell, points: NearestFirst): void {
    const { candidates, horizon } = points.read();
    const solve = (kernels: CellKernels): void => this.solve(cell, kernels.load(candidates, horizon));
    if (candidates.length <= this.kernels.capacity) solve(this.kernels);
    else withCellKernels(this.request, candidates.length, solve);
  }

  private solve(cell: KnownCell, list: CandidateList): void {
    const { sharing, cutoff } = this;
    // A cell that is solved in full can wait through later rounds, until its group is taken or ruled out.
    let { group, distance, bound } = list.solve(cell, this.roundsLeft === 0 ? cutoff : Infinity);
    if (group && !sharing.allows(group)) {
      // A group that shares too much still gives a lower bound.
      group = undefined;
      if (bound >= distance && bound < cutoff) {
        const raised = { box: cell.box, bound: Math.max(bound, cell.bound) };
        ({ group, distance, bound } = sharing.solve(raised, list.toArray(), list.horizon, cutoff, this.request));
      }
    }
    const ranOut = bound < distance;
    if (ranOut && bound < cutoff) cell.points?.wantMore();
    this.offer(cell, bound, ranOut ? undefined : group);
  }

  /** Queues a cell again under a new bound. A `group` must be allowed, and at that distance. */
  private offer(cell: KnownCell, bound: number, group: Candidate[] | undefined): void {
    bound = Math.max(bound, cell.bound);
    if (group && bound < this.cutoff) {
      this.best = group;
      this.cutoff = bound;
    }
    this.queue.push(cell.box, bound, cell.total, group, cell.points);
  }
}
