// Reads a dense cell, whose windows hold far more points than a group needs, in order of key and only as far as it must.
import TinyQueue from 'tinyqueue';
import { checkCap, MAX_NEIGHBORS } from '../../checks/caps.js';
import { addStats } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import { contains, intersection, type Candidate } from './candidates.js';
import type { WindowRequest } from './request.js';
import type { Sharing } from './sharing.js';

/** A point, or else a subtree at `level` whose points are moved by `x`, and whose node is `id`. */
interface Entry extends Candidate {
  readonly level: number;
}

const POINT = -1;

/** Among equal keys the lowest level goes first, so that a heap of equal points is not read in full. */
function byKeyThenLevel(a: Entry, b: Entry): number {
  return a.key - b.key || a.level - b.level || a.id - b.id;
}

export class NearestFirst {
  private candidates: Candidate[] = [];
  private unread: TinyQueue<Entry>;

  /** A reading takes `wanted` points from within `box`. */
  constructor(
    private readonly request: WindowRequest,
    private readonly sharing: Sharing,
    private readonly box: Box,
    private wanted: number,
  ) {
    this.unread = this.wholeTree();
  }

  /** How many points and subtrees it holds. */
  get entries(): number {
    return this.candidates.length + this.unread.length;
  }

  /** Gives up its memory. The next reading starts from the root. */
  forget(): void {
    this.candidates = [];
    this.unread = this.wholeTree();
  }

  /** Makes every later reading twice as long. */
  wantMore(): void {
    this.wanted *= 2;
  }

  /** The first points that a group may take. No other has a key below the `horizon`. */
  read(): { candidates: readonly Candidate[]; horizon: number } {
    const { sharing, unread } = this;
    const { filter, deadline } = this.request;
    const candidates = this.candidates.filter(({ id }) => !sharing.isSpent(id));
    while (candidates.length < this.wanted && unread.length > 0) {
      deadline.tick();
      const entry = unread.pop()!;
      if (entry.level !== POINT) this.open(entry);
      else if (!sharing.isSpent(entry.id) && (filter === undefined || filter(entry.id))) candidates.push(entry);
    }
    this.candidates = candidates;
    return { candidates, horizon: unread.peek()?.key ?? Infinity };
  }

  private wholeTree(): TinyQueue<Entry> {
    const { tree, space } = this.request;
    const roots = space.shifts.map((x) => ({ id: tree.root, x, y: 0, key: -Infinity, level: tree.level(tree.root) }));
    return new TinyQueue(roots, byKeyThenLevel);
  }

  private open({ id: node, x: shift, level }: Entry): void {
    const { box, unread } = this;
    const { tree, queryVector, measure, stats, deadline } = this.request;
    const size = tree.count(node);
    deadline.throwIfPassed();
    addStats(stats, 1, level === 0 ? size : 0);
    checkCap(this.entries + size, MAX_NEIGHBORS, 'points', 'ask for a smaller count or window');
    // Where keys are distances, a kernel gives them for the whole node.
    const keys = measure.name === 'window' ? undefined : tree.scan(node, queryVector);
    for (let slot = 0; slot < size; slot++) {
      if (level === 0) {
        const x = tree.x(node, slot) + shift;
        const y = tree.y(node, slot);
        if (!contains(box, x, y)) continue;
        unread.push({ id: tree.id(node, slot), x, y, key: keys ? keys[slot] : measure.pointKey(x, y), level: POINT });
      } else {
        const inside = intersection(box, [
          tree.low(node, slot, 0) + shift,
          tree.low(node, slot, 1),
          tree.high(node, slot, 0) + shift,
          tree.high(node, slot, 1),
        ]);
        if (inside[0] > inside[2] || inside[1] > inside[3]) continue;
        const key = keys ? keys[slot] : measure.boxKey(...inside);
        unread.push({ id: tree.child(node, slot), x: shift, y: 0, key, level: level - 1 });
      }
    }
  }
}
