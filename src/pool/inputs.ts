// Checks a call's inputs on the caller's thread, where errors can name them as the caller does, and shares a copy.
import { show } from '../checks/errors.js';
import type { Metric } from '../geometry/metric.js';
import { isFlat, readPositions } from '../geometry/positions.js';
import { allocating } from '../kernels/heap.js';
import type { Inputs } from './protocol.js';

export function sharedBytes(byteLength: number): SharedArrayBuffer {
  return allocating(byteLength, () => new SharedArrayBuffer(byteLength));
}

/** Positions, `each` to an input. The last input may have fewer. */
export function shareBlocks(flat: Float64Array, each: number): Inputs {
  const coordinates = new Float64Array(sharedBytes(flat.byteLength));
  coordinates.set(flat);
  const starts = new Uint32Array(sharedBytes(4 * (Math.ceil(flat.length / (2 * each)) + 1)));
  for (let i = 0; i < starts.length; i++) starts[i] = Math.min(2 * each * i, flat.length);
  return { coordinates, starts };
}

/** Lists of positions, one to an input. */
export function shareGroups(inputs: unknown, metric: Metric): Inputs {
  if (typeof inputs !== 'object' || inputs === null || !(Symbol.iterator in inputs) || isFlat(inputs)) {
    throw new TypeError(`inputs must be an array of groups, each a list of positions, got ${show(inputs)}.`);
  }
  // A generator may reuse one array for every group, so each is copied as it comes.
  const groups = Array.from(inputs as Iterable<unknown>, (group, i) => {
    const { coordinates } = readPositions(group, `inputs[${i}]`, metric);
    return isFlat(group) ? coordinates.slice() : coordinates;
  });
  const coordinates = new Float64Array(sharedBytes(groups.reduce((sum, group) => sum + group.byteLength, 0)));
  const starts = new Uint32Array(sharedBytes(4 * (groups.length + 1)));
  groups.forEach((group, i) => {
    coordinates.set(group, starts[i]);
    starts[i + 1] = starts[i] + group.length;
  });
  return { coordinates, starts };
}
