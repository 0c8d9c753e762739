// Uses all four entries as a strict project would. Each @ts-expect-error fails the check if a type has decayed to `any`.
import {
  groupNearest,
  HereaboutsError,
  nearestNeighborhood,
  nearestWindows,
  PointIndex,
  shortestRoute,
} from 'hereabouts';
import { parsePoints } from 'hereabouts/io';
import { mbm } from 'hereabouts/papers';
import { QueryPool } from 'hereabouts/pool';

const file = parsePoints('name,x,y\nA,0,0\nB,3,4\nC,30,40');
const index = PointIndex.from(file);
const byParity: Map<number, PointIndex> = PointIndex.groupBy(file, (_, id) => id % 2);
const pool = await QueryPool.create(index, { workers: 1 });

const distances: (number | undefined)[] = [
  groupNearest(index, [{ x: 3, y: 5 }], { aggregate: 'max' })[0]?.distance,
  mbm(index, [[3, 6]], { traversal: 'depth-first' })[0]?.distance,
  nearestNeighborhood(index, [3, 8], { radius: 1, count: 1 })?.distance,
  nearestWindows(index, [3, 8], { width: 1, height: 1, count: 1 })[0]?.distance,
  shortestRoute([...byParity.values()], [0, 0], { order: 'fixed' })?.distance,
  (await pool.nearestBatch([[3, 10]])).distances[0],
];
await pool.close();
console.log(distances.map((distance) => distance?.toFixed(3)).join(' '));

export function mistakes(error: HereaboutsError): unknown[] {
  return [
    // @ts-expect-error: no such aggregate
    groupNearest(index, [[0, 0]], { aggregate: 'median' }),
    // @ts-expect-error: no such traversal
    mbm(index, [[0, 0]], { traversal: 'sideways' }),
    // @ts-expect-error: a number is not a file
    parsePoints(7),
    // @ts-expect-error: no such query
    pool.map('farthest', []),
    // @ts-expect-error: no such code
    error.code === 'NO_SUCH_CODE',
  ];
}
