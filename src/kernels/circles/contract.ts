/** `search`, `cell`, `list` and `result` are the addresses of the records and lists that layout.ts arranges. */
export interface CircleKernels {
  /**
   * Writes at `to` the entries whose circles may cross the cell, and returns how many they are, or `NO_ROOM` if that
   * takes memory beyond `end`. A subtree whose spread is over `openShare` of the cell's gives way to its children.
   */
  narrowList(
    search: number,
    tree: number,
    cell: number,
    list: number,
    length: number,
    to: number,
    end: number,
    openShare: number,
    flags: number,
  ): number;
  /**
   * Writes at `quarters`, nearest first, the quarters of a cell in which a centre may hold `needed` of the list's
   * weight, and returns how many they are. It uses room for four cells, and reads only the square of `cell`.
   */
  splitCell(search: number, cell: number, list: number, length: number, needed: number, quarters: number): number;
  /** The weight that the circle around `center` holds, of a list whose spreads are all 0. */
  weighCircle(search: number, center: number, list: number, length: number): number;
  /**
   * Tries the candidates in the cell's ball that lie on the rims of the entries `from` to `to` − 1, of a list whose
   * spreads are all 0. If any is nearer than `bestDistance` and holds `needed`, it writes the nearest and returns 1.
   */
  tryCandidates(
    search: number,
    cell: number,
    list: number,
    length: number,
    needed: number,
    from: number,
    to: number,
    bestDistance: number,
  ): number;

  /** Puts the points in an order that looks random and is the same each time. */
  shufflePoints(list: number, length: number): void;
  /** Writes the centre of the smallest ball around the points. Returns 0 if they fit no open hemisphere, else 1. */
  smallestCircle(list: number, length: number, curvature: number, result: number): number;
  /**
   * Writes the nearest centre to (x, y, z) that has every point within the squared chord `tolerantSquared`,
   * and whose rim points are at `radiusSquared`. Returns 0 if there is none, else 1. On the sphere both hold only while
   * the radius and the answer's distance are under a quarter turn.
   */
  nearestCircle(
    list: number,
    length: number,
    x: number,
    y: number,
    z: number,
    radiusSquared: number,
    tolerantSquared: number,
    curvature: number,
    result: number,
  ): number;
}
