import { checkCap, MAX_NEIGHBORS } from '../../checks/caps.js';
import { youngArray } from '../../memory/young.js';

/** A point that a query found. */
export interface Neighbor {
  id: number;
  /** In the units of the index: metres under `geo`. */
  distance: number;
}

function setFields(this: Neighbor, id: number, distance: number): void {
  this.id = id;
  this.distance = distance;
}
setFields.prototype = Object.prototype;

/** Makes a plain object, just like `{ id, distance }`. memory/young.ts says why it is no literal. */
export const PlainNeighbor = setFields as unknown as new (id: number, distance: number) => Neighbor;

/** Nearest first, and then the lower id. */
export function compareNeighbors(a: Neighbor, b: Neighbor): number {
  return a.distance - b.distance || a.id - b.id;
}

/** An answer as the first `length` slots of two columns. */
export interface FoundNeighbors {
  readonly distances: Float64Array;
  readonly ids: Int32Array;
  readonly length: number;
}

/** An answer as callers get it. `cure` ends the error for one that is too long. */
export function toNeighbors({ distances, ids, length }: FoundNeighbors, cure: string): Neighbor[] {
  checkCap(length, MAX_NEIGHBORS, 'points', cure);
  const neighbors = youngArray<Neighbor>(length);
  for (let rank = 0; rank < length; rank++) neighbors[rank] = new PlainNeighbor(ids[rank], distances[rank]);
  return neighbors;
}
