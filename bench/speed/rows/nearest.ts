// Nearest neighbors, beside flatbush, rbush-knn and geokdbush.
import { around, distance as kilometres } from 'geokdbush';
import { PointIndex } from 'hereabouts';
import RBush from 'rbush';
import knn from 'rbush-knn';
import { REAL_SETS } from '../../support/data.js';
import { pointAt, toPairs, type XY } from '../../support/generators.js';
import { job, onBothBackends, type Backend, type Contender, type Job, type Row } from '../row.js';
import { CITIES, realScene, UNIFORM, type Item, type Scene } from '../scenes.js';

interface Search {
  scene: Scene;
  k: number;
  filter?: (id: number) => boolean;
  /** Builds the trees that can be updated by inserting one point at a time. */
  grown?: boolean;
}

/** Libraries break ties differently, so they are compared by how far away their points are. */
function distancesTo({ points, metric }: Scene, [x, y]: XY, ids: Iterable<number>): number[] {
  return Array.from(ids, (id) => {
    const [px, py] = pointAt(points, id);
    return metric === 'geo' ? kilometres(x, y, px, py) : Math.hypot(px - x, py - y);
  });
}

function queriesOf({ scene, k, filter }: Search): XY[] {
  return scene.nearData(k > 10 || filter ? 20_000 / k : 10_000);
}

function searchJob<Found>(search: Search, run: (at: XY) => Found[], idOf: (found: Found) => number): Job {
  return job({
    queries: queriesOf(search),
    run,
    answer: (found, at) => distancesTo(search.scene, at, found.map(idOf)),
  });
}

function indexFor({ scene, grown }: Search, backend: Backend): PointIndex {
  if (!grown) return scene.index(backend);
  const index = PointIndex.from([], { metric: scene.metric, backend });
  for (const point of toPairs(scene.points)) index.insert(point);
  return index;
}

export function nearestContenders(search: Search): Record<string, Contender> {
  const { scene, k, filter, grown } = search;
  const backends = onBothBackends((backend) => {
    const index = indexFor(search, backend);
    const options = filter ? { k, filter } : { k };
    return searchJob(
      search,
      (at) => index.nearest(at, options),
      ({ id }) => id,
    );
  });
  const geokdbush = (): Job => {
    const index = scene.kdbush();
    return searchJob(search, (at) => around(index, at[0], at[1], k, Infinity, filter), Number);
  };
  const flatbush = (): Job => {
    const index = scene.flatbush();
    return searchJob(search, (at) => index.neighbors(at[0], at[1], k, Infinity, filter), Number);
  };
  const rbush = (): Job => {
    const tree = grown ? scene.items().reduce((tree, item) => tree.insert(item), new RBush<Item>()) : scene.rbush();
    const keep = filter && ((item: Item) => filter(item.id));
    return searchJob(
      search,
      (at) => knn(tree, at[0], at[1], k, keep),
      ({ id }) => id,
    );
  };
  return scene.metric === 'geo' ? { ...backends, geokdbush } : { ...backends, flatbush, rbush };
}

function nearestRow(search: Search, shownIn?: Row['shownIn']): Row {
  const traits = [search.filter && 'filter keeps 10%', search.grown && 'grown by inserts', search.scene.name];
  return {
    name: `nearest, k = ${search.k.toLocaleString('en-US')}, ${traits.filter(Boolean).join(', ')}`,
    contenders: nearestContenders(search),
    shownIn,
  };
}

function batchRow(scene: Scene): Row {
  const [k, size] = [10, 50_000];
  const batchJob = (run: (flat: Float64Array) => Int32Array): Job => {
    const positions = scene.nearData(size);
    return job({
      queries: [Float64Array.from(positions.flat())],
      operations: size,
      run,
      answer: (ids) => positions.slice(0, 500).map((at, i) => distancesTo(scene, at, ids.subarray(k * i, k * (i + 1)))),
    });
  };
  const backends = onBothBackends((backend) => {
    const index = scene.index(backend);
    return batchJob((flat) => index.nearestBatch(flat, { k }).ids);
  });
  const flatbush = (): Job => {
    const index = scene.flatbush();
    return batchJob((flat) => {
      const ids = new Int32Array(k * size);
      for (let i = 0; i < size; i++) ids.set(index.neighbors(flat[2 * i], flat[2 * i + 1], k), k * i);
      return ids;
    });
  };
  return {
    name: `nearestBatch, k = ${k}, ${scene.name}`,
    contenders: { ...backends, flatbush },
  };
}

export function nearestRows(folder: string | undefined): Row[] {
  return [
    nearestRow({ scene: CITIES.geo, k: 1 }, 'page'),
    nearestRow({ scene: CITIES.geo, k: 10 }, 'readme'),
    nearestRow({ scene: CITIES, k: 1 }, 'page'),
    nearestRow({ scene: CITIES, k: 10 }, 'page'),
    nearestRow({ scene: CITIES, k: 100 }, 'page'),
    nearestRow({ scene: CITIES, k: 1000 }, 'page'),
    nearestRow({ scene: CITIES, k: 10, filter: (id) => id % 10 === 0 }, 'page'),
    nearestRow({ scene: UNIFORM, k: 1 }),
    nearestRow({ scene: UNIFORM, k: 10 }),
    nearestRow({ scene: CITIES, k: 10, grown: true }),
    ...(folder === undefined ? [] : REAL_SETS).map((name) => nearestRow({ scene: realScene(name, folder), k: 10 })),
    batchRow(CITIES),
    batchRow(UNIFORM),
  ];
}
