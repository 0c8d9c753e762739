// What the experiments of the two papers on group queries share.
import { groupInSquare, seeded, times, toPairs, toSquare, type XY } from '../support/generators.js';
import { figure } from '../support/report.js';
import type { Findings, Lab, Measure } from './harness.js';

/** A cost within this factor of another is a draw. */
const DRAW = 1.1;

/** Places in the contiguous United States, scaled to the square. With the islands, most of it would be ocean. */
export function mainlandPlaces(lab: Lab): { name: string; points: Float64Array } {
  const { name, points } = lab.realSet('us-zip');
  const mainland = toPairs(points).filter(([lon, lat]) => lon > -125 && lon < -66 && lat > 24 && lat < 50);
  return { name, points: toSquare(Float64Array.from(mainland.flat())) };
}

/** Groups in `area` percent of the square. Each has a seed of its own, so it keeps its place as its size varies. */
export function randomGroups(count: number, members: number, area: number): XY[][] {
  return times(count, (query) => groupInSquare(seeded(query), members, area / 100));
}

/** How many times as much `method` takes as `other` over several sweeps: their geometric mean. */
function ratio(sweeps: Findings[], method: string, other: string, measure: Measure): number {
  return sweeps.reduce((product, sweep) => product * sweep.ratio(method, other, measure), 1) ** (1 / sweeps.length);
}

/** The claim that `loser` costs more than `winner`, in node visits and in time. */
export function claimWin(lab: Lab, claim: string, sweeps: Findings[], winner: string, loser: string): void {
  const [nodes, time] = [ratio(sweeps, loser, winner, 'nodes'), ratio(sweeps, loser, winner, 'time')];
  const cutShort = [winner, loser].filter((method) => sweeps.some((sweep) => sweep.wasCutShort(method)));
  const note = cutShort.length > 0 ? ` (${cutShort.join(' and ')} cut short)` : '';
  const measured = `${loser} takes ${figure(nodes)}× the nodes and ${figure(time)}× the time of ${winner}${note}`;
  lab.claim(claim, measured, (nodes > DRAW && time > DRAW) || ((nodes > DRAW || time > DRAW) && 'partly'));
}
