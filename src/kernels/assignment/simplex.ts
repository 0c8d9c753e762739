// The network simplex method, on the candidate arcs.
import type { Int, Network } from '../twin/assignment/network.js';
import { listSubtree, move } from './basis.js';
import {
  ARC_COUNT,
  BLOCK_SIZE,
  DONE,
  EPSILON,
  IDLE_ARCS,
  NONE,
  PIVOTS,
  ROOT,
  STAMP,
  TOLERANCE,
  WORK_PER_CALL,
} from './layout.js';

/** Where the paths from two nodes to the root meet. */
function findApex(network: Network, a: Int, b: Int): Int {
  const mark = network.mark;
  const parent = network.parent;
  const stamp = network.counters[STAMP] + 1;
  network.counters[STAMP] = stamp;
  while (a !== ROOT || b !== ROOT) {
    if (a !== ROOT) {
      if (mark[a] === stamp) return a;
      mark[a] = stamp;
      a = parent[a];
    }
    if (b !== ROOT) {
      if (mark[b] === stamp) return b;
      mark[b] = stamp;
      b = parent[b];
    }
  }
  return ROOT;
}

/** Adds `amount` to the flow from `node` up to `apex`. Clients' arcs point up, and facilities' point down. */
function sendUp(network: Network, node: Int, apex: Int, amount: number): void {
  for (; node !== apex; node = network.parent[node]) {
    network.flow[node] += node >= network.firstClient ? amount : -amount;
  }
}

/** Hangs `node` by the entering arc, and turns over the path from there up to `leaving`, whose arc drops out. */
function turnOver(network: Network, node: Int, leaving: Int, arc: Int, flow: number): void {
  let parent = node === network.tail[arc] ? network.head[arc] : network.tail[arc];
  let length = network.arcLength[arc];
  let unserved = network.head[arc] === ROOT ? 1 : 0;
  while (parent !== leaving) {
    const formerParent = network.parent[node];
    const formerFlow = network.flow[node];
    const formerLength = network.length[node];
    const formerUnserved = network.unserved[node];
    move(network, node, parent, flow);
    network.length[node] = length;
    network.unserved[node] = unserved;
    parent = node;
    node = formerParent;
    flow = formerFlow;
    length = formerLength;
    unserved = formerUnserved;
  }
  // The arc that dropped out takes the entering one's place among the candidates, unless it was too long to serve.
  const isFromClient = leaving >= network.firstClient;
  network.tail[arc] = isFromClient ? leaving : node;
  network.head[arc] = unserved === 1 ? ROOT : isFromClient ? node : leaving;
  network.arcLength[arc] = length;
}

/** Returns the work done. */
function shiftPrices(network: Network, top: Int, tiers: Int, amount: number): Int {
  const count = listSubtree(network, top);
  const queue = network.queue;
  const price = network.price;
  for (let i = 0; i < count; i++) price[queue[i]] += amount;
  if (tiers !== 0) for (let i = 0; i < count; i++) network.tier[queue[i]] += tiers;
  return count;
}

/**
 * Sends flow around the cycle that an arc closes in the basis, and swaps the arc for one that runs dry. It first adds
 * up the cycle, and refuses unless that gains more than rounding can explain, so that the method always ends.
 * Returns the work done.
 */
function pivot(network: Network, arc: Int): Int {
  const tail = network.tail[arc];
  const head = network.head[arc];
  const apex = findApex(network, tail, head);
  let tiers = head === ROOT ? 1 : 0;
  let cost = network.arcLength[arc];
  let rounding = 0.0;
  let amount = Infinity;
  let leaving = NONE;
  let work = 0;

  // The flow runs from the apex down to the tail, and from the head back up. Of the arcs that run dry, the first leaves.
  for (let node = tail; node !== apex; node = network.parent[node], work++) {
    const loses = node >= network.firstClient;
    tiers += loses ? -network.unserved[node] : network.unserved[node];
    cost += loses ? -network.length[node] : network.length[node];
    rounding += Math.abs(cost);
    if (!loses || network.flow[node] > amount) continue;
    amount = network.flow[node];
    leaving = node;
  }
  for (let node = head; node !== apex; node = network.parent[node], work++) {
    const loses = node < network.firstClient;
    tiers += loses ? -network.unserved[node] : network.unserved[node];
    cost += loses ? -network.length[node] : network.length[node];
    rounding += Math.abs(cost);
    if (!loses || network.flow[node] >= amount) continue;
    amount = network.flow[node];
    leaving = node;
  }
  if (tiers > 0 || (tiers === 0 && cost >= -EPSILON * rounding)) return work;

  network.counters[PIVOTS] += 1;
  network.counters[IDLE_ARCS] = 0;
  if (amount > 0.0) {
    sendUp(network, tail, apex, -amount);
    sendUp(network, head, apex, amount);
  }
  const cutsTail = leaving >= network.firstClient;
  turnOver(network, cutsTail ? tail : head, leaving, arc, amount);
  return 3 * work + (cutsTail ? shiftPrices(network, tail, tiers, cost) : shiftPrices(network, head, -tiers, -cost));
}

/** The arc from `from` to `end` whose reduced cost is the most negative, or −1. */
function bestArc(network: Network, from: Int, end: Int): Int {
  const price = network.price;
  const tier = network.tier;
  let best = -1;
  let least = 0.0;
  for (let arc = from; arc < end; arc++) {
    const tail = network.tail[arc];
    const head = network.head[arc];
    const parent = network.parent[tail];
    const tiers = tier[head] + (head === ROOT ? 1 : 0) - tier[parent] - network.unserved[tail];
    const detour = network.arcLength[arc] - network.length[tail];
    const reducedCost = network.tierCost * tiers + detour + (price[head] - price[parent]);
    if (reducedCost >= least) continue;
    if (reducedCost >= -0.5 * TOLERANCE * (network.length[tail] + Math.abs(price[parent]))) continue;
    best = arc;
    least = reducedCost;
  }
  return best;
}

export function pivotCandidates(network: Network, from: Int): Int {
  const counters = network.counters;
  const count = counters[ARC_COUNT];
  for (let work = 0; counters[IDLE_ARCS] < count;) {
    if (work > 4 * WORK_PER_CALL) return from;
    const end = from + BLOCK_SIZE < count ? from + BLOCK_SIZE : count;
    const arc = bestArc(network, from, end);
    counters[IDLE_ARCS] += end - from;
    work += end - from;
    if (arc >= 0) work += pivot(network, arc);
    from = end === count ? 0 : end;
  }
  counters[IDLE_ARCS] = 0;
  return DONE;
}
