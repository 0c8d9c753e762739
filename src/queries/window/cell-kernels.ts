// Drives the window kernels. They hold one list of candidates at a time, so a new list ends the use of the last.
import { addStats } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import type { Kernels } from '../../kernels/kernels.js';
import {
  BEST,
  BOUNDS,
  BY_MAX,
  BY_MEAN,
  BY_MIN,
  BY_WINDOW,
  CANDIDATE_KEY,
  CANDIDATE_WORDS,
  CANDIDATE_X,
  CANDIDATE_Y,
  CANDIDATES,
  COUNT,
  CURVATURE,
  GROUP,
  HEIGHT,
  ID_FIELD,
  LOWER_BOUND,
  MEASURE,
  NEAREST,
  PART_WORDS,
  PARTS,
  QUERY_VECTOR,
  QUERY_X,
  QUERY_Y,
  VECTOR_FIELD,
  WIDTH,
} from '../../kernels/window/layout.js';
import { aligned } from '../../memory/heap.js';
import type { Workspace } from '../../memory/workspace.js';
import type { Candidate } from './candidates.js';
import type { Cell, Solution } from './cells.js';
import type { WindowRequest } from './request.js';

const MEASURE_CODES = { min: BY_MIN, max: BY_MAX, mean: BY_MEAN, window: BY_WINDOW };
/** The candidates that one call may read before the deadline is checked: about a millisecond. */
const STEPS_PER_CALL = 400_000;

/** The points of a cell, in no order. */
export interface Batch {
  readonly length: number;
  /** The box around them. */
  readonly bounds: Box;
  /** Drops those whose id fails `admits`, and then any that this leaves isolated. */
  keep(admits: (id: number) => boolean): Batch;
  sortByDistance(): CandidateList;
}

/** The candidates of a cell, in order of key. */
export interface CandidateList {
  /** No point that the list leaves out has a key below this. */
  readonly horizon: number;
  toArray(): Candidate[];
  /** The cell's best group that is nearer than `cutoff`, whatever it shares with earlier ones. */
  solve(cell: Cell, cutoff: number): Solution;
}

/** Lends `work` the kernels, with room for a list of `capacity` candidates. */
export function withCellKernels<T>(request: WindowRequest, capacity: number, work: (kernels: CellKernels) => T): T {
  const listBytes = 8 * (CANDIDATES + CANDIDATE_WORDS * (capacity + 1));
  const stackBytes = 8 * PART_WORDS * (capacity + 2);
  const groupBytes = aligned(4 * Math.min(request.count, capacity));
  return request.tree.withWorkspace(listBytes + stackBytes + 2 * groupBytes, (workspace) => {
    const memory = new SearchMemory(request, workspace, listBytes);
    memory.set(PARTS, workspace.take(stackBytes));
    memory.set(NEAREST, workspace.take(groupBytes));
    memory.set(GROUP, workspace.take(groupBytes));
    return work(new CellKernels(memory, capacity));
  });
}

/** The block that kernels/window/layout.ts describes. */
class SearchMemory {
  readonly kernels: Kernels;
  readonly f64: Float64Array;
  readonly i32: Int32Array;
  readonly address: number;
  private readonly block: number;

  constructor(
    readonly request: WindowRequest,
    workspace: Workspace,
    byteLength: number,
  ) {
    const { tree, query, queryVector, space, count, measure } = request;
    ({ kernels: this.kernels, f64: this.f64, i32: this.i32 } = workspace.heap);
    this.address = workspace.take(byteLength);
    this.block = this.address >>> 3;
    this.set(QUERY_X, query[0]);
    this.set(QUERY_Y, query[1]);
    this.set(WIDTH, space.width);
    this.set(HEIGHT, space.height);
    this.set(QUERY_VECTOR, queryVector.x);
    this.set(QUERY_VECTOR + 1, queryVector.y);
    this.set(QUERY_VECTOR + 2, queryVector.z);
    this.set(CURVATURE, tree.metric.curvature);
    this.set(COUNT, count);
    this.set(MEASURE, MEASURE_CODES[measure.name]);
  }

  get(word: number): number {
    return this.f64[this.block + word];
  }

  set(word: number, value: number): void {
    this.f64[this.block + word] = value;
  }

  bounds(): Box {
    return [this.get(BOUNDS), this.get(BOUNDS + 1), this.get(BOUNDS + 2), this.get(BOUNDS + 3)];
  }

  /** The word at which a candidate starts. */
  wordOf(position: number): number {
    return this.block + CANDIDATES + CANDIDATE_WORDS * position;
  }

