// Best-first search over cells of windows. The best choice of points within a cell's reach is a lower bound for all of
// its windows. If that choice fits one window the cell is solved, and otherwise it is cut between points that do not.
import TinyQueue from 'tinyqueue';
import { checkCap } from '../../checks/caps.js';
import type { Box } from '../../geometry/box.js';
import { boundsOf, contains, surroundings, type Candidate } from './candidates.js';
import { combineKeys } from './measures.js';
import { ENTRY, ReachReader, type Entries } from './reach.js';
import type { GroupSearch, WindowRequest } from './request.js';
import { Sharing } from './sharing.js';
import { MAX_BATCH } from './sieve.js';
import { splitAcross, splitBeside } from './split.js';

interface Cell {
  readonly reach: Box;
  /** At most the distance of any allowed group whose nearest window is in the cell. */
  bound: number;
  /** When it was queued. Among equal bounds the latest goes first, which finishes one branch before starting another. */
  turn: number;
  /** The points within reach that have the least keys, in order. A cell has none until it is small. */
  readonly points: Candidate[] | undefined;
  /** Where in the tree its other points are. */
  unread: Entries;
  /** The best choice among the points, when it was last worked out. */
  choice: Candidate[] | undefined;
}

/** A cell is read whole once it is down to a batch: this many points for each one in a group, or the least batch. */
const BATCH_PER_MEMBER = 8;
const LEAST_BATCH = 64;
/** Where the sieves keep nothing, larger batches overlap less. They grow by steps up to this many times the first. */
const BATCH_GROWTH = 16;
/** Past this many items in the waiting cells' lists, a cell gives up its own and reads the tree again in its turn. */
const MAX_LISTED = 4_000_000;
const MAX_CELLS = 1_000_000;
/**
 * Each result leaves the cells around it cut finer, and every one of them must choose again after the next. So a long
 * search starts over once it has cost this many times its first result, and this much more.
 */
const RESTART_FACTOR = 4;
const RESTART_WORK = 1000;

function newCell(reach: Box, bound: number, unread: Entries, points?: Candidate[]): Cell {
  return { reach, bound, turn: 0, points, unread, choice: undefined };
}

function byBound(a: Cell, b: Cell): number {
  return a.bound - b.bound || b.turn - a.turn;
}

function listedBy({ points, unread, choice }: Cell): number {
  return (points?.length ?? 0) + unread.length + (choice?.length ?? 0);
}

