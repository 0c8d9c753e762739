// What our own routers know beyond the `Router` interface. It tightens bounds, and every query is right without it.
import type { Router } from './router.js';

/** The routers that do not round to seconds, so that their bounds need no allowance for it. */
export const UNROUNDED_ROUTERS = new WeakSet<Router>();

/** For each source and target of a matrix, the seconds that the walk between it and its road loses on the top speed. */
export interface Delays {
  sources: number[];
  targets: number[];
}

/** By the matrix that a door-to-door router gave. By car, the walks are much of a short trip. */
export const DELAYS = new WeakMap<object, Delays>();
