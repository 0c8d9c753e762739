// The shortest route through one point of each type. Each query draws its types from the 30 largest categories.
import { PointIndex, shortestRoute } from 'hereabouts';
import { splitByCategory } from '../../support/data.js';
import { sample, seeded, type XY } from '../../support/generators.js';
import { tryRoutes } from '../by-hand.js';
import { cost, job, onBothBackends, type Figure, type Job, type Row } from '../row.js';
import { flatbushOf, realScene, type Scene } from '../scenes.js';

const CATEGORIES = 30;

function routeJob<Index>(
  scene: Scene,
  types: number,
  trips: number,
  build: (points: Float64Array) => Index,
  solve: (indexes: Index[], start: XY) => number,
): Job {
  const categories = splitByCategory(scene.data).slice(0, CATEGORIES).map(build);
  const random = seeded(14);
  return job({
    queries: scene.nearData(trips).map((start) => ({ start, indexes: sample(random, categories, types) })),
    run: ({ indexes, start }) => solve(indexes, start),
    answer: Number,
    separately: true,
  });
}

function routeRow(scene: Scene, types: number, trips: number, figures: Figure[]): Row {
  const contenders = onBothBackends((backend) => {
    const build = (points: Float64Array): PointIndex => PointIndex.from(points, { metric: scene.metric, backend });
    return routeJob(scene, types, trips, build, (indexes, start) => shortestRoute(indexes, start)!.distance);
  });
  return { name: `shortestRoute, ${types} types, ${scene.name}`, contenders, yardsticks: { U: scene.U }, figures };
}

export function routeRows(folder: string | undefined): Row[] {
  const [city, state] = [realScene('vancouver-amenities', folder), realScene('california-poi', folder)];
  // The search by hand takes minutes once a type is far away, so it gets a few errands among places that lie close.
  const errands = routeRow(city, 3, 50, [cost('U', undefined, 'mean')]);
  errands.contenders['by hand'] = () =>
    routeJob(city, 3, 50, (points) => ({ index: flatbushOf(points), points }), tryRoutes);
  return [
    errands,
    routeRow(state, 7, 100, [cost('U', 100, 'median'), cost('U', 500, 'mean')]),
    routeRow(state.geo, 7, 100, [cost('U', 250, 'median'), cost('U', 1250, 'mean')]),
    routeRow(state, 10, 30, [cost('U', 5000, 'mean')]),
    routeRow(state, 12, 20, [cost('U', 400_000, 'worst')]),
  ];
}
