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
