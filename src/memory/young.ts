// V8 watches each literal and `new Array`. If many of the objects from one are alive at a collection, because a caller
// keeps results or a marking was under way, it makes all later ones in its old generation, and a query can take three
// times as long. It watches neither constructors nor a call of `Array`, so results and queued items come from those.

/** An array to be filled, which starts in the young generation whatever became of earlier ones. */
export function youngArray<Item>(length: number = 0): Item[] {
  return Array<Item>(length);
}
