/** The whole of a heap, as a twin sees it. A byte address becomes an index through `>>> 3` or `>>> 2`. */
export interface Views {
  readonly f64: Float64Array;
  readonly i32: Int32Array;
}
