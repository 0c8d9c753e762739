import { inspect } from 'node:util';

const TOLERANCE = 1e-7;

/** Deep equality, with numbers equal up to rounding. Whole numbers, such as ids, must be the same. */
function agree(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b === 'number') {
    if (Number.isInteger(a) && Number.isInteger(b)) return false;
    return Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
  }
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([key, value]) => agree(value, Reflect.get(b, key)));
}

/** Throws unless the contenders gave the same answer to each query. A slow one may have answered only the first few. */
export function checkAgreement(what: string, answers: Map<string, unknown[]>): void {
  const [[judge, expected], ...others] = [...answers].sort(([, a], [, b]) => b.length - a.length);
  for (const [name, given] of others) {
    const query = given.findIndex((answer, i) => !agree(answer, expected[i]));
    if (query < 0) continue;
    const sides = `${judge} gave ${inspect(expected[query])}, but ${name} gave ${inspect(given[query])}`;
    throw new Error(`${what}: the answers to query ${query} differ. ${sides}.`);
  }
}
