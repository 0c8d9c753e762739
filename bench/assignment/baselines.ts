// What a JavaScript programmer would do without `assignNearest`. Each gives the total distance.
import { PointIndex } from 'hereabouts';
import { toPairs } from '../support/generators.js';
import type { Problem } from './workloads.js';

/** The part of the `highs` package that we use. */
export interface LinearSolver {
  solve(program: string): { Status: string; ObjectiveValue: number };
}

function seatsOf({ facilities, capacity }: Problem): number[] {
  return toPairs(facilities).map((_, id) => (typeof capacity === 'number' ? capacity : capacity(id)));
}

/** Each client in turn takes the nearest facility with room. `undefined` if that leaves one out. */
export function assignGreedily(problem: Problem): number | undefined {
  const open = PointIndex.from(problem.facilities, { metric: 'geo' });
  const seats = seatsOf(problem);
  seats.forEach((count, id) => count === 0 && open.remove(id));
  let total = 0;
  for (const client of toPairs(problem.clients)) {
    const [nearest] = open.nearest(client, { maxDistance: problem.maxDistance });
    if (nearest === undefined) return undefined;
    total += nearest.distance;
    if (--seats[nearest.id] === 0) open.remove(nearest.id);
  }
  return total;
}

/** A linear program with a variable for each client and facility, for problems in which everyone can be served. */
export function toLinearProgram(problem: Problem): string {
  const seats = seatsOf(problem);
  const index = PointIndex.from(problem.facilities, { metric: 'geo' });
  const rows = toPairs(problem.clients).map((client) => index.nearest(client, { k: seats.length }));
  const sum = (terms: string[]): string => terms.join('\n + ');
  return [
    'Minimize',
    sum(rows.flatMap((row, client) => row.map(({ id, distance }) => `${distance} x${client}_${id}`))),
    'Subject To',
    ...rows.map((row, client) => `${sum(row.map(({ id }) => `x${client}_${id}`))} = 1`),
    ...seats.map((count, id) => `${sum(rows.map((_, client) => `x${client}_${id}`))} <= ${count}`),
    'End',
  ].join('\n');
}

export function solveLinearProgram(solver: LinearSolver, program: string): number {
  const { Status, ObjectiveValue } = solver.solve(program);
  if (Status !== 'Optimal') throw new Error(`highs ended with the status ${Status}.`);
  return ObjectiveValue;
}
