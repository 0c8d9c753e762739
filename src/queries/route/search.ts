// The exact search. It solves a relaxation, which gives a lower bound, and completes its route, which gives an upper
// one. Then it tightens the relaxation, by a type or by smaller balls, and goes round again until the bounds meet.
import { Completer } from './completion.js';
import type { Incumbent } from './incumbent.js';
import { Relaxation } from './relaxation.js';
import type { RouteRequest } from './request.js';
import type { Room } from './room.js';
import type { Sites } from './sites.js';

/** A sweep that adds a type opens the balls whose radius is above this share of the gap between the bounds. */
const RADIUS_WITH_NEW_TYPE = 0.7;
/** Any other opens those above this share of the gap, or of the largest ball on the last route if that is less. */
const RADIUS_OF_GAP = 0.5;
const RADIUS_OF_LARGEST = 0.6;
/** The next type is added once balls account for less than this share of the gap. */
const BALL_SHARE = 0.8;
/** From this many labels on, a better upper bound saves more than it costs. */
const WORTH_POLISHING = 500;

export interface Progress {
  /** No route through the sites is shorter, unless the incumbent is. */
  lowerBound: number;
}

/** Makes `best` at least as short as any route through the sites. `pause` may throw, so it notes its `progress`. */
export function closeGap(
  request: RouteRequest,
  sites: Sites,
  room: Room,
  best: Incumbent,
  progress: Progress,
  pause: () => void,
): void {
  const completer = Completer.begin(request, sites, best);
  if (completer === undefined) return;
  progress.lowerBound = Math.max(progress.lowerBound, completer.lowerBound);
  const relaxation = new Relaxation(request, sites, room);
  let newType = completer.dearestType(0);
  let maxRadius = RADIUS_WITH_NEW_TYPE * (best.distance - progress.lowerBound);
  while (progress.lowerBound < best.limit) {
    pause();
    const solution = relaxation.tighten(newType, maxRadius, best.limit, pause);
    if (solution === undefined) return;
    const { route, lowerBound, labelCount } = solution;
    progress.lowerBound = Math.max(progress.lowerBound, lowerBound);
    request.afterSweep?.(labelCount);
    let largestRadius = 0;
    for (let at = 1; at < route.length - 1; at++) largestRadius = Math.max(largestRadius, sites.radiusOf(route[at]));
    const ballLoss = completer.complete(route, relaxation.present) - lowerBound;
    if (labelCount >= WORTH_POLISHING) completer.polish(pause);

    const gap = best.distance - lowerBound;
    newType = largestRadius > 0 && ballLoss > BALL_SHARE * gap ? undefined : completer.dearestType(relaxation.present);
    if (newType !== undefined) maxRadius = RADIUS_WITH_NEW_TYPE * gap;
    else maxRadius = Math.min(RADIUS_OF_GAP * gap, RADIUS_OF_LARGEST * largestRadius);
  }
}
