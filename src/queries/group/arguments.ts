// The arguments of the group queries, checked.
import { Deadline } from '../../checks/deadline.js';
import { show } from '../../checks/errors.js';
import { checkStats, type QueryOptions } from '../../checks/options.js';
import { checkChoice, checkCount, checkNumber, isUsableNumber } from '../../checks/values.js';
import { readPositions, type PositionList } from '../../geometry/positions.js';
import { MAX, MIN, SUM } from '../../kernels/group/layout.js';
import { checkFilter, type TreeView } from '../../tree/view.js';
import type { Members } from './members.js';

/** How the members' distances make one: their total, the farthest member's, or the nearest member's. */
export type Aggregate = 'sum' | 'max' | 'min';

/** The options of `groupNearest`. */
export interface GroupOptions extends QueryOptions {
  /** How many points to find. The default is 1. */
  k?: number;
  /** The default is `'sum'`. */
  aggregate?: Aggregate;
  /** A positive number for each member, which multiplies its distances. */
  weights?: ArrayLike<number>;
}

/** What every search for a group is given, apart from the members. */
export interface GroupQuery extends QueryOptions {
  tree: TreeView;
  k: number;
  /** `SUM`, `MAX` or `MIN`. */
  fold: number;
  /** A group query has no `timeLimit`, but the pool may stop it. */
  deadline: Deadline;
  /** The most nodes that a best-first search may queue. */
  maxWaiting: number;
}

/** About 700 MB of queued nodes. Only a tree of as many leaves can reach it. */
const MAX_WAITING = 2 ** 20;

const FOLDS = { sum: SUM, max: MAX, min: MIN };
const AGGREGATES = Object.keys(FOLDS) as Aggregate[];

export function checkQuery(tree: TreeView, { k = 1, aggregate = 'sum', filter, stats }: GroupOptions): GroupQuery {
  return {
    tree,
    k: checkCount(k, 'k'),
    fold: FOLDS[checkChoice(aggregate, 'aggregate', AGGREGATES)],
    filter: checkFilter(filter, tree),
    stats: checkStats(stats),
    deadline: new Deadline(),
    maxWaiting: MAX_WAITING,
  };
}

/** Whether the answer is `[]` whatever the group. */
export function findsNothing({ tree, k }: GroupQuery): boolean {
  return k === 0 || tree.size === 0;
}

export function checkGroupSize(size: number, name: string): void {
  if (size === 0) throw new RangeError(`${name} is empty; a group needs at least one position.`);
}

export function readMembers(tree: TreeView, group: PositionList, weights?: ArrayLike<number>): Members {
  const { coordinates } = readPositions(group, 'group', tree.metric);
  checkGroupSize(coordinates.length, 'group');
  if (weights !== undefined) checkWeights(weights, coordinates.length / 2);
  return { coordinates, weights };
}

function checkWeights(weights: ArrayLike<number>, size: number): void {
  if (typeof weights !== 'object' || typeof weights?.length !== 'number') {
    throw new TypeError(`weights must be an array with a number for each member, got ${show(weights)}.`);
  }
  if (weights.length !== size) {
    throw new RangeError(`weights must have one number for each member: ${size}, got ${weights.length}.`);
  }
  for (let i = 0; i < size; i++) {
    if (isUsableNumber(weights[i]) && weights[i] > 0) continue;
    const weight = checkNumber(weights[i], `weights[${i}]`);
    throw new RangeError(`weights[${i}] must be above 0, got ${weight}; to ignore a member, leave it out.`);
  }
}
