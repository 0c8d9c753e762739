import type { Metric } from '../../geometry/metric.js';
import { ENTRY_WORDS, HIGH, LINK, LOW, SLOPE, VALUE, X, Y, Z } from '../../kernels/group/layout.js';
import { clearFolds } from '../../kernels/twin/group/fold.js';
import { boundAtPoint, finishPlane, leastRise } from '../../kernels/twin/group/tangent-plane.js';

/** What the rounding of a sum over a group depends on. */
export interface GroupTotals {
  size: number;
  totalWeight: number;
}

/** Lower bounds of a group's sum. */
export interface TangentPlane {
  atPoint(x: number, y: number, z: number): number;
  overBox(boxes: Entries, box: number): number;
}

/** A batch of points or of boxes, and what the group kernels have folded into each. Axes are 0 to 2. */
export class Entries {
  count = 0;
  private readonly words: Float64Array;
  private readonly fold: number;

  /** `words` has `ENTRY_WORDS` for each entry that will be added. */
  constructor(words: Float64Array, fold: number) {
    this.words = words;
    this.fold = fold;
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
    clearFolds(words, at, this.fold);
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

  /** Makes a box that has every member's tangent into a plane, and returns a copy that outlives the batch. */
  plane(entry: number, metric: Metric, { size, totalWeight }: GroupTotals): TangentPlane {
    const words = this.words.slice(ENTRY_WORDS * entry, ENTRY_WORDS * (entry + 1));
    finishPlane(words, 0, metric.curvature, size, totalWeight);
    return {
      atPoint: (x, y, z) => boundAtPoint(words, 0, x, y, z),
      overBox: (boxes, box) =>
        [X, Y, Z].reduce(
          (sum, axis) => sum + leastRise(words, 0, axis, boxes.low(box, axis), boxes.high(box, axis)),
          words[VALUE],
        ),
    };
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
