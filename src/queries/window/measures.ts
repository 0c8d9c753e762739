import { windowsAround, type WindowSpace } from '../../geometry/window-space.js';
import { boundsOf, type Candidate } from './candidates.js';

/** The least, greatest or mean distance to a group's points, or the distance to the nearest window that holds them. */
export type WindowMeasure = 'min' | 'max' | 'mean' | 'window';

export const MEASURES: readonly WindowMeasure[] = ['min', 'max', 'mean', 'window'];

/** How the keys of a group's points combine. */
export type Aggregate = 'min' | 'max' | 'mean';

/** A measure, as a key for each point whose aggregate over a group is at most the group's distance. */
export interface Measure {
  readonly name: WindowMeasure;
  readonly aggregate: Aggregate;
  pointKey(x: number, y: number): number;
  /** At most the key of any point in the box. */
  boxKey(minX: number, minY: number, maxX: number, maxY: number): number;
  distance(group: readonly Candidate[]): number;
}

/** The aggregate of the first `count` keys of a sorted list. */
export function combineKeys(aggregate: Aggregate, sorted: readonly Candidate[], count: number = sorted.length): number {
  if (aggregate !== 'mean') return sorted[aggregate === 'min' ? 0 : count - 1].key;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += sorted[i].key;
  return sum / count;
}

export function createMeasure(name: WindowMeasure, space: WindowSpace): Measure {
  return name === 'window' ? new NearestWindow(space) : new PointDistances(name, space);
}

/** The key is the point's distance, and the aggregate is the group's distance itself. */
class PointDistances implements Measure {
  readonly aggregate: Aggregate;

  constructor(
    readonly name: Aggregate,
    private readonly space: WindowSpace,
  ) {
    this.aggregate = name;
  }

  pointKey(x: number, y: number): number {
    return this.space.distanceTo(x, y);
  }

  boxKey(minX: number, minY: number, maxX: number, maxY: number): number {
    return this.space.distanceToBox(minX, minY, maxX, maxY);
  }

  distance(group: readonly Candidate[]): number {
    return combineKeys(this.aggregate, group);
  }
}

/** The key is the distance to the nearest window that holds the point. The group's window is no nearer than any. */
class NearestWindow implements Measure {
  readonly name = 'window';
  readonly aggregate = 'max';

  constructor(private readonly space: WindowSpace) {}

  pointKey(x: number, y: number): number {
    return this.boxKey(x, y, x, y);
  }

  boxKey(minX: number, minY: number, maxX: number, maxY: number): number {
    const { space } = this;
    const { width, height } = space;
    const distance = space.distanceToBox(minX - width, minY - height, maxX + width, maxY + height);
    // Points that share a window with the query would all tie at 0. Negative keys put the nearest of them first.
    return distance > 0 ? distance : -1 / space.distanceToBox(minX, minY, maxX, maxY);
  }

  distance(group: readonly Candidate[]): number {
    return this.space.distanceToBox(...windowsAround(boundsOf(group), this.space));
  }
}
