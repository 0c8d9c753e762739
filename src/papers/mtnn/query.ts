// What the methods of Ma, Shekhar, Xiong and Zhang share: the arguments, the first upper bound and the loop over
// orders (Figure 2), and the R-tree traversal.
import { HereaboutsError } from '../../checks/errors.js';
import { addStats } from '../../checks/options.js';
import type { Box } from '../../geometry/box.js';
import type { PositionLike } from '../../geometry/positions.js';
import {
  readRequest,
  runUntil,
  toRoute,
  type Route,
  type RouteOptions,
  type RouteRequest,
  type TreeEntry,
} from '../../queries/route/request.js';
import type { PointIndex } from '../../tree/point-index.js';
import { childBox } from '../nwc/boxes.js';
import { planarTreeOf } from '../planar.js';
import { nearestStop } from './nearest-stop.js';

/** The options of `shortestRoute`, less an end and a partial order, which the paper lacks. */
export interface MtnnOptions extends Omit<RouteOptions, 'end' | 'order'> {
  /** `'any'` (the default) tries every order of the types, and `'fixed'` only the one given. */
  order?: 'any' | 'fixed';
}

export interface Place {
  x: number;
  y: number;
}

export interface Point extends Place, TreeEntry {}

export function distance(a: Place, b: Place): number {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  return Math.sqrt(dx * dx + dy * dy);
}

/** 10! is 3,628,800 orders. */
const MAX_UNORDERED_TYPES = 10;
const STEPS_PER_PAUSE = 2 ** 16;

/** One query, with the best route so far. */
export class MtnnQuery {
  readonly request: RouteRequest;
  /** q in the paper. */
  readonly start: Place;
  /** The current upper bound: the length of `stops`. */
  bound = Infinity;
  /** The point-to-point distances computed, which the cost model of section 4.2 predicts. */
  distanceCount = 0;
  private stops: TreeEntry[] = [];
  private readonly isFixed: boolean;
  private steps = 0;
  private pause = (): void => {};

  constructor(method: string, types: readonly PointIndex[], start: PositionLike, options: RouteOptions) {
    this.request = readRequest(types, start, options);
    this.start = this.request.start;
    this.isFixed = options.order === 'fixed';
    planarTreeOf(types[0], method, 'shortestRoute', 'types[0]');
    if (options.end !== undefined || Array.isArray(options.order)) {
      const lacking = options.end === undefined ? 'partial order' : 'end';
      throw new HereaboutsError('UNSUPPORTED', `${method} takes no ${lacking}; use shortestRoute.`);
    }
    if (!this.isFixed && types.length > MAX_UNORDERED_TYPES) {
      throw new HereaboutsError(
        'TOO_LARGE',
        `${method} tries every order, so it takes at most ${MAX_UNORDERED_TYPES} types, got ${types.length}; use shortestRoute.`,
      );
    }
  }

  /** Figure 2. `searchOrder` is its steps 2 and 3: it offers the routes, in one order, that beat the bound. */
  answer(searchOrder: (order: number[]) => void): Route | null {
    const types = [...this.request.trees.keys()];
    let lowerBound = this.takeGreedyRoute();
    if (this.bound === Infinity) return null;
    runUntil(this.request.deadline, (pause) => {
      this.pause = pause;
      pause();
      if (this.isFixed) searchOrder(types);
      else forEachOrder(types, 0, searchOrder);
      lowerBound = this.bound;
    });
    return toRoute(this.request, this.stops, this.bound, lowerBound);
  }

  /** Section 3.1: goes to the nearest point of each type in turn. Returns a lower bound, the length of the first leg. */
  private takeGreedyRoute(): number {
    const stops: TreeEntry[] = [];
    let from = this.request.start;
    let length = 0;
    let lowerBound = 0;
    for (const type of this.request.trees.keys()) {
      const found = nearestStop(this.request, from, type);
      if (found === undefined) return Infinity;
      if (type === 0 && found.isNearest) lowerBound = found.distance;
      stops.push(found.stop);
      length += found.distance;
      from = found.stop;
    }
    this.offer(stops, length);
    return lowerBound;
  }

  offer(stops: TreeEntry[], length: number): void {
    if (length >= this.bound) return;
    this.stops = [...stops];
    this.bound = length;
  }

  /** Notes some work, and now and then looks at the time limit. */
  step(count: number): void {
    this.steps += count;
    if (this.steps < STEPS_PER_PAUSE) return;
    this.steps = 0;
    this.pause();
  }

  countDistances(count: number): void {
    this.distanceCount += count;
    this.step(count);
  }

  /** Visits the leaves of a type whose rectangles, and their ancestors', pass a test. */
  forEachLeaf(type: number, passes: (box: Box) => boolean, visit: (leaf: number, box: Box) => void): void {
    const tree = this.request.trees[type];
    const descend = (node: number, box: Box): void => {
      if (!passes(box)) return;
      if (tree.isLeaf(node)) return visit(node, box);
      addStats(this.request.stats, 1, 0);
      this.step(tree.count(node));
      for (let slot = 0; slot < tree.count(node); slot++) descend(tree.child(node, slot), childBox(tree, node, slot));
    };
    descend(tree.root, tree.box(tree.root));
  }

  /** Appends to `points` those of a leaf that `passes` and the filter accept. */
  readLeaf(type: number, node: number, passes: (x: number, y: number) => boolean, points: Point[] = []): Point[] {
    const { trees, filter, stats } = this.request;
    const tree = trees[type];
    const count = tree.count(node);
    addStats(stats, 1, count);
    this.step(count);
    for (let slot = 0; slot < count; slot++) {
      const x = tree.x(node, slot);
      const y = tree.y(node, slot);
      if (passes(x, y) && (filter === undefined || filter(tree.id(node, slot), type)))
        points.push({ type, node, slot, x, y });
    }
    return points;
  }
}

/** Visits every arrangement of the types from position `from` on. */
function forEachOrder(order: number[], from: number, visit: (order: number[]) => void): void {
  if (from === order.length) return visit(order);
  for (let at = from; at < order.length; at++) {
    [order[from], order[at]] = [order[at], order[from]];
    forEachOrder(order, from + 1, visit);
    [order[from], order[at]] = [order[at], order[from]];
  }
}
