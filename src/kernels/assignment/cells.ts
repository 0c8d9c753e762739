// A binary tree of cells over the clients, which follows their splits. A cell has a ball around its clients, and a
// ceiling: a sloping plane above what each of them pays, which is the distance to its facility plus the price there.
// Cells are numbered depth first, so a cell's first half is the next cell.
import type { Int, Network } from '../twin/assignment/network.js';
import { costToBeat, tierPaid } from './basis.js';
import { slopeAt, squared } from './distance.js';
import {
  CELL_COUNT,
  CELL_SIZE,
  CELL_WORDS,
  CENTER_X,
  CENTER_Y,
  CENTER_Z,
  DONE,
  HEIGHT,
  RADIUS,
  SLOPE_X,
  SLOPE_Y,
  SLOPE_Z,
  TOLERANCE,
  TOP_CELL,
  WORK_PER_CALL,
} from './layout.js';

function addCell(network: Network, cell: Int, parent: Int, first: Int, end: Int): void {
  network.counters[CELL_COUNT] = cell + 1;
  network.cellParent[cell] = parent;
  network.cellFirst[cell] = first;
  network.cellEnd[cell] = end;
}

/** Puts a ball around a cell's clients, and returns how many they are. */
function encloseClients(network: Network, cell: Int): Int {
  const first = network.cellFirst[cell];
  const end = network.cellEnd[cell];
  let count = 0;
  let x = 0.0;
  let y = 0.0;
  let z = 0.0;
  for (let client = first; client < end; client = network.end[client], count++) {
    x += network.x[client];
    y += network.y[client];
    z += network.z[client];
  }
  x /= count;
  y /= count;
  z /= count;
  let farthest = 0.0;
  for (let client = first; client < end; client = network.end[client]) {
    const chordSquared = squared(network.x[client] - x, network.y[client] - y, network.z[client] - z);
    if (chordSquared > farthest) farthest = chordSquared;
  }
  const at = CELL_WORDS * cell;
  network.cells[at + CENTER_X] = x;
  network.cells[at + CENTER_Y] = y;
  network.cells[at + CENTER_Z] = z;
  network.cells[at + RADIUS] = Math.sqrt(farthest);
  return count;
}

/** The first client after the oldest split within a cell. */
function oldestSplit(network: Network, cell: Int): Int {
  let oldest = network.end[network.cellFirst[cell]];
  for (let client = oldest; client < network.cellEnd[cell]; client = network.end[client]) {
    if (network.generation[client] < network.generation[oldest]) oldest = client;
  }
  return oldest;
}

export function buildCells(network: Network, from: Int): Int {
  if (from === 0) addCell(network, TOP_CELL, TOP_CELL, network.firstClient, network.siteEnd);
  for (let cell = from, work = 0; cell < network.counters[CELL_COUNT]; cell++) {
    if (work > WORK_PER_CALL) return cell;
    const count = encloseClients(network, cell);
    const end = network.cellEnd[cell];
    work += count;
    network.secondHalf[cell] = TOP_CELL;
    if (count > CELL_SIZE) {
      addCell(network, cell + 1, cell, network.cellFirst[cell], oldestSplit(network, cell));
    } else if (end < network.siteEnd) {
      // After a leaf comes the second half of the nearest cell above it that goes on.
      let parent = cell;
      while (network.cellEnd[parent] === end) parent = network.cellParent[parent];
      addCell(network, cell + 1, parent, end, network.cellEnd[parent]);
      network.secondHalf[parent] = cell + 1;
    }
  }
  return DONE;
}

export function isLeafCell(network: Network, cell: Int): boolean {
  return network.secondHalf[cell] === TOP_CELL;
}

/** Lifts a cell's ceiling to at least `height` at a place. It covers only the clients of the cell's highest tier. */
function raiseCeiling(network: Network, cell: Int, tier: Int, height: number, x: number, y: number, z: number): void {
  const cells = network.cells;
  const at = CELL_WORDS * cell;
  const rise =
    cells[at + SLOPE_X] * (x - cells[at + CENTER_X]) +
    cells[at + SLOPE_Y] * (y - cells[at + CENTER_Y]) +
    cells[at + SLOPE_Z] * (z - cells[at + CENTER_Z]);
  const highest = network.cellTier[cell];
  if (tier < highest || (tier === highest && height - rise <= cells[at + HEIGHT])) return;
  network.cellTier[cell] = tier;
  cells[at + HEIGHT] = height - rise;
}

