// The shortest route through one point of each type. Each query draws its types from the 30 largest categories.
import { PointIndex, shortestRoute } from 'hereabouts';
import { realSetName, splitByCategory } from '../../support/data.js';
import { sample, seeded, type XY } from '../../support/generators.js';
import { tryRoutes } from '../by-hand.js';
import { cost, job, onBothBackends, type Figure, type Job, type Row } from '../row.js';
import { flatbushOf, realScene, type Scene } from '../scenes.js';

const CATEGORIES = 30;

export function routeRows(folder: string | undefined): Row[] {
  const planar = realScene('california-poi', folder);
  const row = (scene: Scene, types: number, trips: number, figures: Figure[]): Row => ({
    name: `shortestRoute, ${types} types, ${realSetName('california-poi', folder)}${scene.metric === 'geo' ? ', geo' : ''}`,
    contenders: onBothBackends((backend) =>
      routeJob(
        scene,
        types,
        trips,
        (points) => PointIndex.from(points, { metric: scene.metric, backend }),
        (indexes, start) => shortestRoute(indexes, start)!.distance,
      ),
    ),
    yardsticks: { U: scene.U },
    figures,
  });
  const few = row(planar, 3, 100, [cost('U', undefined, 'mean')]);
  few.contenders['by hand'] = () =>
    routeJob(planar, 3, 100, (points) => ({ index: flatbushOf(points), points }), tryRoutes);
  return [
    few,
    row(planar, 7, 100, [cost('U', 100, 'median'), cost('U', 500, 'mean')]),
    row(planar.geo, 7, 100, [cost('U', 250, 'median'), cost('U', 1250, 'mean')]),
    row(planar, 10, 40, [cost('U', 5000, 'mean')]),
    row(planar, 12, 20, [cost('U', 400_000, 'worst')]),
  ];
}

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
