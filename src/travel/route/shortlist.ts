// Chooses which legs to ask for, and packs them into few requests.
import { cellsOf, type Block } from '../blocks.js';
import type { Site } from '../time-table.js';

export interface Leg {
  from: Site;
  to: Site;
}

/** A block may hold this many cells that nobody wants, and so many more for each wanted one, to save a request. */
const SPARE_CELLS = 16;
const SPARE_PER_LEG = 0.1;

/** Keeps the legs with the most slack: the seconds by which they may exceed their bound and still be of use. */
export class Shortlist {
  private readonly slacks = new Map<Site, Map<Site, number>>();
  private count = 0;
  /** Once legs have been dropped, a new one needs more slack than this. */
  private threshold: number | undefined;

  constructor(private readonly size: number) {}

  /** A leg with less slack is not worth offering. */
  get leastSlack(): number {
    return Math.max(0, this.threshold ?? 0);
  }

  offer(from: Site, to: Site, slack: number): void {
    if (this.threshold !== undefined && slack <= this.threshold) return;
    const row = this.slacks.get(from) ?? new Map<Site, number>();
    const known = row.get(to);
    this.slacks.set(from, row.set(to, Math.max(slack, known ?? slack)));
    if (known === undefined && ++this.count > 2 * this.size) this.trim();
  }

  /** The legs that were kept, and whether those are all that were offered. */
  close(): { legs: Leg[]; isWhole: boolean } {
    this.trim();
    const legs = [...this.slacks].flatMap(([from, row]) => Array.from(row.keys(), (to) => ({ from, to })));
    return { legs, isWhole: this.threshold === undefined };
  }

  /** Drops all but `size` legs. */
  private trim(): void {
    if (this.count <= this.size) return;
    const slacks = new Float64Array(this.count);
    let at = 0;
    for (const row of this.slacks.values()) for (const slack of row.values()) slacks[at++] = slack;
    const threshold = slacks.sort()[this.count - this.size - 1];
    // Of the legs with just that slack, those that still fit stay.
    let tiesToKeep = slacks.lastIndexOf(threshold) - (this.count - this.size - 1);
    for (const row of this.slacks.values()) {
      row.forEach((slack, to) => {
        if (slack < threshold || (slack === threshold && tiesToKeep-- <= 0)) row.delete(to);
      });
    }
    [this.count, this.threshold] = [this.size, threshold];
  }
}

/** Blocks that cover the legs. They hold spare cells only if all of them then stay within `maxCells`. */
export function packLegs(legs: Leg[], maxCells: number): Block<Site>[] {
  const targetsOf = new Map(legs.map(({ from }) => [from, new Set<Site>()]));
  for (const { from, to } of legs) targetsOf.get(from)!.add(to);
  const rows = Array.from(targetsOf, ([from, targets]) => ({ from, targets: [...targets] }));
  rows.sort((a, b) => b.targets.length - a.targets.length);
  const roomy = mergeRows(rows, (wanted) => SPARE_CELLS + SPARE_PER_LEG * wanted);
  return roomy.reduce((cells, block) => cells + cellsOf(block), 0) <= maxCells ? roomy : mergeRows(rows, () => 0);
}

/** Puts each row in the first block that then has no more spare cells than it may. */
function mergeRows(rows: { from: Site; targets: Site[] }[], spareFor: (wanted: number) => number): Block<Site>[] {
  const blocks: { sources: Site[]; targets: Set<Site>; wanted: number }[] = [];
  for (const { from, targets } of rows) {
    let block = blocks.find((block) => {
      const wanted = block.wanted + targets.length;
      const widest = (wanted + spareFor(wanted)) / (block.sources.length + 1);
      let width = block.targets.size;
      return targets.every((target) => (block.targets.has(target) ? width : ++width) <= widest);
    });
    if (block === undefined) blocks.push((block = { sources: [], targets: new Set(), wanted: 0 }));
    block.sources.push(from);
    block.wanted += targets.length;
    for (const target of targets) block.targets.add(target);
  }
  return blocks.map(({ sources, targets }) => ({ sources, targets: [...targets] }));
}
