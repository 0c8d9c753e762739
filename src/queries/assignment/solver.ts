// Drives the kernels: solves a coarse problem, splits its nodes, and solves again from the same basis.
import { addStats } from '../../checks/options.js';
import * as layout from '../../kernels/assignment/layout.js';
import type { Kernels } from '../../kernels/kernels.js';
import type { Network, Settings } from '../../kernels/twin/assignment/network.js';
import { arcsPerSearch, openNetwork, partSizes, writeHeader } from '../../kernels/twin/assignment/network.js';
import { aligned } from '../../memory/heap.js';
import { withWorkspace } from '../../memory/workspace.js';
import type { NearestBatch } from '../../tree/search/batch.js';
import type { Request } from './request.js';
import { listFacilities, readAssignment, writeSites } from './sites.js';

const { ARC_COUNT, CELLS_VISITED, DONE, FACILITIES_EXAMINED, FIRST_FACILITY, NODE_COUNT, PIVOTS } = layout;

/** Each level has at least this many times the nodes of the one before. */
const GROWTH = 2.5;
/** A level with more than this share of the sites as nodes is skipped, since the finest costs little more. */
const NEARLY_FINEST = 0.6;
/** A coarse level only prepares the next. It ends after this many rounds, or one with this few pivots for each node. */
const COARSE_ROUNDS = 8;
const FEW_PIVOTS = 1 / 8;
/** The candidates of this many searches fit, however many each finds. */
const SEARCHES_KEPT = 3;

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
    while (!this.refine()) this.optimize(COARSE_ROUNDS, FEW_PIVOTS * this.network.counters[NODE_COUNT]);
    this.optimize(Infinity, 0);
  }

  /** Calls a kernel until it is done. */
  private run(step: (from: number) => number): void {
    for (let from = 0; from !== DONE; from = step(from)) this.request.deadline.throwIfPassed();
  }

  /** Splits nodes for the next level, and says whether that is the finest. */
  private refine(): boolean {
    const { kernels, address } = this;
    const { counters, siteEnd } = this.network;
    const goal = GROWTH * counters[NODE_COUNT];
    let isFinest = false;
    while (!isFinest && (counters[NODE_COUNT] < goal || counters[NODE_COUNT] > NEARLY_FINEST * siteEnd)) {
      const before = counters[NODE_COUNT];
      this.generation++;
      this.run((from) => kernels.splitNodes(address, from, this.generation));
      isFinest = counters[NODE_COUNT] === before;
    }
    this.run((from) => kernels.measureBasis(address, from));
    this.run((from) => kernels.buildCells(address, from));
    return isFinest;
  }

  /** A round searches for candidates and pivots on them. One without a pivot proves that the basis is optimal. */
  private optimize(rounds: number, fewPivots: number): void {
    // This first search has only the estimated prices of the splits, so it proves nothing.
    this.network.counters[ARC_COUNT] = 0;
    this.search();
    this.kernels.setPrices(this.address);
    this.pivot();
    for (let round = 1; round < rounds; round++) {
      this.search();
      if (this.pivot() <= fewPivots) return;
    }
  }

  /** A fresh list takes the best arcs, and a later search only those that gain, which cannot be in it yet. */
  private search(): void {
    const { kernels, address } = this;
    const { counters, arcCapacity } = this.network;
    if (counters[ARC_COUNT] > arcCapacity - arcCapacity / SEARCHES_KEPT) counters[ARC_COUNT] = 0;
    const limit = counters[ARC_COUNT] === 0 ? Infinity : 0;
    this.run((from) => kernels.setCeilings(address, from));
    this.run((from) => {
      const next = kernels.findCandidates(address, from, limit);
      addStats(this.request.stats, counters[CELLS_VISITED], counters[FACILITIES_EXAMINED]);
      return next;
    });
  }

  /** Returns how many pivots it took until no candidate gained. */
  private pivot(): number {
    const { kernels, address } = this;
    this.network.counters[PIVOTS] = 0;
    this.run((from) => kernels.pivotCandidates(address, from));
    kernels.setPrices(address);
    return this.network.counters[PIVOTS];
  }
}

/** At least the distance between any client and any facility. */
function diameterOf({ tree, coordinates }: Request): number {
  const box = tree.box(tree.root);
  let low = Math.min(...box);
  let high = Math.max(...box);
  for (let i = 0; i < coordinates.length; i++) {
    if (coordinates[i] < low) low = coordinates[i];
    if (coordinates[i] > high) high = coordinates[i];
  }
  return 2 * (high - low) * tree.metric.scale;
}

function settingsFor(request: Request, facilities: number): Settings {
  const clients = request.coordinates.length / 2;
  // A price is an alternating sum of the arcs on a path, which has at most two for each node of the smaller side.
  const longestArc = Math.min(request.maxDistance, diameterOf(request)) || 1;
  return {
    maxDistance: request.maxDistance,
    maxChord: request.maxDistance / request.tree.metric.scale,
    scale: request.tree.metric.scale,
    tierCost: 8 * (Math.min(clients, facilities) + 1) * longestArc,
    curvature: request.tree.metric.curvature,
    firstClient: FIRST_FACILITY + facilities,
    siteEnd: FIRST_FACILITY + facilities + clients,
    arcCapacity: SEARCHES_KEPT * arcsPerSearch(facilities, clients),
  };
}

/** Writes an optimal assignment of one or more clients into `result`. */
export function solveAssignment(request: Request, result: NearestBatch): void {
  result.ids.fill(-1);
  result.distances.fill(Infinity);
  const facilities = listFacilities(request);
  if (facilities.length === 0) return;

  const settings = settingsFor(request, facilities.length);
  const sizes = partSizes(settings);
  const byteLength = sizes.reduce((sum, size) => sum + aligned(size), 0);
  withWorkspace(request.tree.backend, byteLength, (workspace) => {
    const { buffer, kernels } = workspace.heap;
    const addresses = sizes.map((size) => workspace.take(size));
    writeHeader(buffer, addresses, settings);
    const network = openNetwork(buffer, addresses[0]);
    const { parent, length, unserved, price, tier, firstChild, firstLeaf, mark, counters } = network;
    // The kernels write every other column before they read it.
    for (const column of [parent, length, unserved, price, tier, firstChild, firstLeaf, mark, counters]) {
      request.deadline.throwIfPassed();
      column.fill(0);
    }
    writeSites(network, request, facilities);
    new Solver(request, kernels, network, addresses[0]).solve();
    readAssignment(network, request.deadline, result);
  });
}
