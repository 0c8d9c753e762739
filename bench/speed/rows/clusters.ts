// The nearest circle, and the nearest window, that holds enough points.
import { nearestNeighborhood, nearestWindows, type PointIndex } from 'hereabouts';
import { seeded, type XY } from '../../support/generators.js';
import { Places } from '../by-hand/globe.js';
import { neighborhoodByHand } from '../by-hand/neighborhood.js';
import { windowByHand } from '../by-hand/window.js';
import { job, onBothBackends, type Row } from '../row.js';
import { CITIES, realScene, UNIFORM, type Scene } from '../scenes.js';

const QUERIES = 300;

/** One query with its sizes. Both ways of answering it give the distance, or Infinity. */
interface Cluster {
  name: string;
  ours(index: PointIndex, at: XY): number;
  byHand(places: Places, at: XY): number;
}

function circle(radius: number, count: number, size = `${radius}`): Cluster {
  return {
    name: `nearestNeighborhood, ${count} within ${size}`,
    ours: (index, at) => nearestNeighborhood(index, at, { radius, count })?.distance ?? Infinity,
    byHand: (places, at) => neighborhoodByHand(places, at, radius, count),
  };
}

function square(side: number, count: number, size = `${side} × ${side}`): Cluster {
  return {
    name: `nearestWindows, ${count} in ${size}`,
    ours: (index, at) => nearestWindows(index, at, { width: side, height: side, count })[0]?.distance ?? Infinity,
    byHand: (places, at) => windowByHand(places, at, side, count),
  };
}

function clusterRow({ name, ours }: Cluster, scene: Scene, queries: () => XY[], trait = ''): Row {
  const contenders = onBothBackends((backend) => {
    const index = scene.index(backend);
    return job({ queries: queries(), run: (at) => ours(index, at), answer: Number });
  });
  return { name: `${name}, ${trait}${scene.name}`, contenders };
}

/** Asked from within so many degrees of a place, beside the search by hand. */
function comparedRow(cluster: Cluster, scene: Scene, degrees: number, shownIn?: Row['shownIn']): Row {
  const queries = (): XY[] => {
    const random = seeded(16);
    return scene.nearData(QUERIES).map((at) => scene.moved(at, degrees, random));
  };
  const row = { ...clusterRow(cluster, scene, queries), shownIn };
  row.contenders['by hand'] = () => {
    const places = new Places(scene.points);
    return job({ queries: queries(), run: (at) => cluster.byHand(places, at), answer: Number });
  };
  return row;
}

function anywhereRow(cluster: Cluster, scene: Scene, count = QUERIES): Row {
  return clusterRow(cluster, scene, () => scene.anywhere(count), 'from anywhere, ');
}

function noAnswerRow(cluster: Cluster): Row {
  return clusterRow(cluster, UNIFORM, () => UNIFORM.anywhere(1), 'no answer, ');
}

// Where cities are dense, a unit of the square covers about as much ground as 2.2 km by 2.2 km.
export function clusterRows(folder: string | undefined): Row[] {
  const city = realScene('vancouver-amenities', folder).geo;
  const inCity = [circle(100, 15, '100 m'), square(150, 12, '150 × 150 m')];
  return [
    comparedRow(circle(15_000, 20, '15 km'), CITIES.geo, 1, 'readme'),
    anywhereRow(circle(45_000, 30, '45 km'), CITIES.geo),
    anywhereRow(circle(20, 30), CITIES),
    anywhereRow(circle(40, 128), CITIES, QUERIES / 5),
    noAnswerRow(circle(10, 30)),
    comparedRow(square(20_000, 8, '20 × 20 km'), CITIES.geo, 1, 'readme'),
    anywhereRow(square(18_000, 8, '18 × 18 km'), CITIES.geo),
    anywhereRow(square(8, 8), CITIES),
    anywhereRow(square(64, 128), CITIES, QUERIES / 5),
    noAnswerRow(square(8, 16)),
    ...(folder === undefined ? [] : inCity.map((cluster) => comparedRow(cluster, city, 0.01))),
  ];
}
