// Checks of the ids that a caller gives.
import { show } from '../checks/errors.js';
import { checkCount, isTypedArray } from '../checks/values.js';

/** Ids are below this. */
export const ID_LIMIT = 2 ** 31;

/** The id of a new point. */
export function checkNewId(id: unknown, name: string): number {
  return checkCount(id, name, 0, ID_LIMIT - 1) | 0;
}

/** A copy of a list of `count` ids, none below `least`. */
function readIdList(list: unknown, name: string, count: number, least: number): Int32Array<ArrayBuffer> {
  if (!Array.isArray(list) && !isTypedArray(list)) {
    throw new TypeError(`${name} must be an array with an id for each point, got ${show(list)}.`);
  }
  if (list.length !== count) {
    throw new RangeError(`${name} must have an id for each of the ${count} points, got ${list.length}.`);
  }
  const ids = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const id: unknown = list[i];
    const isValid = typeof id === 'number' && id === (id | 0) && id >= least;
    ids[i] = isValid ? id : checkCount(id, `${name}[${i}]`, least, ID_LIMIT - 1);
  }
  return ids;
}

/** The `exclude` option of a batch, if given. −1, which pads a batch's rows, leaves out nothing. */
export function readExclude(list: unknown, count: number): Int32Array<ArrayBuffer> | undefined {
  return list === undefined ? undefined : readIdList(list, 'exclude', count, -1);
}

/** The `ids` option, if given. */
export function readOwnIds(list: unknown, count: number): Int32Array | undefined {
  if (list === undefined) return undefined;
  const ids = readIdList(list, 'ids', count, 0);
  const id = findBadId(ids, idAbove(ids));
  if (id === undefined) return ids;
  const first = ids.indexOf(id);
  throw new RangeError(`ids must all differ, but ids[${first}] and ids[${ids.indexOf(id, first + 1)}] are both ${id}.`);
}

/** The least id that is above all of these. */
export function idAbove(ids: Int32Array): number {
  let most = -1;
  for (let i = 0; i < ids.length; i++) most = Math.max(most, ids[i]);
  return most + 1;
}

/** An id that occurs twice, or that is not from 0 to below `end`. */
export function findBadId(ids: Int32Array, end: number): number | undefined {
  // A bit for each possible id is fastest, unless the ids are so sparse that sorting them takes less memory.
  if (end > 32 * ids.length) {
    const sorted = ids.slice().sort();
    return sorted.find((id, i) => id < 0 || id >= end || id === sorted[i + 1]);
  }
  const seen = new Int32Array(Math.ceil(end / 32));
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    if (id < 0 || id >= end || seen[id >> 5] & (1 << id)) return id;
    seen[id >> 5] |= 1 << id;
  }
  return undefined;
}
