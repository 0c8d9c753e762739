// Bulk loads and updates, in time and memory.
import { PointIndex } from 'hereabouts';
import RBush from 'rbush';
import { toPairs } from '../../support/generators.js';
import { job, onBothBackends, type Contender, type Job, type Row } from '../row.js';
import { CITIES, UNIFORM, uniformScene, type Item, type Scene } from '../scenes.js';

export const BYTES = 'bytes a point';
export const PEAK = 'bytes a point at the peak';

/** A built index shows that it is whole by what it finds in this box, which is in Europe for longitudes and latitudes. */
const PROBE: [number, number, number, number] = [0, 0, 60, 60];
const [minX, minY, maxX, maxY] = PROBE;

function loadJob<Index>(
  scene: Scene,
  build: () => Index,
  probe: (index: Index) => unknown[],
  bytes: (index: Index) => number,
): Job {
  const count = scene.points.length / 2;
  const before = process.memoryUsage.rss();
  return job({
    queries: [null],
    run: build,
    answer: (index) => probe(index).length,
    facts: (index) => ({
      [BYTES]: bytes(index) / count,
      [PEAK]: (1024 * process.resourceUsage().maxRSS - before) / count,
    }),
  });
}

export function loadContenders(scene: Scene): Record<string, Contender> {
  const backends = onBothBackends((backend) =>
    loadJob(
      scene,
      () => scene.index(backend),
      (index) => index.range(PROBE),
      (index) => index.byteLength,
    ),
  );
  const peer = (): Job =>
    loadJob(
      scene,
      () => (scene.metric === 'geo' ? scene.kdbush() : scene.flatbush()),
      (index) => ('range' in index ? index.range(...PROBE) : index.search(...PROBE)),
      (index) => index.data.byteLength,
    );
  return { ...backends, [scene.metric === 'geo' ? 'kdbush' : 'flatbush']: peer };
}

function rbushLoad(): Job {
  const items = UNIFORM.items();
  const answer = (tree: RBush<Item>): number => tree.search({ minX, minY, maxX, maxY }).length;
  return job({ queries: [items], run: () => new RBush<Item>().load(items), answer });
}

function updateRow(count: number): Row {
  const scene = uniformScene(count);
  const backends = onBothBackends((backend) =>
    job({
      queries: [toPairs(scene.points)],
      run(points) {
        const index = PointIndex.from([], { backend });
        for (const point of points) index.insert(point);
        const found = index.range(PROBE).length;
        for (let id = 0; id < count; id++) index.remove(id);
        return [found, index.size];
      },
      answer: (counts) => counts,
    }),
  );
  const rbush = (): Job =>
    job({
      queries: [scene.items()],
      run(items) {
        const tree = new RBush<Item>();
        for (const item of items) tree.insert(item);
        const found = tree.search({ minX, minY, maxX, maxY }).length;
        for (const item of items) tree.remove(item);
        return [found, tree.all().length];
      },
      answer: (counts) => counts,
    });
  const name = `insert, then remove, ${scene.name}`;
  return { name, contenders: { ...backends, rbush }, shownIn: 'page' };
}

export const buildingRows: Row[] = [
  { name: `from, ${CITIES.geo.name}`, contenders: loadContenders(CITIES.geo), facts: [BYTES], shownIn: 'page' },
  {
    name: `from, ${UNIFORM.name}`,
    contenders: { ...loadContenders(UNIFORM), rbush: rbushLoad },
    facts: [BYTES],
    shownIn: 'page',
  },
  updateRow(100_000),
];
