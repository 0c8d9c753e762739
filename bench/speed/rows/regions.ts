// The points in a box or a circle.
import { around } from 'geokdbush';
import type { XY } from '../../support/generators.js';
import { METRES_PER_KILOMETRE } from '../by-hand/globe.js';
import { job, onBothBackends, type Job, type Row } from '../row.js';
import { CITIES, UNIFORM, type Item, type Scene } from '../scenes.js';

const QUERIES = 5000;
/** On the uniform set, the box and the circle each hold about 100 points. */
const [HALF_SIDE, RADIUS] = [50, 56.4];
const GEO_RADIUS = 50_000;

function regionJob<Found extends number | Item>(scene: Scene, run: (at: XY) => Found[]): Job {
  const idOf = (found: number | Item): number => (typeof found === 'number' ? found : found.id);
  return job({ queries: scene.nearData(QUERIES), run, answer: (found) => found.map(idOf).sort((a, b) => a - b) });
}

const range: Row = {
  name: `range, 100 hits, ${UNIFORM.name}`,
  contenders: {
    ...onBothBackends((backend) => {
      const index = UNIFORM.index(backend);
      return regionJob(UNIFORM, ([x, y]) => index.range([x - HALF_SIDE, y - HALF_SIDE, x + HALF_SIDE, y + HALF_SIDE]));
    }),
    flatbush() {
      const index = UNIFORM.flatbush();
      return regionJob(UNIFORM, ([x, y]) => index.search(x - HALF_SIDE, y - HALF_SIDE, x + HALF_SIDE, y + HALF_SIDE));
    },
    rbush() {
      const tree = UNIFORM.rbush();
      return regionJob(UNIFORM, ([x, y]) =>
        tree.search({ minX: x - HALF_SIDE, minY: y - HALF_SIDE, maxX: x + HALF_SIDE, maxY: y + HALF_SIDE }),
      );
    },
  },
  shownIn: 'page',
};

function within(scene: Scene, radius: number): Row['contenders'] {
  return onBothBackends((backend) => {
    const index = scene.index(backend);
    return regionJob(scene, (at) => index.within(at, radius));
  });
}

const withinPlanar: Row = {
  name: `within, 100 hits, ${UNIFORM.name}`,
  contenders: {
    ...within(UNIFORM, RADIUS),
    kdbush() {
      const index = UNIFORM.kdbush();
      return regionJob(UNIFORM, (at) => index.within(at[0], at[1], RADIUS));
    },
  },
};

const withinGeo: Row = {
  name: `within 50 km, ${CITIES.geo.name}`,
  contenders: {
    ...within(CITIES.geo, GEO_RADIUS),
    geokdbush() {
      const scene = CITIES.geo;
      const index = scene.kdbush();
      return regionJob(scene, (at) => around(index, at[0], at[1], Infinity, GEO_RADIUS / METRES_PER_KILOMETRE));
    },
  },
  shownIn: 'page',
};

export const regionRows = [withinGeo, withinPlanar, range];
