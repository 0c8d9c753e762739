// From coarse to fine. A node stands for a run of sites, at their centroid, and is named by the first of them.
// A split shares the node's arcs between its halves, so the finer problem starts from the coarser one's basis.
import type { Floats, Int, Network } from '../twin/assignment/network.js';
import { attach, move } from './basis.js';
import { distanceBetween } from './distance.js';
import { DONE, FIRST_FACILITY, NO_AXIS, NODE_COUNT, NONE, ROOT, WORK_PER_CALL } from './layout.js';

/** What a split costs beside its sites, in steps. */
const SPLIT_WORK = 16;

/** Makes a node of the sites from `node` to `end`, and returns their weight. */
function gather(network: Network, node: Int, end: Int): number {
  const firstX = network.siteX[node];
  const firstY = network.siteY[node];
  const firstZ = network.siteZ[node];
  let total = 0.0;
  let sumX = 0.0;
  let sumY = 0.0;
  let sumZ = 0.0;
  let spreadX = 0.0;
  let spreadY = 0.0;
  let spreadZ = 0.0;
  // Offsets from the first site keep a node of duplicates exactly at their place.
  for (let site = node; site < end; site++) {
    const weight = network.weight[site];
    const x = network.siteX[site] - firstX;
    const y = network.siteY[site] - firstY;
    const z = network.siteZ[site] - firstZ;
    total += weight;
    sumX += weight * x;
    sumY += weight * y;
    sumZ += weight * z;
  }
  const centerX = firstX + sumX / total;
  const centerY = firstY + sumY / total;
  const centerZ = firstZ + sumZ / total;
  for (let site = node; site < end; site++) {
    spreadX += Math.abs(network.siteX[site] - centerX);
    spreadY += Math.abs(network.siteY[site] - centerY);
    spreadZ += Math.abs(network.siteZ[site] - centerZ);
  }
  const widest = Math.max(spreadX, Math.max(spreadY, spreadZ));
  network.axis[node] = widest === 0.0 ? NO_AXIS : widest === spreadX ? 0 : widest === spreadY ? 1 : 2;
  network.x[node] = centerX;
  network.y[node] = centerY;
  network.z[node] = centerZ;
  network.end[node] = end;
  return total;
}

function swap(column: Floats, a: Int, b: Int): void {
  const value = column[a];
  column[a] = column[b];
  column[b] = value;
}

/** Moves the node's sites that are under `cut` to the front. Returns where the others start. */
function partition(network: Network, node: Int, keys: Floats, cut: number): Int {
  let low = node;
  let high = network.end[node] - 1;
  for (;;) {
    while (low <= high && keys[low] < cut) low++;
    while (low <= high && keys[high] >= cut) high--;
    if (low > high) break;
    swap(network.siteX, low, high);
    swap(network.siteY, low, high);
    swap(network.siteZ, low, high);
    swap(network.weight, low, high);
    const id = network.id[low];
    network.id[low] = network.id[high];
    network.id[high] = id;
  }
  return low;
}

/** Cuts a node's sites at their centroid, across their widest axis. Returns where the second half starts. */
function halve(network: Network, node: Int): Int {
  const axis = network.axis[node];
  const keys = axis === 0 ? network.siteX : axis === 1 ? network.siteY : network.siteZ;
  const cut = axis === 0 ? network.x[node] : axis === 1 ? network.y[node] : network.z[node];
  const end = network.end[node];
  const middle = partition(network, node, keys, cut);
  if (middle > node && middle < end) return middle;
  // Rounding has put the centroid on the edge, or over it.
  let highest = keys[node];
  for (let site = node; site < end; site++) highest = Math.max(highest, keys[site]);
  return partition(network, node, keys, highest);
}

/** The length of an arc to `node`, which is 0 from the root. */
function lengthTo(network: Network, other: Int, node: Int): number {
  return other === ROOT ? 0.0 : distanceBetween(network, other, node);
}

/** How much nearer a node is to `second` than to `first`. */
function leaning(network: Network, node: Int, first: Int, second: Int): number {
  return lengthTo(network, node, first) - lengthTo(network, node, second);
}

