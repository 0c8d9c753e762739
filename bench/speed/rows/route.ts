// The shortest route through one point of each type, among the 30 largest categories.
import { PointIndex, shortestRoute } from 'hereabouts';
import { splitByCategory } from '../../support/data.js';
import { sample, seeded, type XY } from '../../support/generators.js';
import { tryRoutes } from '../by-hand.js';
import { cost, job, onBothBackends, type Figure, type Job, type Row } from '../row.js';
import { flatbushOf, realScene, type Scene } from '../scenes.js';

const CATEGORIES = 30;

interface Trips {
  scene: Scene;
  types: number;
  count: number;
  /** Takes the categories nearest to the start, as a trip through neighbouring countries does, and not any. */
  nearby?: boolean;
}

function distanceTo(points: Float64Array, [x, y]: XY): number {
  let least = Infinity;
  for (let i = 0; i < points.length; i += 2) least = Math.min(least, Math.hypot(points[i] - x, points[i + 1] - y));
  return least;
}

function routeJob<Index>(
  { scene, types, count, nearby }: Trips,
  build: (points: Float64Array) => Index,
  solve: (indexes: Index[], start: XY) => number,
): Job {
  const categories = splitByCategory(scene.data)
    .slice(0, CATEGORIES)
    .map((points) => ({ points, index: build(points) }));
  const random = seeded(14);
  const nearestTo = (start: XY): typeof categories =>
    categories
      .map((category) => ({ ...category, distance: distanceTo(category.points, start) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, types);
  return job({
    queries: scene.nearData(count).map((start) => {
      const chosen = nearby ? nearestTo(start) : sample(random, categories, types);
      return { start, indexes: chosen.map(({ index }) => index) };
    }),
    run: ({ indexes, start }) => solve(indexes, start),
    answer: Number,
    separately: true,
  });
}

function routeRow(trips: Trips, figures: Figure[]): Row {
  const { scene, types, nearby } = trips;
  const contenders = onBothBackends((backend) => {
    const build = (points: Float64Array): PointIndex => PointIndex.from(points, { metric: scene.metric, backend });
    return routeJob(trips, build, (indexes, start) => shortestRoute(indexes, start)!.distance);
  });
  const name = `shortestRoute, ${types}${nearby ? ' neighbouring' : ''} types, ${scene.name}`;
  return { name, contenders, yardsticks: { U: scene.U }, figures };
}

export function routeRows(folder: string | undefined): Row[] {
  const [city, state] = [realScene('vancouver-amenities', folder), realScene('california-poi', folder)];
  // The search by hand takes minutes once a type is far away, so it gets a few errands among places that lie close.
  const errands = { scene: city, types: 3, count: 50 };
  const errandsRow = routeRow(errands, [cost('U', undefined, 'mean')]);
  errandsRow.contenders['by hand'] = () =>
    routeJob(errands, (points) => ({ index: flatbushOf(points), points }), tryRoutes);
  const usual = { scene: state, types: 7, count: 100, nearby: folder === undefined };
  // Any seven countries: every type is dense, and far from the others.
  const scattered = { scene: realScene('california-poi', undefined), types: 7, count: 50 };
  return [
    errandsRow,
    routeRow(usual, [cost('U', 100, 'median'), cost('U', 500, 'mean')]),
    routeRow({ ...usual, scene: state.geo }, [cost('U', 250, 'median'), cost('U', 1250, 'mean')]),
    routeRow({ ...usual, types: 10, count: 30 }, [cost('U', 5000, 'mean')]),
    routeRow({ ...usual, types: 12, count: 20 }, [cost('U', 400_000, 'worst')]),
    routeRow(scattered, [cost('U', undefined, 'median'), cost('U', undefined, 'mean')]),
  ];
}