/** Any slope gives a true bound. The closer it is to that of the payments, the more facilities the cell rules out. */
function startCeiling(network: Network, cell: Int, slopeX: number, slopeY: number, slopeZ: number): void {
  const at = CELL_WORDS * cell;
  network.cells[at + SLOPE_X] = slopeX;
  network.cells[at + SLOPE_Y] = slopeY;
  network.cells[at + SLOPE_Z] = slopeZ;
  // Lower than any tier, so that the first `raiseCeiling` sets the height.
  network.cellTier[cell] = -network.siteEnd;
}

function coverClients(network: Network, cell: Int): void {
  const first = network.cellFirst[cell];
  const end = network.cellEnd[cell];
  let count = 0.0;
  let slopeX = 0.0;
  let slopeY = 0.0;
  let slopeZ = 0.0;
  for (let client = first; client < end; client = network.end[client], count++) {
    if (network.unserved[client] === 1) continue;
    const facility = network.parent[client];
    const x = network.x[client] - network.x[facility];
    const y = network.y[client] - network.y[facility];
    const z = network.z[client] - network.z[facility];
    const slope = slopeAt(network, squared(x, y, z));
    slopeX += slope * x;
    slopeY += slope * y;
    slopeZ += slope * z;
  }
  startCeiling(network, cell, slopeX / count, slopeY / count, slopeZ / count);
  for (let client = first; client < end; client = network.end[client]) {
    const tier = tierPaid(network, client);
    const paid = costToBeat(network, client);
    raiseCeiling(network, cell, tier, paid, network.x[client], network.y[client], network.z[client]);
  }
}

/** The most that a cell's ceiling rises, within its ball, above a plane of this slope that meets it at the center. */
export function riseAbove(network: Network, cell: Int, slopeX: number, slopeY: number, slopeZ: number): number {
  const cells = network.cells;
  const at = CELL_WORDS * cell;
  const tilt = squared(cells[at + SLOPE_X] - slopeX, cells[at + SLOPE_Y] - slopeY, cells[at + SLOPE_Z] - slopeZ);
  // The second term covers rounding, which grows with the ball and could hide a small gain in a large one.
  return (Math.sqrt(tilt) + TOLERANCE * network.scale) * cells[at + RADIUS];
}

function coverHalf(network: Network, cell: Int, half: Int): void {
  const cells = network.cells;
  const at = CELL_WORDS * cell;
  const halfAt = CELL_WORDS * half;
  const height =
    cells[halfAt + HEIGHT] + riseAbove(network, half, cells[at + SLOPE_X], cells[at + SLOPE_Y], cells[at + SLOPE_Z]);
  raiseCeiling(
    network,
    cell,
    network.cellTier[half],
    height,
    cells[halfAt + CENTER_X],
    cells[halfAt + CENTER_Y],
    cells[halfAt + CENTER_Z],
  );
}

function coverHalves(network: Network, cell: Int): void {
  const cells = network.cells;
  const first = CELL_WORDS * (cell + 1);
  const second = CELL_WORDS * network.secondHalf[cell];
  const slopeX = 0.5 * (cells[first + SLOPE_X] + cells[second + SLOPE_X]);
  const slopeY = 0.5 * (cells[first + SLOPE_Y] + cells[second + SLOPE_Y]);
  const slopeZ = 0.5 * (cells[first + SLOPE_Z] + cells[second + SLOPE_Z]);
  startCeiling(network, cell, slopeX, slopeY, slopeZ);
  coverHalf(network, cell, cell + 1);
  coverHalf(network, cell, network.secondHalf[cell]);
}

/** Goes through the cells backwards, so that halves come before their whole. `from` counts those that are done. */
export function setCeilings(network: Network, from: Int): Int {
  const count = network.counters[CELL_COUNT];
  for (let done = from; done < count; done++) {
    if (CELL_SIZE * (done - from) > WORK_PER_CALL) return done;
    const cell = count - 1 - done;
    if (isLeafCell(network, cell)) coverClients(network, cell);
    else coverHalves(network, cell);
  }
  return DONE;
}
