// The slowest single calls that sweeps of plausible parameters over real places have found.
import {
  groupNearest,
  nearestNeighborhood,
  nearestWindows,
  PointIndex,
  shortestRoute,
  type WindowOptions,
} from 'hereabouts';
import { readCities } from '../../support/data.js';
import { seeded, times, type XY } from '../../support/generators.js';
import { job, onBothBackends, type Backend, type Job, type Row } from '../row.js';
import { CITIES, realScene, type Scene } from '../scenes.js';

/** `prepare` gives the call, whose answer is its distances. */
function hardRow(name: string, prepare: (backend: Backend) => () => number[], shownIn?: Row['shownIn']): Row {
  return { name, contenders: onBothBackends((backend) => oneCall(prepare(backend))), shownIn };
}

function oneCall(call: () => number[]): Job {
  return job({ queries: [null], run: call, answer: (distances) => distances });
}

function windows(scene: Scene, at: XY, options: WindowOptions): (backend: Backend) => () => number[] {
  return (backend) => {
    const index = scene.index(backend);
    return () => nearestWindows(index, at, options).map(({ distance }) => distance);
  };
}

function route(countries: string, start: XY, end: XY | undefined): (backend: Backend) => () => number[] {
  return (backend) => {
    const byCountry = PointIndex.groupBy(readCities(), (city) => city.country, {
      position: (city) => city.loc,
      backend,
    });
    const types = countries.split(' ').map((code) => byCountry.get(code)!);
    return () => [shortestRoute(types, start, { end })!.distance];
  };
}

/** Every town is almost opposite some member, so all score nearly the same. */
function groupAllOver(backend: Backend): () => number[] {
  const index = CITIES.geo.index(backend);
  const random = seeded(1);
  const members = times(10_000, (): XY => [360 * random() - 180, 180 * random() - 90]);
  return () => groupNearest(index, members, { k: 100, aggregate: 'max' }).map(({ distance }) => distance);
}

function rareNeighborhood(backend: Backend): () => number[] {
  const index = CITIES.geo.index(backend);
  return () => [nearestNeighborhood(index, [57.9, 56.8], { radius: 5000, count: 100 })?.distance ?? Infinity];
}

function selectiveFilterRow(): Row {
  const paris: XY = [2.35, 48.86];
  const options = { width: 100_000, height: 100_000, count: 5, k: 10 };
  const isLarge = ({ population }: { population: number }): boolean => population > 500_000;
  const row = hardRow(
    'nearestWindows, 10 groups of 5, filtered to cities of over 500,000',
    (backend) => {
      const cities = readCities();
      return windows(CITIES.geo, paris, { ...options, filter: (id) => isLarge(cities[id]) })(backend);
    },
    'page',
  );
  row.contenders['a new index'] = () => {
    const cities = readCities();
    return oneCall(() => {
      const index = PointIndex.from(cities.filter(isLarge), { position: (city) => city.loc });
      return nearestWindows(index, paris, options).map(({ distance }) => distance);
    });
  };
  return row;
}

export function hardRows(folder: string | undefined): Row[] {
  const sydney: XY = [151.2, -33.9];
  const city = realScene('vancouver-amenities', folder).geo;
  const inCity = hardRow(
    `nearestWindows, 20 groups of 30 that may share 15, ${city.name}`,
    windows(city, [-123.121, 49.2838], { width: 200, height: 400, count: 30, k: 20, maxShared: 15 }),
  );
  return [
    hardRow('groupNearest, max of 10,000 members all over the globe, k 100', groupAllOver, 'page'),
    hardRow('nearestNeighborhood, 100 towns within 5 km', rareNeighborhood, 'page'),
    hardRow(
      'shortestRoute, 12 countries on five continents',
      route('PH BE HR FI RO PT US PE GR CN ES AT', [13.7508, 47.0372], [136.6202, -28.0569]),
      'page',
    ),
    hardRow(
      'shortestRoute, from Sydney to 5 countries in Europe and back',
      route('ES PL HU CZ CH', sydney, sydney),
      'page',
    ),
    hardRow(
      'nearestWindows, 20 groups of 30 that may share 2, 1,000 km wide',
      windows(CITIES.geo, [56.4546, 24.8889], { width: 1e6, height: 1e6, count: 30, k: 20, maxShared: 2 }),
      'page',
    ),
    hardRow(
      'nearestWindows, 20 groups of 30 that may share 15, 300 km wide',
      windows(CITIES.geo, [23.1812, 47.9803], { width: 3e5, height: 6e5, count: 30, k: 20, maxShared: 15 }),
      'page',
    ),
    selectiveFilterRow(),
    ...(folder === undefined ? [] : [inCity]),
  ];
}
