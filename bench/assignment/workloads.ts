// The problems of the assignment benchmark. All are under `geo`.
import { cities, realSet } from '../support/data.js';
import { gaussianPoints, makePoints, pointAt, seeded, times, type Random, type XY } from '../support/generators.js';

/** Positions are flat. A `capacity` function takes a facility's place in the list. */
export interface Problem {
  facilities: Float64Array;
  clients: Float64Array;
  capacity: number | ((id: number) => number);
  maxDistance?: number;
}

const FACILITIES = 1000;
const CLIENTS = 100_000;

/** Anywhere in a region of about 800 × 1,100 km. */
function inRegion(random: Random): XY {
  return [10 * random(), 40 + 10 * random()];
}

/** Points in 30 towns, with a standard deviation of 0.25°. Equal `townSeed`s give the same towns. */
function inTowns(seed: number, count: number, townSeed = 1): Float64Array {
  const random = seeded(townSeed);
  return gaussianPoints(
    seeded(seed),
    count,
    times(30, () => inRegion(random)),
    0.25,
  );
}

function spreadEvenly(seed: number, count: number): Float64Array {
  const random = seeded(seed);
  return makePoints(count, () => inRegion(random));
}

/** The points, with the first `count` of them moved onto the first `places`. */
function stacked(points: Float64Array, count: number, places: number): Float64Array {
  return makePoints(points.length / 2, (i) => pointAt(points, i < count ? i % places : i));
}

/** Facilities and clients in the same towns, with a tenth more seats than clients. */
export function towns(clients = CLIENTS, facilities = FACILITIES): Problem {
  return {
    facilities: inTowns(2, facilities),
    clients: inTowns(3, clients),
    capacity: Math.ceil((11 * clients) / (10 * facilities)),
  };
}

/** Every `step`th place is a facility and every place a client, with a tenth more seats than clients. */
function amongPlaces(points: Float64Array, step: number): Problem {
  const facilities = makePoints(Math.floor(points.length / 2 / step), (i) => pointAt(points, step * i));
  return { facilities, clients: points, capacity: Math.ceil(1.1 * step) };
}

function california(folder: string, clientKinds: string[], capacity: number): Problem {
  const { points, categories } = realSet('california-poi', folder);
  const ofKinds = (kinds: string[]): Float64Array => points.filter((_, i) => kinds.includes(categories[i >> 1]));
  return { facilities: ofKinds(['hospital']), clients: ofKinds(clientKinds), capacity };
}

export function workloads(dataFolder: string | undefined): Record<string, () => Problem> {
  return {
    ...(dataFolder !== undefined && {
      'California, schools to hospitals': () => california(dataFolder, ['school'], 15),
      'California, four kinds to hospitals': () => california(dataFolder, ['school', 'church', 'ppl', 'park'], 43),
    }),
    'US cities': () => amongPlaces(realSet('us-zip', undefined).points, 20),
    'World cities': () => amongPlaces(cities().points, 135),
    Towns: () => towns(),
    'Towns, a million clients': () => towns(1_000_000),
    'Facilities in other towns': () => ({ ...towns(), facilities: inTowns(2, FACILITIES, 4) }),
    'As many seats as clients': () => ({ ...towns(), capacity: CLIENTS / FACILITIES }),
    'Seats for 70%': () => ({ ...towns(), capacity: (0.7 * CLIENTS) / FACILITIES }),
    'Capacities 0, 1 and Infinity': () => ({ ...towns(), capacity: (id) => (id % 10 === 0 ? Infinity : id % 2) }),
    'Half of the clients at 10 addresses': () => ({ ...towns(), clients: stacked(towns().clients, CLIENTS / 2, 10) }),
    'Facilities at 10 places': () => ({ ...towns(), facilities: stacked(towns().facilities, FACILITIES, 10) }),
    'maxDistance 10 km': () => ({ ...towns(), maxDistance: 10_000 }),
    'One to one, spread evenly': () => ({
      facilities: spreadEvenly(2, 20_000),
      clients: spreadEvenly(3, 20_000),
      capacity: 1,
    }),
    'One to one, in other towns': () => ({
      facilities: inTowns(2, 20_000, 4),
      clients: inTowns(3, 20_000),
      capacity: 1,
    }),
  };
}
