import { ENTRY_WORDS, HIGH, LINK, LOW, MIN, PULL, SLOPE, VALUE, X, Y, Z } from '../../kernels/group/layout.js';

/** A batch of points or of boxes, and what the group kernels have folded into each. Axes are 0 to 2. */
export class Entries {
  count = 0;
  private readonly words: Float64Array;
  private readonly start: number;

  /** `words` has `ENTRY_WORDS` for each entry that will be added. */
  constructor(words: Float64Array, fold: number) {
    this.words = words;
    this.start = fold === MIN ? Infinity : 0;
  }

  /** Where kernels find a batch that lies in a workspace. */
  get address(): number {
    return this.words.byteOffset;
  }

  /** Adds a point, or a box's anchor, that no member has been folded into. Returns its number. */
  add(link: number, x: number, y: number, z: number): number {
    const { words } = this;
    const at = ENTRY_WORDS * this.count;
    words[at + LINK] = link;
    words[at + X] = x;
    words[at + Y] = y;
    words[at + Z] = z;
    words[at + VALUE] = this.start;
    words[at + SLOPE + X] = words[at + SLOPE + Y] = words[at + SLOPE + Z] = words[at + PULL] = 0;
    return this.count++;
  }

  setSides(entry: number, axis: number, low: number, high: number): void {
    this.words[ENTRY_WORDS * entry + LOW + axis] = low;
    this.words[ENTRY_WORDS * entry + HIGH + axis] = high;
  }

  /** Goes on from a value that other members gave. */
  setValue(entry: number, value: number): void {
    this.words[ENTRY_WORDS * entry + VALUE] = value;
  }

  /** The id of a point, or the node of a box. */
  link(entry: number): number {
    return this.words[ENTRY_WORDS * entry + LINK] | 0;
  }

  place(entry: number, axis: number): number {
    return this.words[ENTRY_WORDS * entry + axis];
  }

  low(entry: number, axis: number): number {
    return this.words[ENTRY_WORDS * entry + LOW + axis];
  }

  high(entry: number, axis: number): number {
    return this.words[ENTRY_WORDS * entry + HIGH + axis];
  }

  value(entry: number): number {
    return this.words[ENTRY_WORDS * entry + VALUE];
  }

  slope(entry: number, axis: number): number {
    return this.words[ENTRY_WORDS * entry + SLOPE + axis];
  }

  pull(entry: number): number {
    return this.words[ENTRY_WORDS * entry + PULL];
  }

  copyFrom(other: Entries): void {
    this.count = other.count;
    this.words.set(other.words.subarray(0, ENTRY_WORDS * other.count));
  }
}

/** A batch outside any workspace, which can outlive an `await`. Kernels work on a copy of it. */
export function ownEntries(capacity: number, fold: number): Entries {
  return new Entries(new Float64Array(ENTRY_WORDS * capacity), fold);
}
