// Best-first search over cells of windows. The best choice of points within a cell's reach is a lower bound for all of
// its windows. If that choice fits one window the cell is solved, and otherwise it is cut between points that do not.
import TinyQueue from 'tinyqueue';
import { HereaboutsError } from '../../checks/errors.js';
import type { Box } from '../../geometry/box.js';
import { boundsOf, surroundings, type Candidate } from './candidates.js';
import { combineKeys } from './measures.js';
import { ReachReader } from './reach.js';
import type { WindowRequest } from './request.js';
import { Sharing } from './sharing.js';
import { splitAcross, splitBeside } from './split.js';

interface Cell {
  readonly reach: Box;
  /** At most the distance of any allowed group whose nearest window is in the cell. */
  bound: number;
  /** When it was queued. Among equal bounds the latest goes first, which finishes one branch before starting another. */
  turn: number;
  /** The points within reach that have the least keys, in order, once they have been read. */
  points: Candidate[] | undefined;
  /** Whether no other point within reach can be in a group. */
  isComplete: boolean;
  /** The points before this place are spent. */
  start: number;
  /** The best choice among the points, when it was last worked out. */
  choice: Candidate[] | undefined;
}

/** A cell is read whole once it has this many points for each one in a group, within the two limits. */
const BATCH_PER_MEMBER = 8;
const MIN_BATCH = 256;
const MAX_BATCH = 8192;
/** Past this many entries in the waiting cells' lists, a new cell drops its list and reads the tree again in its turn. */
const MAX_LISTED = 4_000_000;
const MAX_CELLS = 1_000_000;

function newCell(reach: Box, bound: number, points?: Candidate[], isComplete: boolean = false): Cell {
  return { reach, bound, turn: 0, points, isComplete, start: 0, choice: undefined };
}

function intersection(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

export class CellSearch {
  private readonly queue = new TinyQueue<Cell>([], (a, b) => a.bound - b.bound || b.turn - a.turn);
  private readonly sharing: Sharing;
  private readonly reader: ReachReader;
  private readonly batchSize: number;
  private turns = 0;
  private listed = 0;

  constructor(private readonly request: WindowRequest) {
    const { tree, space, count, maxShared, deadline } = request;
    const bounds = tree.box(tree.root);
    this.sharing = new Sharing(count, maxShared, deadline);
    this.reader = new ReachReader(request, this.sharing, bounds[0]);
    this.batchSize = Math.min(Math.max(BATCH_PER_MEMBER * count, MIN_BATCH), MAX_BATCH);
    if (tree.size >= count) this.enqueue(newCell(surroundings(bounds, space), 0));
  }

  /** The best group that is still allowed. Earlier bounds hold on, since each result only takes choices away. */
  next(): Candidate[] | undefined {
    for (let cell = this.queue.pop(); cell; cell = this.queue.pop()) {
      this.request.deadline.throwIfPassed();
      this.listed -= cell.points?.length ?? 0;
      if (!cell.points) this.open(cell);
      else if (this.solve(cell)) {
        this.sharing.add(cell.choice!);
        this.enqueue(cell);
        return cell.choice;
      }
    }
    return undefined;
  }

  private enqueue(cell: Cell): void {
    if (this.queue.length >= MAX_CELLS) {
      throw new HereaboutsError('TOO_LARGE', `The search needs over ${MAX_CELLS} cells; ask for a smaller count or k.`);
    }
    this.listed += cell.points?.length ?? 0;
    cell.turn = this.turns++;
    this.queue.push(cell);
  }

  /** Drops a cell whose points have not been read, halves it, or reads them. */
  private open(cell: Cell): void {
    const { space, measure, count } = this.request;
    const { total, bounds } = this.reader.survey(cell.reach);
    if (total < count) return;
    const reach = intersection(cell.reach, surroundings(bounds, space));
    const halves = total > this.batchSize && splitAcross(reach, bounds, space, 2);
    if (halves) {
      for (const half of halves) {
        const nearestKey = measure.boxKey(...intersection(half, bounds));
        this.enqueue(newCell(half, Math.max(cell.bound, nearestKey)));
      }
    } else if (total > this.batchSize) this.enqueueListed(newCell(reach, cell.bound, []));
    else this.enqueueListed(newCell(reach, cell.bound, this.reader.crowded(bounds), true));
  }

  /** Queues a cell under the bound that its first points give. */
  private enqueueListed(cell: Cell): void {
    const { space, measure, count } = this.request;
    const points = cell.points!;
    if (points.length >= count) cell.bound = Math.max(cell.bound, combineKeys(measure.aggregate, points, count));
    else if (cell.isComplete) return;
    cell.bound = Math.max(cell.bound, space.distanceToBox(...cell.reach));
    this.enqueue(this.listed > MAX_LISTED ? newCell(cell.reach, cell.bound, []) : cell);
  }

  /** Returns true if the cell's choice is the next result. Otherwise drops the cell, cuts it, or queues it again. */
  private solve(cell: Cell): boolean {
    const { space, measure } = this.request;
    if (!cell.choice || !this.sharing.allows(cell.choice)) cell.choice = this.choose(cell);
    if (!cell.choice) return false;
    cell.bound = Math.max(cell.bound, combineKeys(measure.aggregate, cell.choice));

    const bounds = boundsOf(cell.choice);
    let halves = splitAcross(cell.reach, bounds, space, 1);
    if (!halves && measure.distance(cell.choice) > cell.bound) halves = splitBeside(cell.reach, bounds, space);
    if (halves) for (const half of halves) this.enqueueListed(this.partOf(cell, half));
    else if (cell.bound > (this.queue.peek()?.bound ?? Infinity)) this.enqueue(cell);
    else return true;
    return false;
  }

  /** The best allowed points within reach, whether or not they fit a window. Reads more of them if it must. */
  private choose(cell: Cell): Candidate[] | undefined {
    const { measure, count } = this.request;
    for (;;) {
      const points = cell.points!;
      while (cell.start < points.length && this.sharing.isSpent(points[cell.start].id)) cell.start++;
      const shortlist = this.sharing.shortlist(points, cell.start);
      if (shortlist.enough || cell.isComplete) return this.sharing.choose(shortlist.points, measure.aggregate);
      const limit = 2 * Math.max(points.length, count + 4);
      cell.points = this.reader.nearest(cell.reach, limit);
      cell.isComplete = cell.points.length < limit;
      cell.start = 0;
    }
  }

  private partOf(cell: Cell, reach: Box): Cell {
    const [minX, minY, maxX, maxY] = reach;
    const points = cell.points!;
    const kept: Candidate[] = [];
    for (let i = cell.start; i < points.length; i++) {
      const { x, y } = points[i];
      if (x >= minX && x <= maxX && y >= minY && y <= maxY) kept.push(points[i]);
    }
    return newCell(reach, cell.bound, kept, cell.isComplete);
  }
}
