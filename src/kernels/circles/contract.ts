/** `list` is the address of `length` points as layout.ts arranges them, and `result` that of a few floats. */
export interface CircleKernels {
  /** The weight of the points within the squared chord `outer` of the square that reaches `extent` from (x, y, z). */
  weighNear(list: number, length: number, x: number, y: number, z: number, extent: number, outer: number): number;
  /**
   * Moves those points to the front and returns how many they are, leaving out the weightless ones and those within
   * `inner` of every corner of the square. Writes the weight of the latter.
   */
  siftRing(
    list: number,
    length: number,
    x: number,
    y: number,
    z: number,
    extent: number,
    inner: number,
    outer: number,
    result: number,
  ): number;
  /** Puts the points in an order that looks random and is the same each time. */
  shufflePoints(list: number, length: number): void;
  /** Writes the centre of the smallest ball around the points. Returns 0 if they fit no open hemisphere, else 1. */
  smallestCircle(list: number, length: number, curvature: number, result: number): number;
  /**
   * Writes the nearest centre to (x, y, z) that has every point within the squared chord `reach`, and whose rim points
   * are at the squared chord `radius`. Returns 0 if there is none, else 1. On the sphere both hold only while the radius
   * and the answer's distance are under a quarter turn.
   */
  nearestCircle(
    list: number,
    length: number,
    x: number,
    y: number,
    z: number,
    radius: number,
    reach: number,
    curvature: number,
    result: number,
  ): number;
}
