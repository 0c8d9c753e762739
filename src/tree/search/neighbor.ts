// The results of the searches. Once a caller has kept many objects that one literal or `new Array` made, V8 puts all
// later ones straight into its old generation, and a query takes three times as long. It tracks neither form used here.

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

/** Makes a plain object, just like `{ id, distance }`. */
export const PlainNeighbor = setFields as unknown as new (id: number, distance: number) => Neighbor;

/** An array for results, to be filled. */
export function resultArray<Result>(length: number): Result[] {
  return Array<Result>(length);
}

/** Nearest first, and then the lower id. */
export function compareNeighbors(a: Neighbor, b: Neighbor): number {
  return a.distance - b.distance || a.id - b.id;
}
