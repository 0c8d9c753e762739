import TinyQueue from 'tinyqueue';
import { checkCap, MAX_NEIGHBORS } from '../../checks/caps.js';
import { compareNeighbors, PlainNeighbor, type Neighbor } from './neighbor.js';

const worstFirst = (a: Neighbor, b: Neighbor): number => compareNeighbors(b, a);

/** The best `k` (1 or more) of the points offered so far. */
export class Ranking {
  /** Nothing farther can join. A point at exactly this distance may, so prune only what is beyond it. */
  limit: number;
  private worstId = Infinity;
  private readonly k: number;
  private readonly kept = new TinyQueue<Neighbor>([], worstFirst);

  constructor(k: number, maxDistance: number = Infinity) {
    this.k = k;
    this.limit = maxDistance;
  }

  admits(id: number, distance: number): boolean {
    return distance < this.limit || (distance === this.limit && id < this.worstId);
  }

  /** Keeps the point if it is among the best, in O(log k). */
  offer(id: number, distance: number): void {
    if (!this.admits(id, distance)) return;
    const { kept } = this;
    if (kept.length === this.k) kept.pop();
    kept.push(new PlainNeighbor(id, distance));
    if (kept.length < this.k) return checkCap(kept.length + 1, MAX_NEIGHBORS, 'points', 'lower k');
    this.limit = kept.peek()!.distance;
    this.worstId = kept.peek()!.id;
  }

  /** The best points, in order. */
  sorted(): Neighbor[] {
    return this.kept.data.slice().sort(compareNeighbors);
  }
}
