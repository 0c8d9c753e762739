// PLUB, section 3 of Ma, Shekhar, Xiong and Zhang: prunes sequences of leaves before it looks at their points.
import { checkOptions } from '../../checks/options.js';
import { checkChoice } from '../../checks/values.js';
import type { Box } from '../../geometry/box.js';
import type { PositionLike } from '../../geometry/positions.js';
import { ROUTE_OPTIONS, type Route, type RouteOptions } from '../../queries/route/request.js';
import type { PointIndex } from '../../tree/point-index.js';
import { mindist, pointBox } from '../gnn/boxes.js';
import { MtnnQuery, type MtnnOptions, type Point } from './query.js';
import { SUBSET_SEARCHES, type SubsetSearch } from './subset-searches.js';

/** The options of `plub`. */
export interface PlubOptions extends MtnnOptions {
  /** The default is `'rlord'`, as in the paper's experiments. */
  subsetSearch?: SubsetSearch;
}

interface Page {
  leaf: number;
  box: Box;
  /** Read when the page is first in a candidate sequence. */
  points?: Point[];
}

export class Plub {
  /** For each type, the leaves that meet the circle of the first upper bound, nearest first. */
  pages: Page[][] = [];
  /** The candidate sequences that reached the subset search. */
  sequenceCount = 0;
  private readonly origin: Box;

  constructor(
    private readonly query: MtnnQuery,
    private readonly subsetSearch: SubsetSearch,
  ) {
    this.origin = pointBox(query.start.x, query.start.y);
  }

  answer(): Route | null {
    return this.query.answer((order) => {
      if (this.pages.length === 0) this.pages = order.map((_, type) => this.findPages(type));
      this.extend(order, [], this.origin, 0);
    });
  }

  private findPages(type: number): Page[] {
    const { query, origin } = this;
    const pages: Page[] = [];
    query.forEachLeaf(
      type,
      (box) => mindist(origin, box) < query.bound,
      (leaf, box) => pages.push({ leaf, box, points: undefined }),
    );
    return pages.sort((a, b) => mindist(origin, a.box) - mindist(origin, b.box));
  }

  /**
   * Section 3.2, depth first, so that each subset search can lower the bound for the rest. The paper calls `length` the
   * longest route through the pages, but the proof in section 3.4 needs the sum of their least distances.
   */
  private extend(order: number[], sequence: Page[], last: Box, length: number): void {
    const { query } = this;
    if (sequence.length === order.length) return this.searchSequence(order, sequence);
    const pages = this.pages[order[sequence.length]];
    query.step(pages.length);
    for (const page of pages) {
      const longer = length + mindist(last, page.box);
      if (longer >= query.bound) continue;
      sequence.push(page);
      this.extend(order, sequence, page.box, longer);
      sequence.pop();
    }
  }

  private searchSequence(order: number[], sequence: Page[]): void {
    const { query } = this;
    this.sequenceCount++;
    const subsets = sequence.map((page, at) => (page.points ??= query.readLeaf(order[at], page.leaf, () => true)));
    SUBSET_SEARCHES[this.subsetSearch](query, subsets);
  }
}

/**
 * `shortestRoute` by PLUB, on planar indexes. The sequences of leaves can grow exponentially with the number of types.
 * Unless the order is fixed, it runs for every order of at most 10 types.
 */
export function plub(types: readonly PointIndex[], start: PositionLike, options?: PlubOptions): Route | null {
  const checked = checkOptions<RouteOptions & { subsetSearch?: SubsetSearch }>(options, [
    ...ROUTE_OPTIONS,
    'subsetSearch',
  ]);
  const { subsetSearch = 'rlord' } = checked;
  checkChoice(subsetSearch, 'subsetSearch', Object.keys(SUBSET_SEARCHES));
  return new Plub(new MtnnQuery('plub', types, start, checked), subsetSearch).answer();
}
