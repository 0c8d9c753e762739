import { checkNumber, isUsableNumber, MAX_MAGNITUDE } from '../../checks/values.js';
import { invertedBox, type Box } from '../box.js';
import type { Metric } from '../metric.js';
import { chordSquared, type Position } from '../vector.js';
import { PLANE_CIRCLES } from './circles.js';
import { PlaneWindows } from './windows.js';

function checkCoordinates(x: unknown, y: unknown, name: string): Position {
  return [checkNumber(x, `The x of ${name}`), checkNumber(y, `The y of ${name}`)];
}

function checkBox(box: Box, name: string): Box[] {
  if (box.every(isUsableNumber) && box[0] <= box[2] && box[1] <= box[3]) return [box];
  checkCoordinates(box[0], box[1], `the first corner of ${name}`);
  checkCoordinates(box[2], box[3], `the second corner of ${name}`);
  throw invertedBox(box, name);
}

export const PLANAR: Metric = {
  name: 'planar',
  curvature: 0,
  scale: 1,
  extraAxes: 0,
  isInRange: (x, y) => Math.abs(x) <= MAX_MAGNITUDE && Math.abs(y) <= MAX_MAGNITUDE,
  checkCoordinates,
  checkBox,
  embed: (x, y) => ({ x, y, z: 0 }),
  position: ({ x, y }) => [x, y],
  project: (x, y) => ({ x, y, z: 0 }),
  aspect: () => 1,
  distance: (a, b) => Math.sqrt(chordSquared(a, b)),
  distanceAtLeast: (squared) => Math.sqrt(squared),
  slope: (squared) => (squared > 0 ? 1 / Math.sqrt(squared) : 0),
  circles: PLANE_CIRCLES,
  windows: (query, width, height) => new PlaneWindows(query, width, height),
};
