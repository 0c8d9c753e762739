/** The position of the lowest set bit, as `ctz` gives it in WebAssembly. `bits` must not be 0. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
