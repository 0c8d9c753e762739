// Finds the arcs that are worth pricing, so that the table of clients × facilities is never built.
import type { Int, Network } from '../twin/assignment/network.js';
import { lowerBound } from './cells.js';
import { distanceBetween } from './distance.js';
import {
  ARC_COUNT,
  CANDIDATES,
  CANDIDATES_PER_CHILD,
  CELLS_VISITED,
  DONE,
  FACILITIES_EXAMINED,
  FIRST_FACILITY,
  FOUND,
  NONE,
  ROOT,
  TOLERANCE,
  WORK_PER_CALL,
} from './layout.js';

function addArc(network: Network, tail: Int, head: Int, length: number): void {
  const arc = network.counters[ARC_COUNT];
  if (arc === network.arcCapacity) return;
  network.counters[ARC_COUNT] = arc + 1;
  network.tail[arc] = tail;
  network.head[arc] = head;
  network.arcLength[arc] = length;
}

// A search keeps its best facilities in a heap, the dearest on top: each in `queue`, with its cost in `foundCost`.

function pushFound(network: Network, facility: Int, cost: number): void {
  let at = network.counters[FOUND];
  network.counters[FOUND] = at + 1;
  while (at > 0) {
    const above = (at - 1) >> 1;
    if (network.foundCost[above] >= cost) break;
    network.foundCost[at] = network.foundCost[above];
    network.queue[at] = network.queue[above];
    at = above;
  }
  network.foundCost[at] = cost;
  network.queue[at] = facility;
}

function replaceDearest(network: Network, facility: Int, cost: number): void {
  const count = network.counters[FOUND];
  let at = 0;
  for (let below = 1; below < count; below = 2 * at + 1) {
    if (below + 1 < count && network.foundCost[below + 1] > network.foundCost[below]) below++;
    if (network.foundCost[below] <= cost) break;
    network.foundCost[at] = network.foundCost[below];
    network.queue[at] = network.queue[below];
    at = below;
  }
  network.foundCost[at] = cost;
  network.queue[at] = facility;
}

/** A cost must be under this to count as less than `cost`, and so a search passes over ties. */
function clearlyUnder(cost: number, size: number): number {
  return cost - TOLERANCE * size;
}

/** Keeps the `wanted` facilities of least distance + price under `limit`. Returns the limit that holds afterwards. */
function searchCell(network: Network, cell: Int, client: Int, tier: Int, wanted: Int, limit: number): number {
  const counters = network.counters;
  const half = network.firstHalf[cell];
  counters[CELLS_VISITED] += 1;
  if (half !== NONE) {
    const first = lowerBound(network, half, client, tier, limit);
    const second = lowerBound(network, half + 1, client, tier, limit);
    const isInOrder = first <= second;
    if ((isInOrder ? first : second) >= limit) return limit;
    limit = searchCell(network, isInOrder ? half : half + 1, client, tier, wanted, limit);
    if ((isInOrder ? second : first) >= limit) return limit;
    return searchCell(network, isInOrder ? half + 1 : half, client, tier, wanted, limit);
  }
  const end = network.cellEnd[cell];
  for (let facility = network.cellFirst[cell]; facility < end; facility = network.end[facility]) {
    counters[FACILITIES_EXAMINED] += 1;
    const distance = distanceBetween(network, client, facility);
    const cost = network.tierCost * (network.tier[facility] - tier) + distance + network.price[facility];
    if (cost >= limit || distance > network.maxDistance) continue;
    if (counters[FOUND] < wanted) pushFound(network, facility, cost);
    else replaceDearest(network, facility, cost);
    if (counters[FOUND] === wanted) limit = clearlyUnder(network.foundCost[0], 0.25 * (distance + Math.abs(cost)));
  }
  return limit;
}

function addClientArcs(network: Network, client: Int, onlyNegative: boolean): void {
  const parent = network.parent[client];
  const tier = network.tier[parent] + network.unserved[client];
  const length = network.length[client];
  const paid = length + network.price[parent];
  const limit = clearlyUnder(paid, length + Math.abs(network.price[parent]));
  if (onlyNegative ? network.tierCost * (1 - tier) < limit : tier > 0) addArc(network, client, ROOT, 0.0);

  let wanted = CANDIDATES;
  for (let child = network.firstChild[client]; child !== NONE; child = network.next[child]) {
    wanted += CANDIDATES_PER_CHILD;
  }
  network.counters[FOUND] = 0;
  searchCell(network, 0, client, tier, wanted, onlyNegative ? limit : Infinity);
  for (let i = 0; i < network.counters[FOUND]; i++) {
    const facility = network.queue[i];
    addArc(network, client, facility, distanceBetween(network, client, facility));
  }
}

export function findCandidates(network: Network, from: Int, onlyNegative: Int): Int {
  const counters = network.counters;
  counters[CELLS_VISITED] = 0;
  counters[FACILITIES_EXAMINED] = 0;
  let node = from === 0 ? FIRST_FACILITY : from;
  for (let work = 0; node < network.siteEnd; node = network.end[node], work++) {
    if (work + 4 * counters[CELLS_VISITED] + counters[FACILITIES_EXAMINED] > WORK_PER_CALL) return node;
    if (node >= network.firstClient) addClientArcs(network, node, onlyNegative === 1);
    else if (onlyNegative === 0) addArc(network, ROOT, node, 0.0);
  }
  return DONE;
}