/** Lists all children of a node in `queue`, and returns how many they are. */
function listChildren(network: Network, node: Int): Int {
  let count = 0;
  for (let child = network.firstChild[node]; child !== NONE; child = network.next[child]) {
    network.queue[count++] = child;
  }
  for (let child = network.firstLeaf[node]; child !== NONE; child = network.next[child]) network.queue[count++] = child;
  return count;
}

/** The least flow that the arc from a node to its parent may have in a strongly feasible basis. */
function leastFlow(network: Network, node: Int): number {
  return node >= network.firstClient ? 1.0 : 0.0;
}

/** `full` got more flow than its `weight`. It passes children on to `other`, and hangs from one that both share. */
function spill(network: Network, full: Int, other: Int, weight: number): void {
  const count = listChildren(network, full);
  let room = weight;
  let shared = NONE;
  for (let i = 0; i < count; i++) {
    const child = network.queue[i];
    const flow = network.flow[child];
    if (shared !== NONE) move(network, child, other, flow);
    else if (room - flow >= leastFlow(network, full)) room -= flow;
    else {
      shared = child;
      move(network, child, other, flow - room);
    }
  }
  move(network, full, shared, room);
}

/**
 * Hangs the new half beside the old one. Each child goes to the half that it leans to more than the parent does, and
 * the arcs to the parent make up both weights. Returns how many children there are.
 */
function shareArcs(network: Network, first: Int, second: Int, firstWeight: number, secondWeight: number): Int {
  const parent = network.parent[first];
  const parentFlow = network.flow[first];
  const count = listChildren(network, first);
  const parentLeaning = count === 0 ? 0.0 : leaning(network, parent, first, second);
  let secondFlow = secondWeight;
  attach(network, second, parent, 0.0);
  for (let i = 0; i < count; i++) {
    const child = network.queue[i];
    if (leaning(network, child, first, second) <= parentLeaning) continue;
    secondFlow -= network.flow[child];
    move(network, child, second, network.flow[child]);
  }

  if (secondFlow < leastFlow(network, first)) spill(network, second, first, secondWeight);
  else if (parentFlow - secondFlow < leastFlow(network, first)) {
    network.flow[second] = parentFlow;
    spill(network, first, second, firstWeight);
  } else {
    network.flow[first] = parentFlow - secondFlow;
    network.flow[second] = secondFlow;
  }
  return count;
}

/** The second half becomes a new node, and the first keeps the number. Returns the work done. */
function split(network: Network, first: Int, generation: Int): Int {
  const end = network.end[first];
  const parent = network.parent[first];
  const isFacility = first < network.firstClient;
  const paid = isFacility ? lengthTo(network, parent, first) + network.price[first] : 0.0;

  const second = halve(network, first);
  const firstWeight = gather(network, first, second);
  const secondWeight = gather(network, second, end);
  network.generation[second] = generation;
  network.counters[NODE_COUNT] += 1;
  if (isFacility) {
    // The parent pays the same at either half. This estimate is closer than the prices of the untidy new basis.
    network.price[first] = paid - lengthTo(network, parent, first);
    network.price[second] = paid - lengthTo(network, parent, second);
    network.tier[second] = network.tier[first];
  }
  return end - first + SPLIT_WORK * (1 + shareArcs(network, first, second, firstWeight, secondWeight));
}

export function plantBasis(network: Network): void {
  attach(network, FIRST_FACILITY, ROOT, gather(network, FIRST_FACILITY, network.firstClient));
  attach(network, network.firstClient, ROOT, gather(network, network.firstClient, network.siteEnd));
  network.counters[NODE_COUNT] = 2;
}

export function splitNodes(network: Network, from: Int, generation: Int): Int {
  let node = from === 0 ? FIRST_FACILITY : from;
  for (let work = 0; node < network.siteEnd; work++) {
    if (work > WORK_PER_CALL) return node;
    const end = network.end[node];
    if (network.axis[node] !== NO_AXIS) work += split(network, node, generation);
    node = end;
  }
  return DONE;
}
