// The library's own time for a large route, over a router that answers at once.
import { PointIndex, shortestRoute, type Position } from 'hereabouts';
import { fastestRoute, straightLine, type Router } from 'hereabouts/travel';
import { seeded, times } from '../support/generators.js';
import { duration, figure, table } from '../support/report.js';
import { measure } from './measure.js';

/** Goes at `speed`, with a detour of up to half again that is different for each ordered pair. */
function noisyRouter(speed: number, topSpeed: number): Router {
  const straight = straightLine({ speed });
  const noise = ([a, b]: Position, [c, d]: Position): number =>
    Math.abs(1e4 * Math.sin(1e4 * (a + 3 * b + 7 * c + 13 * d))) % 1;
  return {
    topSpeed,
    async matrix(sources, targets) {
      const matrix = await straight.matrix(sources, targets, {});
      return matrix.map((row, from) => row.map((time, to) => time! * (1 + noise(sources[from], targets[to]) / 2)));
    },
  };
}

async function timeAlong(router: Router, way: Position[]): Promise<number> {
  const matrix = await router.matrix(way.slice(0, -1), way.slice(1), {});
  return matrix.reduce((sum, row, leg) => sum + row[leg]!, 0);
}

export async function ownTimeTable(seed: number): Promise<string> {
  const random = seeded(seed);
  const anywhere = (): Position => [10 + 0.2 * random(), 45 + 0.14 * random()];
  const types = times(5, () => PointIndex.from(times(2000, anywhere), { metric: 'geo' }));
  const [start, farEnd]: Position[] = [[10.03, 45.02], [10.17, 45.11]]; // prettier-ignore
  const rows: string[][] = [];
  for (const [trip, end] of Object.entries({ 'Round trip': start, 'Across town': farEnd })) {
    for (const [mode, router] of Object.entries({ foot: noisyRouter(1.4, 1.44), car: noisyRouter(10, 39) })) {
      const { result, cost } = await measure((stats) => fastestRoute(router, types, start, { end, stats }));
      const stops = shortestRoute(types, start, { end })!.stops.map(({ position }) => position);
      const answers = [result!.time, await timeAlong(router, [start, ...stops, end])].map(
        (time) => `${figure(time)} s`,
      );
      const counts = [cost.cells, cost.requests].map(figure);
      rows.push([`${trip}, ${mode}`, duration(cost.ms), ...counts, result!.exact ? 'Yes' : 'No', ...answers]);
    }
  }
  return table(['5 types of 2,000 places', 'Time', 'Cells', 'Requests', 'Exact', 'Its route', 'Shortest route'], rows);
}