function intersection(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

export class CellSearch implements GroupSearch {
  private queue = new TinyQueue<Cell>([], byBound);
  private readonly sharing: Sharing;
  private readonly reader: ReachReader;
  private readonly batch: number;
  private batchScale = 1;
  private turns = 0;
  /** The `work` when the search last started, and how much more its first result took. */
  private workAtStart = 0;
  private workForFirst = 0;
  private listed = 0;

  constructor(private readonly request: WindowRequest) {
    const { tree, count, maxShared, deadline } = request;
    this.sharing = new Sharing(count, maxShared, deadline);
    this.reader = new ReachReader(request, this.sharing);
    this.batch = Math.max(BATCH_PER_MEMBER * count, LEAST_BATCH);
    if (tree.size >= count) this.start();
  }

  /** The best group that is still allowed. Earlier bounds hold on, since each result only takes choices away. */
  next(): Candidate[] | undefined {
    if (this.work - this.workAtStart > RESTART_FACTOR * this.workForFirst + RESTART_WORK) this.start();
    for (let cell = this.queue.pop(); cell; cell = this.queue.pop()) {
      this.request.deadline.throwIfPassed();
      this.listed -= listedBy(cell);
      if (!cell.points) this.open(cell);
      else if (this.solve(cell, cell.points)) {
        this.workForFirst ||= this.work - this.workAtStart;
        this.sharing.add(cell.choice!);
        this.enqueue(cell);
        return cell.choice;
      }
    }
    return undefined;
  }

  /** Cells queued and nodes visited. */
  private get work(): number {
    return this.turns + this.reader.visits;
  }

  private start(): void {
    const { tree, space } = this.request;
    this.queue = new TinyQueue<Cell>([], byBound);
    this.workAtStart = this.work;
    this.workForFirst = this.listed = 0;
    this.enqueue(newCell(surroundings(tree.box(tree.root), space), 0, this.reader.everything));
  }

  private enqueue(cell: Cell): void {
    checkCap(this.queue.length + 1, MAX_CELLS, 'cells', 'ask for a smaller count or k');
    // A cell that is about to leave again keeps its lists, or it could never finish.
    if (this.listed > MAX_LISTED && cell.bound > this.queue.peek()!.bound) {
      cell = newCell(cell.reach, cell.bound, this.reader.everything, cell.points && []);
    }
    this.listed += listedBy(cell);
    cell.turn = this.turns++;
    this.queue.push(cell);
  }

  /** Takes a cell that has no points yet. Drops it if it is too empty, halves it if it is large, or else makes it small. */
  private open(cell: Cell): void {
    const { space, measure, count } = this.request;
    const survey = this.reader.survey(cell.unread, cell.reach);
    const { total, bounds, entries } = survey;
    if (total < count) return;
    const reach = intersection(cell.reach, surroundings(bounds, space));
    if (total <= Math.min(this.batchScale * this.batch, MAX_BATCH)) {
      const points = this.reader.crowded(survey, this.batch);
      this.batchScale = points?.length === 0 ? Math.min(this.batchScale + 1, BATCH_GROWTH) : 1;
      if (points) return this.enqueueSmall(reach, cell.bound, [], points);
    }
    const halves = splitAcross(reach, bounds, space, 2);
    if (!halves) return this.enqueueSmall(reach, cell.bound, entries, []);
    for (const half of halves) {
      this.enqueue(newCell(half, Math.max(cell.bound, measure.boxKey(...intersection(half, bounds))), entries));
    }
  }

  private enqueueSmall(reach: Box, bound: number, unread: Entries, points: Candidate[]): void {
    const { space, measure, count } = this.request;
    if (points.length >= count) bound = Math.max(bound, combineKeys(measure.aggregate, points, count));
    else if (unread.length === 0) return;
    this.enqueue(newCell(reach, Math.max(bound, space.distanceToBox(...reach)), unread, points));
  }

  /** Returns true if the cell's choice is the next result. Otherwise drops the cell, cuts it, or queues it again. */
  private solve(cell: Cell, points: Candidate[]): boolean {
    const { space, measure } = this.request;
    if (!cell.choice || !this.sharing.allows(cell.choice)) cell.choice = this.choose(cell, points);
    const { choice, reach } = cell;
    if (!choice) return false;
    cell.bound = Math.max(cell.bound, combineKeys(measure.aggregate, choice));

    let halves = splitAcross(reach, boundsOf(choice), space, 1);
    if (!halves && measure.distance(choice) > cell.bound) halves = splitBeside(reach, choice, space);
    if (!halves && cell.bound <= (this.queue.peek()?.bound ?? Infinity)) return true;
    if (!halves) this.enqueue(cell);
    for (const half of halves ?? []) {
      this.enqueueSmall(
        half,
        cell.bound,
        cell.unread,
        points.filter(({ x, y }) => contains(half, x, y)),
      );
    }
    return false;
  }

  /** The best allowed points within reach, whether or not they fit a window. Reads more of them if it must. */
  private choose(cell: Cell, points: Candidate[]): Candidate[] | undefined {
    const { measure, count } = this.request;
    let spent = 0;
    while (spent < points.length && this.sharing.isSpent(points[spent].id)) spent++;
    if (spent > 0) points.splice(0, spent);
    for (;;) {
      const shortlist = this.sharing.shortlist(points);
      if (shortlist.enough || cell.unread.length === 0) return this.sharing.choose(shortlist.points, measure.aggregate);
      // A reading ranks every unread entry anew, so it takes enough points to pay for that.
      const limit = count + 8 + cell.unread.length / ENTRY / 2;
      cell.unread = this.reader.takeNearest(cell.unread, cell.reach, limit, points);
    }
  }
}
