// A binary tree of cells over the facilities, which follows their splits. A cell bounds distance + price from below.
import type { Floats, Int, Network } from '../twin/assignment/network.js';
import { distanceAtLeast, slopeAt, squared } from './distance.js';
import {
  BOUND_WORDS,
  CELL_COUNT,
  CELL_SIZE,
  CENTER_PRICE,
  CENTER_X,
  CENTER_Y,
  CENTER_Z,
  DONE,
  EPSILON,
  EXTENT_X,
  EXTENT_Y,
  EXTENT_Z,
  FIRST_FACILITY,
  LEAST_PRICE,
  LEAST_TIER,
  NONE,
  ROOT,
  SLOPE_X,
  SLOPE_Y,
  SLOPE_Z,
  WORK_PER_CALL,
} from './layout.js';

function addCell(network: Network, first: Int, end: Int): Int {
  const cell = network.counters[CELL_COUNT];
  network.counters[CELL_COUNT] = cell + 1;
  network.cellFirst[cell] = first;
  network.cellEnd[cell] = end;
  return cell;
}

/** Divides a large cell at its oldest split. Returns how many facilities it has. */
function divide(network: Network, cell: Int): Int {
  const first = network.cellFirst[cell];
  const end = network.cellEnd[cell];
  let middle = network.end[first];
  let count = 1;
  for (let facility = middle; facility < end; facility = network.end[facility], count++) {
    if (network.generation[facility] < network.generation[middle]) middle = facility;
  }
  network.firstHalf[cell] = NONE;
  if (count > CELL_SIZE) {
    network.firstHalf[cell] = addCell(network, first, middle);
    addCell(network, middle, end);
  }
  return count;
}

/** Writes the centre and the extent of a cell along one axis. The extent is rounded up. */
function boundAxis(network: Network, cell: Int, coordinates: Floats, center: Int, extent: Int): void {
  let low = Infinity;
  let high = -Infinity;
  for (let facility = network.cellFirst[cell]; facility < network.cellEnd[cell]; facility = network.end[facility]) {
    const value = coordinates[facility];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const middle = 0.5 * (low + high);
  network.bounds[BOUND_WORDS * cell + center] = middle;
  network.bounds[BOUND_WORDS * cell + extent] = Math.max(high - middle, middle - low) * (1.0 + 4.0 * EPSILON);
}

/** Prices fall along the arcs of the basis, as fast as distances rise. The plane takes the mean of those slopes. */
function slopePlane(network: Network, cell: Int): void {
  let leastTier = network.tier[network.cellFirst[cell]];
  let slopeX = 0.0;
  let slopeY = 0.0;
  let slopeZ = 0.0;
  let count = 0.0;
  for (let facility = network.cellFirst[cell]; facility < network.cellEnd[cell]; facility = network.end[facility]) {
    if (network.tier[facility] < leastTier) leastTier = network.tier[facility];
    count += 1.0;
    const client = network.parent[facility];
    if (client === ROOT) continue;
    const x = network.x[client] - network.x[facility];
    const y = network.y[client] - network.y[facility];
    const z = network.z[client] - network.z[facility];
    const slope = slopeAt(network, squared(x, y, z));
    slopeX += slope * x;
    slopeY += slope * y;
    slopeZ += slope * z;
  }
  const at = BOUND_WORDS * cell;
  network.bounds[at + LEAST_TIER] = leastTier;
  network.bounds[at + SLOPE_X] = slopeX / count;
  network.bounds[at + SLOPE_Y] = slopeY / count;
  network.bounds[at + SLOPE_Z] = slopeZ / count;
}

/** Lowers the plane until no price of the lowest tier is under it. */
function lowerPlane(network: Network, cell: Int): void {
  const bounds = network.bounds;
  const at = BOUND_WORDS * cell;
  let leastPrice = Infinity;
  let centerPrice = Infinity;
  for (let facility = network.cellFirst[cell]; facility < network.cellEnd[cell]; facility = network.end[facility]) {
    if (network.tier[facility] > bounds[at + LEAST_TIER]) continue;
    const price = network.price[facility];
    const rise =
      bounds[at + SLOPE_X] * (network.x[facility] - bounds[at + CENTER_X]) +
      bounds[at + SLOPE_Y] * (network.y[facility] - bounds[at + CENTER_Y]) +
      bounds[at + SLOPE_Z] * (network.z[facility] - bounds[at + CENTER_Z]);
    if (price < leastPrice) leastPrice = price;
    if (price - rise < centerPrice) centerPrice = price - rise;
  }
  bounds[at + LEAST_PRICE] = leastPrice;
  bounds[at + CENTER_PRICE] = centerPrice;
}

export function boundCells(network: Network, from: Int): Int {
  if (from === 0) {
    network.counters[CELL_COUNT] = 0;
    addCell(network, FIRST_FACILITY, network.firstClient);
  }
  for (let cell = from, work = 0; cell < network.counters[CELL_COUNT]; cell++) {
    if (work > WORK_PER_CALL) return cell;
    work += 2 * divide(network, cell);
    boundAxis(network, cell, network.x, CENTER_X, EXTENT_X);
    boundAxis(network, cell, network.y, CENTER_Y, EXTENT_Y);
    boundAxis(network, cell, network.z, CENTER_Z, EXTENT_Z);
    slopePlane(network, cell);
    lowerPlane(network, cell);
  }
  return DONE;
}

function gap(offset: number, extent: number): number {
  const outside = Math.abs(offset) - extent;
  return 0.5 * (outside + Math.abs(outside));
}

/**
 * At most the distance + price, for a client of this tier, of any facility of a cell within `maxDistance`. It may
 * settle for a weaker bound that reaches `enough`.
 */
export function lowerBound(network: Network, cell: Int, client: Int, tier: Int, enough: number): number {
  const bounds = network.bounds;
  const at = BOUND_WORDS * cell;
  const x = bounds[at + CENTER_X] - network.x[client];
  const y = bounds[at + CENTER_Y] - network.y[client];
  const z = bounds[at + CENTER_Z] - network.z[client];
  const extentX = bounds[at + EXTENT_X];
  const extentY = bounds[at + EXTENT_Y];
  const extentZ = bounds[at + EXTENT_Z];
  const nearest = distanceAtLeast(network, squared(gap(x, extentX), gap(y, extentY), gap(z, extentZ)));
  if (nearest > network.maxDistance * (1.0 + 64.0 * EPSILON)) return Infinity;
  const tiers = (bounds[at + LEAST_TIER] - tier) * network.tierCost;
  const flat = tiers + nearest + bounds[at + LEAST_PRICE];
  const chordSquared = squared(x, y, z);
  if (flat >= enough || nearest === 0.0) return flat;

  // Distance is convex, so it lies above its tangent plane at the centre. That plane and the prices' add up to one,
  // which is lowest at a corner. Where clients travel far the two slopes cancel, and this bound is much the tighter.
  const slope = slopeAt(network, chordSquared);
  if (slope === 0.0) return flat;
  const drop =
    Math.abs(slope * x + bounds[at + SLOPE_X]) * extentX +
    Math.abs(slope * y + bounds[at + SLOPE_Y]) * extentY +
    Math.abs(slope * z + bounds[at + SLOPE_Z]) * extentZ;
  const sloped = tiers + distanceAtLeast(network, chordSquared) + bounds[at + CENTER_PRICE] - drop;
  return sloped > flat ? sloped : flat;
}
