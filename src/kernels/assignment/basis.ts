// The basis: a spanning tree that holds every arc with flow. Each node stores the arc to its parent.
//
// Arcs run from a client to a facility, from a client to the root (left out), and from the root to a facility (empty
// seats). A client's arc to its parent always has flow. That makes the basis strongly feasible, so pivots cannot cycle.
import type { Int, Network } from '../twin/assignment/network.js';
import { distanceBetween } from './distance.js';
import { DONE, FIRST_FACILITY, NONE, ROOT, TOLERANCE, WORK_PER_CALL } from './layout.js';

/** A client without children is in a list of its own, so that a change of prices need not visit it. */
function isLeafClient(network: Network, node: Int): boolean {
  return node >= network.firstClient && network.firstChild[node] === NONE;
}

function link(network: Network, node: Int): void {
  const firsts = isLeafClient(network, node) ? network.firstLeaf : network.firstChild;
  const parent = network.parent[node];
  const next = firsts[parent];
  network.next[node] = next;
  network.previous[node] = NONE;
  network.previous[next] = node;
  firsts[parent] = node;
}

function unlink(network: Network, node: Int): void {
  const parent = network.parent[node];
  const next = network.next[node];
  const previous = network.previous[node];
  network.previous[next] = previous;
  if (previous !== NONE) network.next[previous] = next;
  else if (network.firstChild[parent] === node) network.firstChild[parent] = next;
  else network.firstLeaf[parent] = next;
}

function relink(network: Network, node: Int): void {
  unlink(network, node);
  link(network, node);
}

/** Hangs a node that has no parent yet. */
export function attach(network: Network, node: Int, parent: Int, flow: number): void {
  const wasLeaf = isLeafClient(network, parent);
  network.parent[node] = parent;
  network.flow[node] = flow;
  link(network, node);
  if (wasLeaf) relink(network, parent);
}

/** Hangs a node, with its subtree, from another parent. */
export function move(network: Network, node: Int, parent: Int, flow: number): void {
  const former = network.parent[node];
  unlink(network, node);
  if (isLeafClient(network, former)) relink(network, former);
  attach(network, node, parent, flow);
}

export function measureBasis(network: Network, from: Int): Int {
  let node = from === 0 ? FIRST_FACILITY : from;
  for (let work = 0; node < network.siteEnd; node = network.end[node], work++) {
    if (work > WORK_PER_CALL) return node;
    const parent = network.parent[node];
    const length = parent === ROOT ? 0.0 : distanceBetween(network, node, parent);
    // A split may stretch an arc beyond `maxDistance`. It then costs the same as leaving its clients out.
    const isUnserved = parent === ROOT ? node >= network.firstClient : length > network.maxDistance;
    network.length[node] = isUnserved ? 0.0 : length;
    network.unserved[node] = isUnserved ? 1 : 0;
  }
  return DONE;
}

/** Lists a subtree in `queue`, parents first and without the leaf clients under its top. Returns how many they are. */
export function listSubtree(network: Network, top: Int): Int {
  const queue = network.queue;
  const firstChild = network.firstChild;
  const next = network.next;
  let count = 1;
  queue[0] = top;
  for (let i = 0; i < count; i++) {
    for (let child = firstChild[queue[i]]; child !== NONE; child = next[child]) queue[count++] = child;
  }
  return count;
}

/** The tier of what a client pays. */
export function tierPaid(network: Network, client: Int): Int {
  return network.tier[network.parent[client]] + network.unserved[client];
}

/** The distance + price that another facility must beat: what a client pays, less what rounding could explain. */
export function costToBeat(network: Network, client: Int): number {
  const length = network.length[client];
  const price = network.price[network.parent[client]];
  return length + price - TOLERANCE * (length + Math.abs(price));
}

/** Each arc of the basis has a reduced cost of 0, so a client pays the same at its parent as at each of its children. */
export function setPrices(network: Network): void {
  const count = listSubtree(network, ROOT);
  for (let i = 1; i < count; i++) {
    const facility = network.queue[i];
    if (facility >= network.firstClient) continue;
    const client = network.parent[facility];
    const above = network.parent[client];
    network.price[facility] = network.price[above] + (network.length[client] - network.length[facility]);
    network.tier[facility] = network.tier[above] + network.unserved[client] - network.unserved[facility];
  }
}
