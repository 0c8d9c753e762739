/** TypeScript and AssemblyScript both compile this file. */
export function clamp(value: number, low: number, high: number): number {
  return value > high ? high : value < low ? low : value;
}
