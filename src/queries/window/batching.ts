// How much of the tree to read at once. These choices change the time that a search takes, and never its distances.
import type { Box } from '../../geometry/box.js';
import type { WindowSpace } from '../../geometry/window-space.js';

/** Where batches turn out empty, larger ones overlap less. They grow by steps up to this many times the first. */
const MAX_GROWTH = 16;
/** The first reading of a dense cell takes this many points more than a group has. */
const SPARE_POINTS = 16;

export class Batching {
  private growth = 1;
  /** The most points to list from a cell that could be halved instead, at first. */
  private readonly toList: number;
  /** The most candidates to solve in such a cell. */
  private readonly toSolve: number;
  /** A cell with more points than this that is too small to halve is dense, and is read nearest first. */
  private readonly dense: number;
  /** How many points to read from a dense cell, at first. */
  readonly toRead: number;

  constructor(
    private readonly space: WindowSpace,
    count: number,
    private readonly maxBatch: number,
  ) {
    this.toList = 96 + 8 * count;
    this.toSolve = 48 + 8 * count;
    this.dense = Math.min(160 + 12 * count, maxBatch);
    this.toRead = count + Math.min(SPARE_POINTS, maxBatch);
  }

  /** Halves overlap by one window, so halving gains little once the points span two. */
  shouldHalve(bounds: Box): boolean {
    return bounds[2] - bounds[0] > 2 * this.space.width || bounds[3] - bounds[1] > 2 * this.space.height;
  }

  shouldList(total: number, bounds: Box): boolean {
    return total <= (this.shouldHalve(bounds) ? Math.min(this.growth * this.toList, this.maxBatch) : this.dense);
  }

  shouldSolve(length: number, bounds: Box): boolean {
    return length <= this.toSolve || !this.shouldHalve(bounds);
  }

  /** Whether a cell whose best group has just been ruled out should hold on to its candidates for later rounds. */
  shouldKeep(roundsLeft: number): boolean {
    return roundsLeft >= 4;
  }

  /** Takes note of how many points of a batch were not isolated. */
  noteBatch(length: number): void {
    this.growth = length === 0 ? Math.min(this.growth + 1, MAX_GROWTH) : 1;
  }
}
