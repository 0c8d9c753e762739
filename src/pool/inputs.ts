// Checks a call's inputs on the caller's thread, where errors can name them as the caller does, and copies them.
// The copy is not shared memory, which the garbage collector is in no hurry to free.
import { show } from '../checks/errors.js';
import type { Metric } from '../geometry/metric.js';
import { isFlat, readPositions } from '../geometry/positions.js';
import { allocating } from '../memory/heap.js';
import type { Inputs } from './protocol.js';

/** Positions, `each` to an input. The last input may have fewer. */
export function packBlocks(flat: Float64Array, each: number): Inputs {
  const starts = new Uint32Array(Math.ceil(flat.length / (2 * each)) + 1).map((_, i) =>
    Math.min(2 * each * i, flat.length),
  );
  return { coordinates: allocating(flat.byteLength, () => new Float64Array(flat)), starts };
}

/** Lists of positions, one to an input. */
export function packGroups(inputs: unknown, metric: Metric): Inputs {
  if (typeof inputs !== 'object' || inputs === null || !(Symbol.iterator in inputs) || isFlat(inputs)) {
    throw new TypeError(`inputs must be an array of groups, each a list of positions, got ${show(inputs)}.`);
  }
  // A generator may reuse one array for every group, so each is copied as it comes.
  const groups = Array.from(inputs as Iterable<unknown>, (group, i) => {
    const { coordinates } = readPositions(group, `inputs[${i}]`, metric);
    return isFlat(group) ? coordinates.slice() : coordinates;
  });
  const length = groups.reduce((sum, group) => sum + group.length, 0);
  const coordinates = allocating(8 * length, () => new Float64Array(length));
  const starts = new Uint32Array(groups.length + 1);
  groups.forEach((group, i) => {
    coordinates.set(group, starts[i]);
    starts[i + 1] = starts[i] + group.length;
  });
  return { coordinates, starts };
}

/** A copy of the inputs from `first` up to `end`. */
export function sliceInputs({ coordinates, starts, exclude }: Inputs, first: number, end: number): Inputs {
  return {
    coordinates: coordinates.slice(starts[first], starts[end]),
    starts: starts.subarray(first, end + 1).map((start) => start - starts[first]),
    exclude: exclude?.slice(starts[first] / 2, starts[end] / 2),
  };
}
