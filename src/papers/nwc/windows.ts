// Algorithm 1, lines 17 to 26: the windows that one point generates, and the best group in them.
import { farEdge } from '../../kernels/window/cuts.js';
import { byKey, type Candidate } from '../../queries/window/candidates.js';
import { combineKeys } from '../../queries/window/measures.js';
import type { WindowRequest } from '../../queries/window/request.js';
import type { Sharing } from '../../queries/window/sharing.js';
import { sideOf } from './regions.js';

/** The best group of one round so far: the paper's objs and dist_best. */
export class BestGroup {
  group: Candidate[] | undefined;
  distance = Infinity;

  constructor(
    private readonly request: WindowRequest,
    private readonly sharing: Sharing,
  ) {}

  /** Tries each window with (x, y) on a vertical edge and a point of its search region on a horizontal one. */
  tryWindows(x: number, y: number, region: Candidate[]): void {
    const { space, count, deadline } = this.request;
    const sideX = sideOf(x, 0, this.request);
    const sideY = sideOf(y, 1, this.request);
    const points = region.filter((point) => sideX * (x - point.x) <= space.width);
    points.sort((a, b) => {
      deadline.throwIfPassed();
      return byKey(a, b);
    });
    if (!this.mayImprove(this.sharing.shortlist(points).points)) return;

    // Heights are measured away from the query, so all four quadrants read as the first.
    const heights = Float64Array.from(points, (point) => sideY * point.y).sort();
    for (let top = count - 1; top < heights.length; top++) {
      const edge = heights[top];
      if (edge < sideY * y || edge === heights[top + 1]) continue;
      if (edge - sideY * y > space.height || this.windowDistance(x, sideY * edge) >= this.distance) break;
      const isQualified = edge - heights[top - count + 1] <= space.height;
      if (!isQualified) continue;
      deadline.throwIfPassed();
      const holds = (point: Candidate): boolean => sideY * point.y <= edge && edge - sideY * point.y <= space.height;
      this.tryWindow(this.sharing.shortlist(points, holds).points);
    }
  }

  /** MINDIST to the window whose corner farthest from the query is (x, y). */
  private windowDistance(x: number, y: number): number {
    const { space } = this.request;
    return space.distanceToBox(
      farEdge(x, -space.width),
      farEdge(y, -space.height),
      farEdge(x, space.width),
      farEdge(y, space.height),
    );
  }

  private mayImprove(shortlist: readonly Candidate[]): boolean {
    const { measure, count } = this.request;
    return shortlist.length >= count && combineKeys(measure.aggregate, shortlist, count) < this.distance;
  }

  /** The paper takes a window's nearest points. Definition 3 needs the nearest that the earlier groups allow. */
  private tryWindow(shortlist: Candidate[]): void {
    const { measure } = this.request;
    const group = this.mayImprove(shortlist) && this.sharing.choose(shortlist, measure.aggregate);
    const distance = group ? measure.distance(group) : Infinity;
    if (group && distance < this.distance) [this.group, this.distance] = [group, distance];
  }
}
