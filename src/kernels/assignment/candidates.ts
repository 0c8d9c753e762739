// Finds the arcs that are worth pricing, so that the table of clients × facilities is never built. Each cell narrows
// its parent's shortlist to the facilities that might undercut one of its clients. Only the leaves measure arcs.
import type { Int, Network } from '../twin/assignment/network.js';
import { costToBeat, tierPaid } from './basis.js';
import { isLeafCell, riseAbove } from './cells.js';
import { distanceAtLeast, distanceBetween, slopeAt, squared } from './distance.js';
import {
  ARC_COUNT,
  CANDIDATES,
  CELL_COUNT,
  CELL_WORDS,
  CELLS_VISITED,
  CENTER_X,
  CENTER_Y,
  CENTER_Z,
  DONE,
  FACILITIES_EXAMINED,
  FIRST_FACILITY,
  HEIGHT,
  NONE,
  RADIUS,
  ROOT,
  TOLERANCE,
  TOP_CELL,
  WORK_PER_CALL,
} from './layout.js';

function addArc(network: Network, tail: Int, head: Int): void {
  const arc = network.counters[ARC_COUNT];
  network.counters[ARC_COUNT] = arc + 1;
  network.tail[arc] = tail;
  network.head[arc] = head;
  network.arcLength[arc] = tail === ROOT || head === ROOT ? 0.0 : distanceBetween(network, tail, head);
}

/**
 * Distance is convex, so it lies above its tangent plane at the cell's center. If that plane plus the price clears the
 * ceiling all over the ball, no client gains by moving. Where clients travel far, the two planes are nearly parallel.
 */
function mayUndercut(network: Network, facility: Int, cell: Int): boolean {
  const tiers = network.tier[facility] - network.cellTier[cell];
  if (tiers > 0) return false;
  const cells = network.cells;
  const at = CELL_WORDS * cell;
  const x = cells[at + CENTER_X] - network.x[facility];
  const y = cells[at + CENTER_Y] - network.y[facility];
  const z = cells[at + CENTER_Z] - network.z[facility];
  const chordSquared = squared(x, y, z);
  const farthest = network.maxChord + cells[at + RADIUS];
  if (chordSquared > farthest * farthest * (1.0 + TOLERANCE)) return false;
  if (tiers < 0) return true;
  const slope = slopeAt(network, chordSquared);
  const cost = distanceAtLeast(network, chordSquared) + network.price[facility];
  return cost < cells[at + HEIGHT] + riseAbove(network, cell, slope * x, slope * y, slope * z);
}

/** Moves a cell's shortlist to the front of its parent's, which has `count` facilities. Returns its length. */
function narrowShortlist(network: Network, cell: Int, count: Int): Int {
  const shortlist = network.shortlist;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const facility = shortlist[i];
    // Swapping either way spares a branch that the processor cannot predict.
    shortlist[i] = shortlist[kept];
    shortlist[kept] = facility;
    kept += mayUndercut(network, facility, cell) ? 1 : 0;
  }
  return kept;
}

/** Puts a facility into a client's sorted choices, and drops the last. Returns the reduced cost to beat from now on. */
function addChoice(network: Network, facility: Int, reducedCost: number): number {
  let at = CANDIDATES - 1;
  for (; at > 0 && network.choiceCost[at - 1] > reducedCost; at--) {
    network.choiceCost[at] = network.choiceCost[at - 1];
    network.choice[at] = network.choice[at - 1];
  }
  network.choiceCost[at] = reducedCost;
  network.choice[at] = facility;
  return network.choiceCost[CANDIDATES - 1];
}

/** Adds a client's best arcs to the first `count` of the shortlist, and notes where it is a facility's best client. */
function addClientArcs(network: Network, client: Int, count: Int, limit: number): void {
  const parent = network.parent[client];
  const tier = tierPaid(network, client);
  const paid = costToBeat(network, client);
  if (parent !== ROOT && tier > 0 && network.tierCost * (1 - tier) - paid < limit) addArc(network, client, ROOT);

  for (let i = 0; i < CANDIDATES; i++) network.choiceCost[i] = limit;
  const x = network.x[client];
  const y = network.y[client];
  const z = network.z[client];
  const scaleSquared = network.scale * network.scale * (1.0 - TOLERANCE);
  let worstChoice = limit;
  for (let i = 0; i < count; i++) {
    const facility = network.shortlist[i];
    const saving = paid - network.price[facility] + network.tierCost * (tier - network.tier[facility]);
    // No distance is shorter than its chord, which rules out most arcs without a square root.
    const best = network.bestCost[facility];
    const longest = saving + (worstChoice > best ? worstChoice : best);
    const chordSquared = squared(x - network.x[facility], y - network.y[facility], z - network.z[facility]);
    if (scaleSquared * chordSquared >= longest * Math.abs(longest) || facility === parent) continue;
    const distance = distanceBetween(network, client, facility);
    if (distance > network.maxDistance) continue;
    const reducedCost = distance - saving;
    if (reducedCost < worstChoice) worstChoice = addChoice(network, facility, reducedCost);
    if (reducedCost < best) {
      network.bestCost[facility] = reducedCost;
      network.bestClient[facility] = client;
    }
  }
  for (let i = 0; i < CANDIDATES && network.choiceCost[i] < limit; i++) addArc(network, client, network.choice[i]);
}

/** Returns how many facilities there are. */
function shortlistAll(network: Network): Int {
  let count = 0;
  for (let facility = FIRST_FACILITY; facility < network.firstClient; facility = network.end[facility]) {
    network.shortlist[count++] = facility;
    network.bestCost[facility] = 0.0;
    network.bestClient[facility] = NONE;
  }
  return count;
}

/** Adds each facility's arc from its best client, which a client with many seats to fill needs, and from the root. */
function addFacilityArcs(network: Network, limit: number): void {
  for (let facility = FIRST_FACILITY; facility < network.firstClient; facility = network.end[facility]) {
    if (network.bestClient[facility] !== NONE) addArc(network, network.bestClient[facility], facility);
    const price = network.tierCost * network.tier[facility] + network.price[facility];
    if (network.parent[facility] !== ROOT && price < limit) addArc(network, ROOT, facility);
  }
}

export function findCandidates(network: Network, from: Int, limit: number): Int {
  const counters = network.counters;
  counters[CELLS_VISITED] = 0;
  counters[FACILITIES_EXAMINED] = 0;
  for (let cell = from; cell < counters[CELL_COUNT]; cell++) {
    if (counters[CELLS_VISITED] + counters[FACILITIES_EXAMINED] > WORK_PER_CALL) return cell;
    const inherited = cell === TOP_CELL ? shortlistAll(network) : network.shortlistLength[network.cellParent[cell]];
    const count = narrowShortlist(network, cell, inherited);
    network.shortlistLength[cell] = count;
    counters[CELLS_VISITED] += 1;
    counters[FACILITIES_EXAMINED] += inherited;
    if (!isLeafCell(network, cell)) continue;
    for (let client = network.cellFirst[cell]; client < network.cellEnd[cell]; client = network.end[client]) {
      addClientArcs(network, client, count, limit);
      counters[FACILITIES_EXAMINED] += count;
    }
  }
  addFacilityArcs(network, limit);
  return DONE;
}
