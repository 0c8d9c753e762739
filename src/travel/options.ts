// The arguments that all three queries share.
import { show } from '../checks/errors.js';
import { checkCount } from '../checks/values.js';
import { treeOf, type PointIndex } from '../tree/point-index.js';
import type { TreeView } from '../tree/view.js';

/** Counters that a query by travel time adds its work to. A missing counter starts at 0. */
export interface TravelStats {
  /** Sources × targets asked for. */
  cells?: number;
  /** Calls of the router's `matrix`. */
  requests?: number;
}

/** The options that every query by travel time takes, besides `filter`. */
export interface TravelOptions {
  /** Stops the query, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Milliseconds after which the best answer so far is returned. */
  timeLimit?: number;
  /** The most cells to ask for, after which the best answer so far is returned. The default is 50,000. */
  budget?: number;
  /** Grows by the cells and the requests. */
  stats?: TravelStats;
}

export const TRAVEL_OPTIONS = ['filter', 'signal', 'timeLimit', 'budget', 'stats'] as const;

export function checkTravelStats(stats: TravelStats = {}): Required<TravelStats> {
  if (typeof stats !== 'object' || stats === null) {
    throw new TypeError(`stats must be an object such as {}, got ${show(stats)}.`);
  }
  return Object.assign(stats, {
    cells: checkCount(stats.cells ?? 0, 'stats.cells'),
    requests: checkCount(stats.requests ?? 0, 'stats.requests'),
  });
}

/** A whole number from 0 up, or `Infinity`. */
export function checkCountOrAll(value: unknown, name: string): number {
  return value === Infinity ? value : checkCount(value, name);
}

/** The tree of an index on the globe. An empty index passes, since nothing has told it its metric. */
export function geoTreeOf(index: PointIndex, name: string): TreeView {
  const tree = treeOf(index, name);
  if (tree.metric.name === 'geo' || tree.size === 0) return tree;
  throw new RangeError(
    `${name} is planar, but travel times need longitudes and latitudes; build it with metric: 'geo'.`,
  );
}
