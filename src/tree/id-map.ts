import { allocating } from '../memory/heap.js';
import { NO_NODE } from '../kernels/tree/layout.js';

const MAX_LOAD = 0.75;
const GOLDEN_RATIO_32 = 0x9e3779b1 | 0;

/**
 * The leaf that holds each id, in a hash table with linear probing. A `Map` stops at 2²⁴ entries, and an array by id
 * would grow for ever, since ids are never reused.
 */
export class IdMap {
  /** Each bucket is an id and its leaf. It is empty while the leaf is `NO_NODE`. */
  private buckets = new Int32Array(0);
  private shift = 32;

  get byteLength(): number {
    return this.buckets.byteLength;
  }

  /** Makes room for this many ids in all. */
  reserve(size: number): void {
    const old = this.buckets;
    if (size < (MAX_LOAD * old.length) / 2) return;
    const bits = Math.ceil(Math.log2((size + 2) / MAX_LOAD));
    this.buckets = allocating(8 * 2 ** bits, () => new Int32Array(2 * 2 ** bits));
    this.shift = 32 - bits;
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== NO_NODE) this.set(old[at], old[at + 1]);
  }

  get(id: number): number {
    return this.buckets[this.find(id) + 1];
  }

  set(id: number, leaf: number): void {
    const at = this.find(id);
    this.buckets[at] = id;
    this.buckets[at + 1] = leaf;
  }

  delete(id: number): void {
    const { buckets } = this;
    const mask = buckets.length - 1;
    let hole = this.find(id);
    // Close the hole with each later entry whose probe would have passed over it.
    for (let at = (hole + 2) & mask; buckets[at + 1] !== NO_NODE; at = (at + 2) & mask) {
      if (((at - this.home(buckets[at])) & mask) < ((at - hole) & mask)) continue;
      buckets[hole] = buckets[at];
      buckets[hole + 1] = buckets[at + 1];
      hole = at;
    }
    buckets[hole + 1] = NO_NODE;
  }

  private home(id: number): number {
    return (Math.imul(id, GOLDEN_RATIO_32) >>> this.shift) << 1;
  }

  /** The bucket that holds an id, or the empty one where it belongs. */
  private find(id: number): number {
    const { buckets } = this;
    let at = this.home(id);
    while (buckets[at + 1] !== NO_NODE && buckets[at] !== id) at = (at + 2) & (buckets.length - 1);
    return at;
  }
}
