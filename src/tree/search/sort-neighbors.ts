// Sorts points by distance and then id. Distances around a place spread evenly, so buckets do it in about linear time.

/** Points as two columns. */
export interface NeighborColumns {
  readonly distances: Float64Array;
  readonly ids: Int32Array;
}

/** The first `length` points of the columns are an answer. */
export interface FoundNeighbors extends NeighborColumns {
  readonly length: number;
}

/** Spare columns, at least as long as those being sorted. */
export interface SortSpace extends NeighborColumns {
  readonly buckets: Int32Array;
}

const MAX_INSERTION_SORT = 24;

function insertionSort({ distances, ids }: NeighborColumns, from: number, to: number): void {
  for (let next = from + 1; next < to; next++) {
    const distance = distances[next];
    const id = ids[next];
    let at = next;
    for (; at > from && (distances[at - 1] > distance || (distances[at - 1] === distance && ids[at - 1] > id)); at--) {
      distances[at] = distances[at - 1];
      ids[at] = ids[at - 1];
    }
    distances[at] = distance;
    ids[at] = id;
  }
}

/** Orders a range into as many buckets as it has points, and splits each crowded bucket in turn. */
function distribute(points: NeighborColumns, space: SortSpace, from: number, to: number): void {
  const { distances, ids } = points;
  const { buckets } = space;
  let least = Infinity;
  let most = 0;
  for (let i = from; i < to; i++) {
    const distance = (space.distances[i] = distances[i]);
    space.ids[i] = ids[i];
    buckets[i] = 0;
    if (distance < least) least = distance;
    if (distance > most) most = distance;
  }
  if (least === most) return void ids.subarray(from, to).sort();

  // A distance is a square root, so `most − least` is far from underflow and the scale is finite.
  const scale = (to - from - 1) / (most - least);
  const crowded: number[] = [];
  for (let i = from; i < to; i++) buckets[from + (((distances[i] - least) * scale) | 0)]++;
  for (let bucket = from, start = from; bucket < to; bucket++) {
    const size = buckets[bucket];
    if (size > MAX_INSERTION_SORT) crowded.push(start, start + size);
    buckets[bucket] = start;
    start += size;
  }
  for (let i = from; i < to; i++) {
    const at = buckets[from + (((space.distances[i] - least) * scale) | 0)]++;
    distances[at] = space.distances[i];
    ids[at] = space.ids[i];
  }
  for (let i = 0; i < crowded.length; i += 2) distribute(points, space, crowded[i], crowded[i + 1]);
}

export function sortNeighbors(points: NeighborColumns, space: SortSpace, length: number): void {
  if (length > MAX_INSERTION_SORT) distribute(points, space, 0, length);
  insertionSort(points, 0, length);
}
