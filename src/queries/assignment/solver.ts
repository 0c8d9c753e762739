// Drives the kernels: solves a coarse problem, splits its nodes, and solves again from the same basis.
import { addStats } from '../../checks/options.js';
import * as layout from '../../kernels/assignment/layout.js';
import type { Kernels } from '../../kernels/kernels.js';
import type { Network, Settings } from '../../kernels/twin/assignment/network.js';
import { arcCapacityFor, openNetwork, partSizes, writeHeader } from '../../kernels/twin/assignment/network.js';
import { aligned } from '../../memory/heap.js';
import { withWorkspace } from '../../memory/workspace.js';
import type { NearestBatch } from '../../tree/search/batch.js';
import type { Request } from './request.js';
import { listFacilities, readAssignment, writeSites, type Facilities } from './sites.js';

const { ARC_COUNT, CELLS_VISITED, DONE, FACILITIES_EXAMINED, FIRST_FACILITY, NODE_COUNT, PIVOTS } = layout;

/** Each level has at least this many times the nodes of the one before. */
const GROWTH = 1.7;
/** A coarse level only prepares the next, so it gets no more rounds than this. */
const COARSE_ROUNDS = 3;
const BLOCK_SIZE = 64;

class Solver {
  private generation = 0;

  constructor(
    private readonly request: Request,
    private readonly kernels: Kernels,
    private readonly network: Network,
    private readonly address: number,
  ) {}

  solve(): void {
    this.kernels.plantBasis(this.address);
    for (let isFinest = false; !isFinest;) {
      isFinest = this.refine();
      this.optimize(isFinest ? Infinity : COARSE_ROUNDS);
    }
  }

  /** Calls a kernel until it is done. */
  private run(step: (from: number) => number): void {
    for (let from = 0; from !== DONE; from = step(from)) this.request.deadline.throwIfPassed();
  }

  /** Splits nodes for the next level, and says whether none is left to split. */
  private refine(): boolean {
    const { kernels, address } = this;
    const { counters } = this.network;
    const goal = GROWTH * counters[NODE_COUNT];
    let before;
    do {
      before = counters[NODE_COUNT];
      this.generation++;
      this.run((from) => kernels.splitNodes(address, from, this.generation));
    } while (counters[NODE_COUNT] > before && counters[NODE_COUNT] < goal);
    this.run((from) => kernels.measureBasis(address, from));
    return counters[NODE_COUNT] === before;
  }

  /** A round searches for candidates and pivots on them. One without a pivot proves that the basis is optimal. */
  private optimize(rounds: number): void {
    const { kernels, address } = this;
    const { counters, arcCapacity } = this.network;
    for (let round = 0; round < rounds; round++) {
      const startsAfresh = round === 0 || counters[ARC_COUNT] > arcCapacity / 2;
      if (startsAfresh) counters[ARC_COUNT] = 0;
      kernels.setPrices(address);
      this.run((from) => kernels.boundCells(address, from));
      this.run((from) => {
        const next = kernels.findCandidates(address, from, startsAfresh ? 0 : 1);
        addStats(this.request.stats, counters[CELLS_VISITED], counters[FACILITIES_EXAMINED]);
        return next;
      });
      counters[PIVOTS] = 0;
      this.run((from) => kernels.pivotCandidates(address, from, BLOCK_SIZE));
      if (counters[PIVOTS] === 0) return;
    }
  }
}

/** At least the distance between any two of these flat positions. */
function diameterOf({ tree, coordinates }: Request, facilities: Facilities): number {
  let [low, high] = [Infinity, -Infinity];
  for (const list of [coordinates, facilities.coordinates]) {
    for (let i = 0; i < list.length; i++) {
      if (list[i] < low) low = list[i];
      if (list[i] > high) high = list[i];
    }
  }
  return 2 * (high - low) * tree.metric.scale;
}

function settingsFor(request: Request, facilities: Facilities): Settings {
  const clients = request.coordinates.length / 2;
  const count = facilities.ids.length;
  // A price is an alternating sum of the arcs on a path, which has at most two for each node of the smaller side.
  const longestArc = Math.min(request.maxDistance, diameterOf(request, facilities)) || 1;
  return {
    maxDistance: request.maxDistance,
    tierCost: 8 * (Math.min(clients, count) + 1) * longestArc,
    curvature: request.tree.metric.curvature,
    firstClient: FIRST_FACILITY + count,
    siteEnd: FIRST_FACILITY + count + clients,
    arcCapacity: arcCapacityFor(count, clients),
  };
}

/** Writes an optimal assignment into `result`. */
export function solveAssignment(request: Request, result: NearestBatch): void {
  result.ids.fill(-1);
  result.distances.fill(Infinity);
  const facilities = listFacilities(request);
  if (facilities.ids.length === 0 || result.ids.length === 0) return;

  const settings = settingsFor(request, facilities);
  const sizes = partSizes(settings);
  const byteLength = sizes.reduce((sum, size) => sum + aligned(size), 0);
  withWorkspace(request.tree.backend, byteLength, (workspace) => {
    const { buffer, kernels } = workspace.heap;
    const addresses = sizes.map((size) => workspace.take(size));
    writeHeader(buffer, addresses, settings);
    const network = openNetwork(buffer, addresses[0]);
    const { parent, length, unserved, price, tier, firstChild, firstLeaf, mark, counters } = network;
    for (const column of [parent, length, unserved, price, tier, firstChild, firstLeaf, mark, counters]) {
      request.deadline.throwIfPassed();
      column.fill(0);
    }
    writeSites(network, request, facilities);
    new Solver(request, kernels, network, addresses[0]).solve();
    readAssignment(network, request.deadline, result);
  });
}
