// The nearest circle, and the nearest window, that holds enough points.
import type Flatbush from 'flatbush';
import { nearestNeighborhood, nearestWindows, type PointIndex } from 'hereabouts';
import type { XY } from '../../support/generators.js';
import { sweepCircles, tryWindows } from '../by-hand.js';
import { cost, job, onBothBackends, type Contender, type Row } from '../row.js';
import { CITIES, UNIFORM, type Scene } from '../scenes.js';

const QUERIES = 300;

/** One query with its sizes. Both ways of answering it give the distance, or Infinity. */
interface Cluster {
  name: string;
  ours(index: PointIndex, at: XY): number;
  byHand(index: Flatbush, points: Float64Array, at: XY): number;
}

function circle(radius: number, count: number, size = `radius ${radius}`): Cluster {
  return {
    name: `nearestNeighborhood, ${size}, ${count} points`,
    ours: (index, at) => nearestNeighborhood(index, at, { radius, count })?.distance ?? Infinity,
    byHand: (index, points, at) => sweepCircles(index, points, at, radius, count),
  };
}

function square(side: number, count: number, size = `${side} × ${side}`): Cluster {
  return {
    name: `nearestWindows, ${size}, ${count} points`,
    ours: (index, at) => nearestWindows(index, at, { width: side, height: side, count })[0]?.distance ?? Infinity,
    byHand: (index, points, at) => tryWindows(index, points, at, side, count),
  };
}

function backends({ ours }: Cluster, scene: Scene, queries: number): Record<string, Contender> {
  return onBothBackends((backend) => {
    const index = scene.index(backend);
    return job({ queries: scene.anywhere(queries), run: (at) => ours(index, at), answer: Number });
  });
}

function citiesRow(cluster: Cluster, scene: Scene, target?: number): Row {
  const queries = target ? QUERIES : QUERIES / 5;
  return {
    name: `${cluster.name}, ${scene.name}`,
    contenders: backends(cluster, scene, queries),
    yardsticks: { U: scene.U },
    figures: [cost('U', target)],
  };
}

function comparedRow(cluster: Cluster, target: number): Row {
  const row = citiesRow(cluster, CITIES, target);
  row.contenders['by hand'] = () => {
    const index = CITIES.flatbush();
    return job({
      queries: CITIES.anywhere(QUERIES),
      run: (at) => cluster.byHand(index, CITIES.points, at),
      answer: Number,
    });
  };
  return row;
}

function noAnswerRow(cluster: Cluster): Row {
  return {
    name: `${cluster.name}, uniform, none`,
    contenders: backends(cluster, UNIFORM, 1),
    yardsticks: { 'flatbush builds': () => job({ queries: [UNIFORM], run: (scene) => scene.flatbush() }) },
    figures: [cost('flatbush builds', 2)],
  };
}

// Where cities are dense, a unit of the square covers about as much ground as 2.2 km by 2.2 km.
export const clusterRows = [
  comparedRow(circle(20, 30), 30),
  citiesRow(circle(45_000, 30, 'radius 45 km'), CITIES.geo, 75),
  citiesRow(circle(40, 128), CITIES),
  noAnswerRow(circle(10, 30)),
  comparedRow(square(8, 8), 30),
  citiesRow(square(18_000, 8, '18 × 18 km'), CITIES.geo, 75),
  citiesRow(square(64, 128), CITIES),
  noAnswerRow(square(8, 16)),
];
