import { Deadline } from '../../checks/deadline.js';
import { show } from '../../checks/errors.js';
import { checkOptions, checkStats, type Filter, type QueryOptions, type Stats } from '../../checks/options.js';
import { checkLimit } from '../../checks/values.js';
import { readPositions, type PositionList } from '../../geometry/positions.js';
import { treeOf, type PointIndex } from '../../tree/point-index.js';
import { checkFilter, checkUnchanged, type TreeView } from '../../tree/view.js';

/** The options of `assignNearest`. */
export interface AssignmentOptions extends QueryOptions {
  /** The most clients that a facility takes: a whole number from 0 up, or `Infinity`. A function gets a facility's id. */
  capacity: number | ((id: number) => number);
  /** The farthest that a client may be from its facility, inclusive: metres under `geo`. */
  maxDistance?: number;
  /** Milliseconds after which the search throws `TIMEOUT`. */
  timeLimit?: number;
}

/** Who goes where. Distances are straight-line, in the index's units: metres under `geo`. */
export interface Assignment {
  /** Each client's facility, or −1 if the client is left out. */
  ids: Int32Array;
  /** Each client's distance to its facility, or `Infinity` if the client is left out. */
  distances: Float64Array;
  /** The sum of the distances of the clients who are served. */
  distance: number;
  /** How many clients are left out. */
  unassigned: number;
}

/** The checked arguments. */
export interface Request {
  tree: TreeView;
  /** The clients' positions, flat. */
  coordinates: Float64Array;
  capacityOf: (id: number) => number;
  filter: Filter | undefined;
  maxDistance: number;
  deadline: Deadline;
  stats: Stats | undefined;
}

const OPTIONS = ['capacity', 'maxDistance', 'filter', 'timeLimit', 'stats'] as const;

function isCapacity(value: unknown): value is number {
  return value === Infinity || (Number.isInteger(value) && (value as number) >= 0);
}

function badCapacity(value: unknown, rule: string): Error {
  const cure = typeof value === 'string' ? '; convert text with Number()' : '';
  return new (typeof value === 'number' ? RangeError : TypeError)(`${rule}, got ${show(value)}${cure}.`);
}

function checkCapacity(capacity: unknown, tree: TreeView, deadline: Deadline): (id: number) => number {
  if (isCapacity(capacity)) return () => capacity;
  if (typeof capacity !== 'function') {
    throw badCapacity(capacity, 'capacity must be a whole number from 0 up, Infinity, or a function that gives one');
  }
  const { version } = tree;
  return (id) => {
    deadline.throwIfPassed();
    const value: unknown = capacity(id);
    checkUnchanged(tree, version);
    if (isCapacity(value)) return value;
    throw badCapacity(value, `capacity(${id}) must return a whole number from 0 up, or Infinity`);
  };
}

export function readRequest(facilities: PointIndex, clients: PositionList, options: AssignmentOptions): Request {
  const tree = treeOf(facilities, 'facilities');
  const given = checkOptions(options, OPTIONS);
  const deadline = new Deadline(given.timeLimit);
  return {
    tree,
    coordinates: readPositions(clients, 'clients', tree.metric).coordinates,
    capacityOf: checkCapacity(given.capacity, tree, deadline),
    filter: checkFilter(given.filter, tree, deadline),
    maxDistance: checkLimit(given.maxDistance, 'maxDistance'),
    deadline,
    stats: checkStats(given.stats),
  };
}
