// How late a query returns once its time is up, on inputs made to take far longer than the limit.
import { HereaboutsError, nearestNeighborhood, nearestWindows, PointIndex, shortestRoute } from 'hereabouts';
import { makePoints, seeded, times, type XY } from '../../support/generators.js';
import { job, onBothBackends, type Backend, type Row } from '../row.js';

const timeLimit = 50;
const ORIGIN: XY = [0, 0];

/** Whether the query ran out of time. */
type Query = () => boolean;

function timesOut(query: () => unknown): Query {
  return () => {
    try {
      query();
      return false;
    } catch (error) {
      if (error instanceof HereaboutsError && error.code === 'TIMEOUT') return true;
      throw error;
    }
  };
}

/** All about as far from the origin, so no bound by distance prunes any. */
function ring(count: number, seed: number, backend: Backend): PointIndex {
  const random = seeded(seed);
  const points = makePoints(count, () => {
    const angle = 2 * Math.PI * random();
    return [4000 * Math.cos(angle), 4000 * Math.sin(angle)];
  });
  return PointIndex.from(points, { backend });
}

function grid(side: number, backend: Backend): PointIndex {
  return PointIndex.from(
    makePoints(side * side, (id) => [1000 + (id % side), Math.floor(id / side)]),
    { backend },
  );
}

function neighborhoods(backend: Backend): Query[] {
  const [round, square] = [ring(1e6, 1, backend), grid(1000, backend)];
  const ask = (index: PointIndex, radius: number, count: number, filter?: (id: number) => boolean): Query =>
    timesOut(() => nearestNeighborhood(index, ORIGIN, { radius, count, filter, timeLimit }));
  // Countless near ties, a count that is only just out of reach, and an answer of a million ids.
  return [ask(round, 100, 700), ask(square, 14, 630), ask(square, 1e4, 8e5, (id) => id % 7 > 0)];
}

function windows(backend: Backend): Query[] {
  const [round, square] = [ring(1e6, 1, backend), grid(1000, backend)];
  const ask = (index: PointIndex, side: number, count: number, more = {}): Query =>
    timesOut(() => nearestWindows(index, ORIGIN, { width: side, height: side, count, timeLimit, ...more }));
  return [
    ask(round, 100, 270),
    ask(square, 400, 150_000, { measure: 'window' }),
    ask(square, 15, 50, { k: 500, maxShared: 25 }),
  ];
}

function routes(backend: Backend): Query[] {
  const types = times(16, (type) => ring(1e5, type, backend));
  return [undefined, ORIGIN].map((end) => () => !shortestRoute(types, ORIGIN, { end, timeLimit })!.exact);
}

function lateRow(name: string, queriesOn: (backend: Backend) => Query[]): Row {
  const run = (query: Query): true => {
    if (query()) return true;
    throw new Error(`${name} finished within its limit, so it needs a harder input.`);
  };
  return {
    name: `${name}, timeLimit: ${timeLimit}, the latest return`,
    contenders: onBothBackends((backend) =>
      job({ queries: queriesOn(backend), run, answer: Number, separately: true }),
    ),
    statistic: 'worst',
    shownIn: 'page',
  };
}

export const limitRows = [
  lateRow('nearestNeighborhood', neighborhoods),
  lateRow('nearestWindows', windows),
  lateRow('shortestRoute', routes),
];
