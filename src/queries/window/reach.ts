// The three ways in which the search reads the tree within a box.
import TinyQueue from 'tinyqueue';
import { addStats } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import { byKey, type Candidate } from './candidates.js';
import type { WindowRequest } from './request.js';
import type { Sharing } from './sharing.js';
import { sieve, type Batch } from './sieve.js';

/** A quick look at a box: it has at most `total` points, all within `bounds`. */
export interface Survey {
  total: number;
  readonly bounds: Box;
}

function include(survey: Survey, total: number, minX: number, minY: number, maxX: number, maxY: number): void {
  const { bounds } = survey;
  survey.total += total;
  if (minX < bounds[0]) bounds[0] = minX;
  if (minY < bounds[1]) bounds[1] = minY;
  if (maxX > bounds[2]) bounds[2] = maxX;
  if (maxY > bounds[3]) bounds[3] = maxY;
}

export class ReachReader {
  private readonly batch: Batch = { length: 0, ids: [], xs: [], ys: [], shifts: [] };

  constructor(
    private readonly request: WindowRequest,
    private readonly sharing: Sharing,
    /** The least x in the tree. */
    private readonly leftmost: number,
  ) {}

  survey(reach: Box): Survey {
    const survey: Survey = { total: 0, bounds: [Infinity, Infinity, -Infinity, -Infinity] };
    for (const shift of this.request.space.shifts) {
      if (this.leftmost + shift <= reach[2]) this.surveyNode(this.request.tree.root, shift, reach, survey);
    }
    return survey;
  }

  /** All the points within `bounds` that have enough neighbours there to be in a group, in order of key. */
  crowded(bounds: Box): Candidate[] {
    const { tree, space, measure, count } = this.request;
    const { ids, xs, ys, shifts } = this.batch;
    this.batch.length = 0;
    for (const shift of space.shifts) if (this.leftmost + shift <= bounds[2]) this.gather(tree.root, shift, bounds);
    if (this.batch.length < count) return [];
    return sieve(this.batch, bounds, space, count)
      .map((i) => ({ id: ids[i], x: xs[i] + shifts[i], y: ys[i], key: measure.pointKey(xs[i], ys[i], shifts[i]) }))
      .sort(byKey);
  }

  /** The `limit` points within `reach` that have the least keys, in order. */
  nearest(reach: Box, limit: number): Candidate[] {
    const { tree, space, measure } = this.request;
    const [minX, minY, maxX, maxY] = reach;
    // Among equal keys points leave first, and then the lowest nodes, so a heap of equal points is not read in full.
    const points = new TinyQueue<Candidate>([], byKey);
    const nodes = new TinyQueue(
      space.shifts.map((shift) => ({ node: tree.root, shift, key: -Infinity })),
      (a, b) => a.key - b.key || tree.level(a.node) - tree.level(b.node),
    );
    const found: Candidate[] = [];
    while (found.length < limit && points.length + nodes.length > 0) {
      if (points.length > 0 && points.peek()!.key <= (nodes.peek()?.key ?? Infinity)) {
        found.push(points.pop()!);
        continue;
      }
      const { node, shift } = nodes.pop()!;
      const size = this.visit(node);
      for (let slot = 0; slot < size; slot++) {
        if (tree.isLeaf(node)) {
          const id = tree.id(node, slot);
          const x = tree.x(node, slot);
          const y = tree.y(node, slot);
          if (x + shift < minX || x + shift > maxX || y < minY || y > maxY || !this.admits(id)) continue;
          points.push({ id, x: x + shift, y, key: measure.pointKey(x, y, shift) });
        } else {
          const left = Math.max(minX, tree.low(node, slot, 0) + shift);
          const right = Math.min(maxX, tree.high(node, slot, 0) + shift);
          const bottom = Math.max(minY, tree.low(node, slot, 1));
          const top = Math.min(maxY, tree.high(node, slot, 1));
          if (left > right || bottom > top) continue;
          nodes.push({ node: tree.child(node, slot), shift, key: measure.boxKey(left, bottom, right, top) });
        }
      }
    }
    return found;
  }

  /** Counts a visit, and returns the node's number of entries. */
  private visit(node: number): number {
    const { tree, stats, deadline } = this.request;
    const size = tree.count(node);
    addStats(stats, 1, tree.isLeaf(node) ? size : 0);
    deadline.throwIfPassed();
    return size;
  }

  private admits(id: number): boolean {
    const { filter } = this.request;
    return !this.sharing.isSpent(id) && (filter === undefined || filter(id));
  }

  /** Opens only the nodes that are large against the reach and stick out of it. */
  private surveyNode(node: number, shift: number, reach: Box, survey: Survey): void {
    const { tree } = this.request;
    const minX = reach[0],
      minY = reach[1],
      maxX = reach[2],
      maxY = reach[3];
    const size = this.visit(node);
    if (tree.isLeaf(node)) {
      for (let slot = 0; slot < size; slot++) {
        const x = tree.x(node, slot) + shift;
        const y = tree.y(node, slot);
        if (x >= minX && x <= maxX && y >= minY && y <= maxY) include(survey, 1, x, y, x, y);
      }
      return;
    }
    for (let slot = 0; slot < size; slot++) {
      const left = tree.low(node, slot, 0) + shift;
      const right = tree.high(node, slot, 0) + shift;
      if (left > maxX || right < minX) continue;
      const bottom = tree.low(node, slot, 1);
      const top = tree.high(node, slot, 1);
      if (bottom > maxY || top < minY) continue;
      const crossesX = left < minX || right > maxX;
      const crossesY = bottom < minY || top > maxY;
      if ((crossesX && 2 * (right - left) > maxX - minX) || (crossesY && 2 * (top - bottom) > maxY - minY)) {
        this.surveyNode(tree.child(node, slot), shift, reach, survey);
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
      }
    }
  }

  private gather(node: number, shift: number, bounds: Box): void {
    const { tree } = this.request;
    const minX = bounds[0],
      minY = bounds[1],
      maxX = bounds[2],
      maxY = bounds[3];
    const size = this.visit(node);
    if (!tree.isLeaf(node)) {
      for (let slot = 0; slot < size; slot++) {
        if (tree.low(node, slot, 0) + shift > maxX || tree.high(node, slot, 0) + shift < minX) continue;
        if (tree.low(node, slot, 1) > maxY || tree.high(node, slot, 1) < minY) continue;
        this.gather(tree.child(node, slot), shift, bounds);
      }
      return;
    }
    const { batch } = this;
    for (let slot = 0; slot < size; slot++) {
      const x = tree.x(node, slot);
      const y = tree.y(node, slot);
      if (x + shift < minX || x + shift > maxX || y < minY || y > maxY) continue;
      const id = tree.id(node, slot);
      if (!this.admits(id)) continue;
      const at = batch.length++;
      batch.ids[at] = id;
      batch.xs[at] = x;
      batch.ys[at] = y;
      batch.shifts[at] = shift;
    }
  }
}
