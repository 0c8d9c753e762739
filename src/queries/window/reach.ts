// The ways in which the search reads the tree within a cell's reach. Each goes on from where an earlier one stopped.
import TinyQueue from 'tinyqueue';
import { addStats } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import { byKey, contains, type Candidate } from './candidates.js';
import type { WindowRequest } from './request.js';
import type { Sharing } from './sharing.js';
import { CoarseSieve, fineSieve } from './sieve.js';

/** Points and whole subtrees of the tree. Each is three numbers in a row: a node, a slot in it, and a shift along x. */
export type Entries = readonly number[];
export const ENTRY = 3;

/** The entries that meet a reach. They hold at most `total` points in it, all within `bounds`. */
export interface Survey {
  total: number;
  readonly bounds: Box;
  readonly entries: number[];
}

interface RankedEntry {
  readonly node: number;
  readonly slot: number;
  readonly shift: number;
  readonly key: number;
  /** Orders equal keys: points by id, and then the lowest subtrees, so that a heap of equal points is not read in full. */
  readonly tieBreak: number;
}

const PAST_ALL_IDS = 2 ** 31;

function include(survey: Survey, total: number, minX: number, minY: number, maxX: number, maxY: number): void {
  const { bounds } = survey;
  survey.total += total;
  if (minX < bounds[0]) bounds[0] = minX;
  if (minY < bounds[1]) bounds[1] = minY;
  if (maxX > bounds[2]) bounds[2] = maxX;
  if (maxY > bounds[3]) bounds[3] = maxY;
}

export class ReachReader {
  /** The root's entries, for each appearance of the points. */
  readonly everything: number[] = [];
  /** Nodes visited so far. */
  visits = 0;

  constructor(
    private readonly request: WindowRequest,
    private readonly sharing: Sharing,
  ) {
    const { root } = request.tree;
    const size = this.visit(root);
    for (const shift of request.space.shifts) {
      for (let slot = 0; slot < size; slot++) this.everything.push(root, slot, shift);
    }
  }

  /** Opens only the subtrees that are large against the reach and stick out of it. */
  survey(entries: Entries, reach: Box): Survey {
    const survey: Survey = { total: 0, bounds: [Infinity, Infinity, -Infinity, -Infinity], entries: [] };
    for (let at = 0; at < entries.length; at += ENTRY) {
      this.surveySlots(entries[at], entries[at + 1], entries[at + 1] + 1, entries[at + 2], reach, survey);
    }
    return survey;
  }

  /**
   * The points of a survey of at most `MAX_BATCH` that have enough neighbours to be in a group, in order of key. Gives
   * up if more than `most` pass the first sieve.
   */
  crowded({ entries, bounds }: Survey, most: number): Candidate[] | undefined {
    const { space, measure, count } = this.request;
    const sieve = new CoarseSieve(bounds, space);
    for (let at = 0; at < entries.length; at += ENTRY) {
      this.pourSlots(entries[at], entries[at + 1], entries[at + 1] + 1, entries[at + 2], bounds, sieve);
    }
    const admitted = sieve.crowded(count, most)?.filter(({ id }) => this.admits(id));
    if (!admitted) return undefined;
    const points = fineSieve(admitted, space, count);
    for (const point of points) point.key = measure.pointKey(point.x, point.y);
    return points.sort(byKey);
  }

  /** Appends to `points` the `limit` within reach that have the least keys, in order. Returns the entries left over. */
  takeNearest(entries: Entries, reach: Box, limit: number, points: Candidate[]): Entries {
    const { tree, deadline } = this.request;
    const queue = new TinyQueue<RankedEntry>([], (a, b) => a.key - b.key || a.tieBreak - b.tieBreak);
    const offer = (node: number, slot: number, shift: number): void => {
      deadline.tick();
      const ranked = this.rank(node, slot, shift, reach);
      if (ranked) queue.push(ranked);
    };
    for (let at = 0; at < entries.length; at += ENTRY) offer(entries[at], entries[at + 1], entries[at + 2]);
    for (const enough = points.length + limit; points.length < enough && queue.length > 0;) {
      deadline.tick();
      const { node, slot, shift, key } = queue.pop()!;
      if (tree.isLeaf(node)) {
        points.push({ id: tree.id(node, slot), x: tree.x(node, slot) + shift, y: tree.y(node, slot), key });
      } else {
        const child = tree.child(node, slot);
        for (let i = 0, size = this.visit(child); i < size; i++) offer(child, i, shift);
      }
    }
    const left: number[] = [];
    for (const { node, slot, shift } of queue.data) left.push(node, slot, shift);
    return left;
  }

