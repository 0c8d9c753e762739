// What a service does around its queries: reading a file, opening a snapshot, using every core.
import { nearestNeighborhood, PointIndex } from 'hereabouts';
import { parsePoints } from 'hereabouts/io';
import { QueryPool } from 'hereabouts/pool';
import Papa from 'papaparse';
import { seeded, times } from '../../support/generators.js';
import { job, onBothBackends, type Row } from '../row.js';
import { CITIES, UNIFORM, type Scene } from '../scenes.js';

function csvFile(rows: number): Buffer {
  const random = seeded(15);
  const degrees = (limit: number): string => (limit * (2 * random() - 1)).toFixed(6);
  return Buffer.from(
    `name,lon,lat,category\n${times(rows, (i) => `Place ${i},${degrees(180)},${degrees(90)},kind ${i % 30}\n`).join('')}`,
  );
}

const csv: Row = {
  name: 'parsePoints, a million CSV rows',
  contenders: {
    ours: () =>
      job({
        queries: [csvFile(1e6)],
        run: (file) => parsePoints(file).points,
        answer: (points) => points.slice(-1000),
      }),
    papaparse: () =>
      job({
        queries: [csvFile(1e6)],
        run(file) {
          const { data } = Papa.parse<Record<string, string>>(file.toString(), { header: true, skipEmptyLines: true });
          const points = new Float64Array(2 * data.length);
          data.forEach(({ lon, lat }, i) => points.set([Number(lon), Number(lat)], 2 * i));
          return points;
        },
        answer: (points) => points.slice(-1000),
      }),
  },
  shownIn: 'page',
};

function snapshotRow(scene: Scene): Row {
  const answer = (index: PointIndex): unknown => scene.nearData(100).map((at) => index.nearest(at, { k: 5 }));
  const opening = onBothBackends((backend) =>
    job({
      queries: [scene.index(backend).toBytes()],
      run: (bytes) => PointIndex.fromBytes(bytes, { backend }),
      answer,
    }),
  );
  return {
    name: `fromBytes, ${scene.name}`,
    contenders: {
      ...opening,
      'building it': () => job({ queries: [scene.points], run: () => scene.index('wasm'), answer }),
    },
    shownIn: 'page',
  };
}

const WARM_PASSES = 3;

function poolRow<Inputs, Result>(
  name: string,
  scene: Scene,
  work: {
    size: number;
    inputs(): Inputs;
    alone(index: PointIndex, inputs: Inputs): Result;
    pooled(pool: QueryPool, inputs: Inputs): Promise<Result>;
    answer(result: Result): unknown;
  },
): Row {
  const parts = (): { queries: Inputs[]; operations: number; answer: typeof work.answer } => ({
    queries: [work.inputs()],
    operations: work.size,
    answer: work.answer,
  });
  return {
    name: `QueryPool, 2 workers, ${name}`,
    contenders: {
      async ours() {
        const pool = await QueryPool.create(scene.index('wasm'), { workers: 2 });
        // Each worker compiles the query for itself.
        for (let pass = 0; pass < WARM_PASSES; pass++) await work.pooled(pool, work.inputs());
        return job({ ...parts(), run: async (inputs) => work.pooled(pool, inputs) });
      },
      'one thread'() {
        const index = scene.index('wasm');
        for (let pass = 0; pass < WARM_PASSES; pass++) work.alone(index, work.inputs());
        return job({ ...parts(), run: (inputs) => work.alone(index, inputs) });
      },
    },
    shownIn: 'page',
  };
}

const [BATCH, CIRCLES] = [400_000, 3000];
const circle = { radius: 20, count: 30 };

export const servingRows = [
  snapshotRow(UNIFORM),
  snapshotRow(CITIES.geo),
  poolRow('each point of nearestBatch', UNIFORM, {
    size: BATCH,
    inputs: () => Float64Array.from(UNIFORM.nearData(BATCH).flat()),
    alone: (index, points) => index.nearestBatch(points, { k: 10 }),
    pooled: (pool, points) => pool.nearestBatch(points, { k: 10 }),
    answer: ({ ids }) => ids.filter((_, i) => i % 997 === 0),
  }),
  poolRow('each nearestNeighborhood', CITIES, {
    size: CIRCLES,
    inputs: () => CITIES.anywhere(CIRCLES),
    alone: (index, points) => points.map((at) => nearestNeighborhood(index, at, circle)),
    pooled: (pool, points) => pool.map('nearestNeighborhood', points, circle),
    answer: (found) => found.map((neighborhood) => neighborhood?.distance),
  }),
  csv,
];
