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

  /** Takes the cell's candidates, all of them and in order, in place of reading any. */
  adopt(candidates: Candidate[]): this {
    this.candidates = candidates;
    this.unread = new TinyQueue([], byKeyThenLevel);
    return this;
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
    const candidates = this.candidates.filter(({ id }) => !sharing.isSpent(id));
    while (candidates.length < this.wanted && unread.length > 0) {
      this.request.deadline.tick();
      const entry = unread.pop()!;
      if (entry.level !== POINT) this.open(entry);
      else if (!sharing.isSpent(entry.id)) candidates.push(entry);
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
    const { tree, stats, deadline } = this.request;
    deadline.throwIfPassed();
    addStats(stats, 1, level === 0 ? tree.count(node) : 0);
    checkCap(this.entries + tree.count(node), MAX_NEIGHBORS, 'points', 'ask for a smaller count or window');
    if (level === 0) this.openLeaf(node, shift);
    else this.openBranch(node, shift);
  }

  private openLeaf(leaf: number, shift: number): void {
    const { tree, measure, filter } = this.request;
    const slots: number[] = [];
    for (let slot = 0, size = tree.count(leaf); slot < size; slot++) {
      const isInside = contains(this.box, tree.x(leaf, slot) + shift, tree.y(leaf, slot));
      if (isInside && (filter === undefined || filter(tree.id(leaf, slot)))) slots.push(slot);
    }
    const keys = slots.length > 0 ? this.scan(leaf) : undefined;
    for (const slot of slots) {
      const x = tree.x(leaf, slot) + shift;
      const y = tree.y(leaf, slot);
      this.unread.push({ id: tree.id(leaf, slot), x, y, key: keys?.[slot] ?? measure.pointKey(x, y), level: POINT });
    }
  }

  private openBranch(branch: number, shift: number): void {
    const { tree, measure } = this.request;
    const keys = this.scan(branch);
    for (let slot = 0, size = tree.count(branch); slot < size; slot++) {
      const inside = intersection(this.box, [
        tree.low(branch, slot, 0) + shift,
        tree.low(branch, slot, 1),
        tree.high(branch, slot, 0) + shift,
        tree.high(branch, slot, 1),
      ]);
      if (inside[0] > inside[2] || inside[1] > inside[3]) continue;
      const key = keys?.[slot] ?? measure.boxKey(...inside);
      this.unread.push({ id: tree.child(branch, slot), x: shift, y: 0, key, level: tree.level(branch) - 1 });
    }
  }

  /** Where keys are distances, a kernel gives them for a whole node. They last until the filter is next called. */
  private scan(node: number): Float64Array | undefined {
    const { tree, queryVector, measure } = this.request;
    return measure.name === 'window' ? undefined : tree.scan(node, queryVector);
  }
}
