// A full JavaScript heap ends the process, so a search stops well before it could fill one.
import { HereaboutsError } from './errors.js';

/** The most `{ id, distance }` objects that a search holds: about 500 MB. */
export const MAX_NEIGHBORS = 2 ** 23;
/** The most ids that a search returns: about 500 MB. */
export const MAX_IDS = 2 ** 26;

/** Throws `TOO_LARGE` if a search would hold more than `cap` of some `things`. */
export function checkCap(count: number, cap: number, things: string, cure: string): void {
  if (count > cap) throw new HereaboutsError('TOO_LARGE', `The search would hold over ${cap} ${things}; ${cure}.`);
}
