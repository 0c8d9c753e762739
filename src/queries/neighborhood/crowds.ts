// Points that almost coincide have circles that run side by side, so thousands of cells along them are almost equally
// near. One bound settles them all: no circle is nearer than the farthest point that it needs, less the radius.
import { Cell } from '../../geometry/circle-space.js';
import { chordSquared, type Vector } from '../../geometry/vector.js';
import { projectOnRim, rimX, rimY, rimZ } from '../../geometry/rims.js';
import type { PointList } from '../circles/point-list.js';
import type { Search } from './search.js';
import type { SubtreePoints } from './subtree-points.js';
import type { Reach } from './reach.js';

/** A cell is tested after this many stalls, and again after each `SHARED_LEVELS` more. */
const FIRST_STALLS = 8;
/** Cells with the same subtrees share a bound if they have an ancestor this many levels up. */
const SHARED_LEVELS = 4;

interface Crowd {
  /** No centre that holds enough of the crowd is nearer to the query. */
  readonly bound: number;
  /** A centre at that distance that does, if there is one. */
  readonly center?: Vector;
}

/** Quickselect: the point that brings the weight nearest to the query up to `needed`, if there is that much. */
function selectNearest(search: Search, list: PointList, length: number, needed: number): Vector | undefined {
  const { query } = search;
  while (length > 0) {
    search.spend(4 * length);
    const pivot = list.vector(length >> 1);
    const squared = chordSquared(pivot, query);
    const margin = Number.EPSILON * squared + 1e-300;
    if (list.weighNear(length, query, 0, squared - margin) >= needed) {
      length = list.sift(length, query, 0, -1, squared - margin);
      continue;
    }
    length = list.sift(length, query, 0, squared + margin, Infinity);
    needed -= list.innerWeight;
    if (needed <= 0) return pivot;
  }
  return undefined;
}

function measureCrowd(search: Search, list: PointList, area: Cell, needed: number): Crowd {
  const { metric, space, query } = search;
  // A leaf may mix the crowd with points from far away, which would loosen the bound.
  const length = list.sift(list.length, area, area.extent, -1, search.outerSquared(area));
  const last = selectNearest(search, list, length, needed);
  if (last === undefined) return { bound: Infinity };

  const distance = metric.distance(query, last);
  const bound = distance - search.radius - space.rounding(last, distance);
  projectOnRim(last.x, last.y, last.z, query.x, query.y, query.z, search.radiusSquared, search.curvature);
  const center = { x: rimX, y: rimY, z: rimZ };
  return search.weighCircle(list, length, center) >= needed ? { bound, center } : { bound };
}

export class Crowds {
  private readonly known = new Map<string, Crowd>();

  constructor(
    private readonly search: Search,
    private readonly points: SubtreePoints,
  ) {}

  /** Whether a crowd shows that nothing in the cell beats the best by more than the tolerance. */
  settle(reach: Reach): boolean {
    if (reach.stalls < FIRST_STALLS || reach.stalls % SHARED_LEVELS !== 0) return false;
    const { search } = this;
    const { bound, center } = this.crowdOf(reach);
    if (center !== undefined && search.testFor(reach.cell)(center.x, center.y, center.z)) search.offer(center);
    return bound * (1 + 4 * Number.EPSILON) + search.tolerance(reach.cell) >= search.bestDistance;
  }

  private crowdOf(reach: Reach): Crowd {
    const { search } = this;
    const { cell, needed, subtrees } = reach;
    const halfSide = cell.halfSide * 2 ** SHARED_LEVELS;
    const [u, v] = [cell.u, cell.v].map((at) => (2 * Math.floor(at / (2 * halfSide)) + 1) * halfSide);
    const key = [cell.face, u, v, halfSide, needed, subtrees].join();
    let crowd = this.known.get(key);
    if (crowd === undefined) {
      const ancestor = new Cell().place(search.space, search.query, cell.face, u, v, halfSide);
      crowd = this.points.withList(reach, (list) => measureCrowd(search, list, ancestor, needed));
      this.known.set(key, crowd);
    }
    return crowd;
  }
}
