// The shortest route through one point of each type, among the 30 largest categories.
import { PointIndex, shortestRoute } from 'hereabouts';
import { splitByCategory } from '../../support/data.js';
import { sample, seeded, type XY } from '../../support/generators.js';
import { Places } from '../by-hand/globe.js';
import { routeByHand } from '../by-hand/route.js';
import { job, onBothBackends, type Job, type Row } from '../row.js';
import { CITIES_BY_SIZE, realScene, type Scene } from '../scenes.js';

const CATEGORIES = 30;

interface Trips {
  scene: Scene;
  types: number;
  count: number;
  /** Takes the categories nearest to the start, as a trip through neighbouring countries does, and not any. */
  nearby?: boolean;
  roundTrip?: boolean;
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
  });
}

function routeRow(trips: Trips, shownIn?: Row['shownIn']): Row {
  const { scene, types, nearby, roundTrip } = trips;
  const contenders = onBothBackends((backend) => {
    const build = (points: Float64Array): PointIndex => PointIndex.from(points, { metric: scene.metric, backend });
    const solve = (indexes: PointIndex[], start: XY): number =>
      shortestRoute(indexes, start, { end: roundTrip ? start : undefined })!.distance;
    return routeJob(trips, build, solve);
  });
  const trip = `${types}${nearby ? ' neighbouring' : ''} types${roundTrip ? ' and back' : ''}`;
  return { name: `shortestRoute, ${trip}, ${scene.name}`, contenders, shownIn };
}

export function routeRows(folder: string | undefined): Row[] {
  // The search by hand takes minutes once types are many or far away, so it gets a few errands.
  const errands = { scene: CITIES_BY_SIZE.geo, types: 3, count: 200 };
  const errandsRow = routeRow(errands, 'readme');
  errandsRow.contenders['by hand'] = () => routeJob(errands, (points) => new Places(points), routeByHand);
  const [city, state] = [realScene('vancouver-amenities', folder), realScene('california-poi', folder)];
  const usual = { scene: state, types: 7, count: 100, nearby: folder === undefined };
  // Any seven countries: every type is dense, and far from the others.
  const scattered = { scene: realScene('california-poi', undefined), types: 7, count: 50 };
  return [
    errandsRow,
    routeRow({ ...errands, types: 5, roundTrip: true }, 'page'),
    routeRow({ ...scattered, scene: scattered.scene.geo }, 'page'),
    routeRow(scattered),
    routeRow({ scene: city, types: 3, count: 50 }),
    routeRow(usual),
    routeRow({ ...usual, scene: state.geo }),
    routeRow({ ...usual, types: 10, count: 30 }),
    routeRow({ ...usual, types: 12, count: 20 }),
    ...(folder === undefined ? [] : [routeRow({ scene: city.geo, types: 4, count: 100, roundTrip: true })]),
  ];
}
