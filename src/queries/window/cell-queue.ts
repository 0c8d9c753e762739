// The cells that wait for their turn, and the caps on their memory.
import TinyQueue from 'tinyqueue';
import { checkCap } from '../../checks/caps.js';
import type { Box } from '../../geometry/box.js';
import type { Candidate } from './candidates.js';
import type { Cell } from './cells.js';
import type { Limits } from './limits.js';
import type { NearestFirst } from './nearest-first.js';

/** A cell, with what its last turn learned about it. */
export interface KnownCell extends Cell {
  /** At least the number of its points. */
  readonly total: number;
  /** Its best group, which is at the distance `bound`, unless a later result has ruled that out. */
  readonly group: Candidate[] | undefined;
  /** What has been read of it, if it is dense or has had to be listed again. */
  readonly points: NearestFirst | undefined;
}

interface WaitingCell extends KnownCell {
  /** Among equal bounds the latest goes first, which finishes one branch before starting another. */
  readonly turn: number;
}

function byBound(a: WaitingCell, b: WaitingCell): number {
  return a.bound - b.bound || b.turn - a.turn;
}

function entriesOf({ group, points }: KnownCell): number {
  return (group?.length ?? 0) + (points?.entries ?? 0);
}

export class CellQueue {
  private readonly cells = new TinyQueue<WaitingCell>([], byBound);
  private turns = 0;
  private entries = 0;

  constructor(private readonly limits: Limits) {}

  /** A cell whose bound is ∞ holds no group, and is dropped. */
  push(box: Box, bound: number, total: number, group?: Candidate[], points?: NearestFirst): void {
    if (bound === Infinity) return;
    checkCap(this.cells.length + 1, this.limits.cells, 'cells', 'ask for a smaller count or k');
    const isFull = this.entries > this.limits.entries;
    if (isFull) points?.forget();
    const cell = { box, bound, total, group: isFull ? undefined : group, points, turn: this.turns++ };
    this.entries += entriesOf(cell);
    this.cells.push(cell);
  }

  /** The cell with the least bound, if that is below `cutoff`. */
  popBelow(cutoff: number): KnownCell | undefined {
    const cell = this.cells.peek();
    if (cell === undefined || cell.bound >= cutoff) return undefined;
    this.entries -= entriesOf(cell);
    return this.cells.pop();
  }
}