  candidate(position: number): Candidate {
    const { f64, i32 } = this;
    const at = this.wordOf(position);
    return {
      id: i32[2 * at + ID_FIELD],
      x: f64[at + CANDIDATE_X],
      y: f64[at + CANDIDATE_Y],
      key: f64[at + CANDIDATE_KEY],
    };
  }
}

export class CellKernels {
  constructor(
    private readonly memory: SearchMemory,
    readonly capacity: number,
  ) {}

  distanceTo(box: Box): number {
    const { kernels, address } = this.memory;
    return kernels.distanceToCell(address, box[0], box[1], box[2], box[3]);
  }

  /** At least the number of points in a box, and a box around them. */
  count(box: Box): { total: number; bounds: Box } {
    const { kernels, address, request } = this.memory;
    const total = kernels.countCell(address, request.tree.address, request.tree.root, box[0], box[1], box[2], box[3]);
    this.addStats();
    return { total, bounds: this.memory.bounds() };
  }

  /** The points in a box, less those that are isolated. Its `count` must be within the capacity. */
  list(box: Box): Batch {
    const { kernels, address, request } = this.memory;
    const length = kernels.listCell(address, request.tree.address, request.tree.root, box[0], box[1], box[2], box[3]);
    this.addStats();
    return new ListedBatch(this.memory, length, box);
  }

  /** Copies in sorted candidates, which must be within the capacity. */
  load(candidates: readonly Candidate[], horizon: number): CandidateList {
    const { memory } = this;
    const { f64, i32, request } = memory;
    candidates.forEach(({ id, x, y, key }, position) => {
      request.deadline.tick();
      const at = memory.wordOf(position);
      f64[at + CANDIDATE_X] = x;
      f64[at + CANDIDATE_Y] = y;
      f64[at + CANDIDATE_KEY] = key;
      i32[2 * at + ID_FIELD] = id;
    });
    return new SortedList(memory, candidates.length, horizon);
  }

  private addStats(): void {
    const { kernels, request } = this.memory;
    if (request.stats) addStats(request.stats, kernels.nodesVisited(), kernels.pointsExamined());
  }
}

class ListedBatch implements Batch {
  readonly length: number;
  readonly bounds: Box;

  /** Drops the isolated ones among `length` candidates that lie in `box`. */
  constructor(
    private readonly memory: SearchMemory,
    length: number,
    box: Box,
  ) {
    this.length = memory.kernels.dropIsolated(memory.address, length, box[0], box[1], box[2], box[3]);
    this.bounds = memory.bounds();
  }

  keep(admits: (id: number) => boolean): Batch {
    const { memory, length } = this;
    const { f64, i32 } = memory;
    let kept = 0;
    for (let position = 0; position < length; position++) {
      const from = memory.wordOf(position);
      if (!admits(i32[2 * from + ID_FIELD])) continue;
      const to = memory.wordOf(kept++);
      f64[to + CANDIDATE_X] = f64[from + CANDIDATE_X];
      f64[to + CANDIDATE_Y] = f64[from + CANDIDATE_Y];
      i32[2 * to + ID_FIELD] = i32[2 * from + ID_FIELD];
      i32[2 * to + VECTOR_FIELD] = i32[2 * from + VECTOR_FIELD];
    }
    return kept === length ? this : new ListedBatch(memory, kept, this.bounds);
  }

  sortByDistance(): CandidateList {
    const { kernels, address, request } = this.memory;
    kernels.measureCandidates(address, request.tree.address, this.length);
    kernels.sortCandidates(address, this.length);
    return new SortedList(this.memory, this.length, Infinity);
  }
}

class SortedList implements CandidateList {
  constructor(
    private readonly memory: SearchMemory,
    private readonly length: number,
    readonly horizon: number,
  ) {}

  toArray(): Candidate[] {
    return this.candidatesAt(this.length, (position) => position);
  }

  solve({ box, bound }: Cell, cutoff: number): Solution {
    const { memory } = this;
    const { kernels, address, i32, request } = memory;
    kernels.startSolving(address, this.length, this.horizon, bound, cutoff, box[0], box[1], box[2], box[3]);
    while (kernels.keepSolving(address, STEPS_PER_CALL) > 0) request.deadline.throwIfPassed();
    const distance = memory.get(BEST);
    const positions = memory.get(GROUP) >>> 2;
    const group = distance < cutoff ? this.candidatesAt(request.count, (rank) => i32[positions + rank]) : undefined;
    return { group, distance, bound: memory.get(LOWER_BOUND) };
  }

  private candidatesAt(length: number, positionOf: (rank: number) => number): Candidate[] {
    const { memory } = this;
    const candidates: Candidate[] = [];
    for (let rank = 0; rank < length; rank++) {
      memory.request.deadline.tick();
      candidates.push(memory.candidate(positionOf(rank)));
    }
    return candidates;
  }
}
