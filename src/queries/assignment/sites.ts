// Copies facilities and clients into a network, and reads the assignment off its basis.
import { FIRST_FACILITY, NONE, ROOT } from '../../kernels/assignment/layout.js';
import type { Network } from '../../kernels/twin/assignment/network.js';
import { checkCap } from '../../checks/caps.js';
import type { Deadline } from '../../checks/deadline.js';
import { addStats } from '../../checks/options.js';
import type { Vector } from '../../geometry/vector.js';
import type { NearestBatch } from '../../tree/search/batch.js';
import type { Request } from './request.js';

/** About 800 MB of `Facility` objects. */
const MAX_FACILITIES = 2 ** 23;

export interface Facility {
  id: number;
  capacity: number;
  x: number;
  y: number;
}

/** The facilities that can take a client, by id, so that ties do not depend on the shape of the tree. */
export function listFacilities({ tree, filter, capacityOf, deadline, stats }: Request): Facility[] {
  const facilities: Facility[] = [];
  const visit = (node: number): void => {
    const isLeaf = tree.isLeaf(node);
    checkCap(facilities.length, MAX_FACILITIES, 'facilities', 'leave out the far ones with a filter');
    addStats(stats, 1, isLeaf ? tree.count(node) : 0);
    for (let slot = 0; slot < tree.count(node); slot++) {
      deadline.tick();
      if (!isLeaf) {
        visit(tree.child(node, slot));
        continue;
      }
      const id = tree.id(node, slot);
      const capacity = filter === undefined || filter(id) ? capacityOf(id) : 0;
      if (capacity > 0) facilities.push({ id, capacity, x: tree.x(node, slot), y: tree.y(node, slot) });
    }
  };
  visit(tree.root);
  return facilities.sort((a, b) => {
    deadline.tick();
    return a.id - b.id;
  });
}

export function writeSites(network: Network, { tree, coordinates, deadline }: Request, facilities: Facility[]): void {
  const clients = coordinates.length / 2;
  const write = (site: number, id: number, weight: number, { x, y, z }: Vector): void => {
    deadline.tick();
    network.id[site] = id;
    network.weight[site] = weight;
    network.siteX[site] = x;
    network.siteY[site] = y;
    network.siteZ[site] = z;
  };
  facilities.forEach(({ id, capacity, x, y }, i) => {
    // One seat more than there are clients is as good as any number, and is never full.
    write(FIRST_FACILITY + i, id, Math.min(capacity, clients + 1), tree.metric.embed(x, y));
  });
  for (let i = 0; i < clients; i++) {
    write(network.firstClient + i, i, 1, tree.metric.embed(coordinates[2 * i], coordinates[2 * i + 1]));
  }
}

/** By now a node's sites are all at one place, so any of its clients may take any of its seats. Uses up the weights. */
export function readAssignment(network: Network, deadline: Deadline, { ids, distances }: NearestBatch): void {
  const { firstClient, siteEnd, end, parent, next, weight, id } = network;
  const nextSeat = Int32Array.from({ length: firstClient }, (_, facility) => facility);
  for (let node = firstClient; node < siteEnd; node = end[node]) {
    let client = node;
    const seat = (facility: number, arc: number): void => {
      if (facility === ROOT || network.unserved[arc] === 1) return;
      for (const last = client + network.flow[arc]; client < last; client++) {
        deadline.tick();
        if (weight[nextSeat[facility]] === 0) nextSeat[facility]++;
        weight[nextSeat[facility]]--;
        ids[id[client]] = id[nextSeat[facility]];
        distances[id[client]] = network.length[arc];
      }
    };
    seat(parent[node], node);
    for (let child = network.firstChild[node]; child !== NONE; child = next[child]) seat(child, child);
  }
}