  /** Counts a visit, and returns the node's number of entries. */
  private visit(node: number): number {
    const { tree, stats, deadline } = this.request;
    const size = tree.count(node);
    this.visits++;
    addStats(stats, 1, tree.isLeaf(node) ? size : 0);
    deadline.throwIfPassed();
    return size;
  }

  private admits(id: number): boolean {
    return !this.sharing.isSpent(id) && (this.request.filter?.(id) ?? true);
  }

  /** An entry with its key, unless it can give the reach nothing. */
  private rank(node: number, slot: number, shift: number, reach: Box): RankedEntry | undefined {
    const { tree, measure } = this.request;
    if (tree.isLeaf(node)) {
      const id = tree.id(node, slot);
      const x = tree.x(node, slot) + shift;
      const y = tree.y(node, slot);
      if (!contains(reach, x, y) || !this.admits(id)) return undefined;
      return { node, slot, shift, key: measure.pointKey(x, y), tieBreak: id - PAST_ALL_IDS };
    }
    const left = Math.max(reach[0], tree.low(node, slot, 0) + shift);
    const right = Math.min(reach[2], tree.high(node, slot, 0) + shift);
    const bottom = Math.max(reach[1], tree.low(node, slot, 1));
    const top = Math.min(reach[3], tree.high(node, slot, 1));
    if (left > right || bottom > top) return undefined;
    return { node, slot, shift, key: measure.boxKey(left, bottom, right, top), tieBreak: tree.level(node) };
  }

  private surveySlots(node: number, from: number, to: number, shift: number, reach: Box, survey: Survey): void {
    const { tree } = this.request;
    if (tree.isLeaf(node)) {
      for (let slot = from; slot < to; slot++) {
        const x = tree.x(node, slot) + shift;
        const y = tree.y(node, slot);
        if (!contains(reach, x, y)) continue;
        include(survey, 1, x, y, x, y);
        survey.entries.push(node, slot, shift);
      }
      return;
    }
    const minX = reach[0],
      minY = reach[1],
      maxX = reach[2],
      maxY = reach[3];
    for (let slot = from; slot < to; slot++) {
      const left = tree.low(node, slot, 0) + shift;
      const right = tree.high(node, slot, 0) + shift;
      if (left > maxX || right < minX) continue;
      const bottom = tree.low(node, slot, 1);
      const top = tree.high(node, slot, 1);
      if (bottom > maxY || top < minY) continue;
      const sticksOutX = (left < minX || right > maxX) && 2 * (right - left) > maxX - minX;
      const sticksOutY = (bottom < minY || top > maxY) && 2 * (top - bottom) > maxY - minY;
      if (sticksOutX || sticksOutY) {
        const child = tree.child(node, slot);
        this.surveySlots(child, 0, this.visit(child), shift, reach, survey);
      } else {
        const total = tree.total(node, slot);
        include(
          survey,
          total,
          Math.max(left, minX),
          Math.max(bottom, minY),
          Math.min(right, maxX),
          Math.min(top, maxY),
        );
        survey.entries.push(node, slot, shift);
      }
    }
  }

  private pourSlots(node: number, from: number, to: number, shift: number, bounds: Box, sieve: CoarseSieve): void {
    const { tree } = this.request;
    if (tree.isLeaf(node)) {
      for (let slot = from; slot < to; slot++) {
        const x = tree.x(node, slot) + shift;
        const y = tree.y(node, slot);
        if (contains(bounds, x, y)) sieve.add(tree.id(node, slot), x, y);
      }
      return;
    }
    for (let slot = from; slot < to; slot++) {
      if (tree.low(node, slot, 0) + shift > bounds[2] || tree.high(node, slot, 0) + shift < bounds[0]) continue;
      if (tree.low(node, slot, 1) > bounds[3] || tree.high(node, slot, 1) < bounds[1]) continue;
      const child = tree.child(node, slot);
      this.pourSlots(child, 0, this.visit(child), shift, bounds, sieve);
    }
  }
}
