// The kernels of one search: its record in linear memory, and the calls that read cells and lists without changing them.
import { toleranceGrowth, type Square } from '../../geometry/circle-space.js';
import type { Vector } from '../../geometry/vector.js';
import type { CircleKernels } from '../../kernels/circles/contract.js';
import {
  CELL_WORDS,
  CENTER,
  CHART,
  CHORD_SLOPE,
  CURVATURE,
  ENTRY_WORDS,
  HALF_SIDE,
  LEAST_DISTANCE,
  LINK_FIELD,
  RADIUS,
  RADIUS_SQUARED,
  SEARCH_WORDS,
  SPREAD,
  TOLERANCE_GROWTH,
  TOLERANT_RADIUS,
  U,
  U_AXIS,
  V,
  V_AXIS,
  WEIGHT_FIELD,
} from '../../kernels/circles/layout.js';
import type { Backend } from '../../memory/heap.js';
import { withWorkspace, type Workspace } from '../../memory/workspace.js';
import type { Search } from './search.js';

export const ENTRY_BYTES = 8 * ENTRY_WORDS;
export const CELL_BYTES = 8 * CELL_WORDS;
export const SEARCH_BYTES = 8 * SEARCH_WORDS;

const ORIGIN: Vector = { x: 0, y: 0, z: 0 };
/** About how many distances one call of `tryCandidates` may cost. */
const WORK_PER_CALL = 200_000;

/** Entries in linear memory, of whose weight a centre must hold `needed`. */
export interface Entries {
  readonly address: number;
  readonly length: number;
  readonly needed: number;
}

/** About how many distances it costs to try the candidates of this many points. */
export function costOfCandidates(length: number): number {
  return length * length * (8 + length / 4);
}

/** A cell or an entry is named by its address. */
export class SearchKernels {
  readonly record: number;
  readonly kernels: CircleKernels;
  readonly f64: Float64Array;
  readonly i32: Int32Array;
  /** The tolerance at the origin, in the units of a spread. */
  private readonly leastTolerance: number;

  constructor(
    workspace: Workspace,
    private readonly search: Search,
  ) {
    const { metric, space, radius, radiusSquared } = search;
    const { f64, i32, kernels } = workspace.heap;
    this.record = workspace.take(SEARCH_BYTES);
    this.kernels = kernels;
    this.f64 = f64;
    this.i32 = i32;
    const tolerance = search.tolerance(ORIGIN);
    this.leastTolerance = tolerance / metric.scale;

    const word = this.record >>> 3;
    this.writePlace(this.record, search.query);
    const [uAxis, vAxis] = space.axes(search.query);
    this.writePlace(this.record + 8 * U_AXIS, uAxis);
    this.writePlace(this.record + 8 * V_AXIS, vAxis);
    f64[word + CURVATURE] = metric.curvature;
    f64[word + RADIUS] = Math.sqrt(radiusSquared);
    f64[word + RADIUS_SQUARED] = radiusSquared;
    f64[word + TOLERANT_RADIUS] = Math.sqrt(space.chordSquared(radius + tolerance));
    f64[word + TOLERANCE_GROWTH] = toleranceGrowth(space);
    f64[word + CHORD_SLOPE] = space.chordSlope(radius);
  }

  placeOf(record: number): Vector {
    const { f64 } = this;
    const word = record >>> 3;
    return { x: f64[word], y: f64[word + 1], z: f64[word + 2] };
  }

  spreadOf(record: number): number {
    return this.f64[(record >>> 3) + SPREAD];
  }

  leastDistanceOf(cell: number): number {
    return this.f64[(cell >>> 3) + LEAST_DISTANCE];
  }

  /** Whether the cell is well within the tolerance, so that its centre holds whatever any place in it does. */
  isWithinTolerance(cell: number): boolean {
    const { f64 } = this;
    const word = cell >>> 3;
    const growth = f64[(this.record >>> 3) + TOLERANCE_GROWTH];
    return 2 * f64[word + SPREAD] <= this.leastTolerance + growth * (Math.abs(f64[word]) + Math.abs(f64[word + 1]));
  }

  weightOf(entry: number): number {
    return this.i32[(entry >>> 2) + WEIGHT_FIELD];
  }

  linkOf(entry: number): number {
    return this.i32[(entry >>> 2) + LINK_FIELD];
  }

  setWeight(entry: number, weight: number): void {
    this.i32[(entry >>> 2) + WEIGHT_FIELD] = weight;
  }

  private writePlace(record: number, { x, y, z }: Vector): void {
    const word = record >>> 3;
    this.f64[word] = x;
    this.f64[word + 1] = y;
    this.f64[word + 2] = z;
  }

  writeBall(record: number, center: Vector, spread: number): void {
    this.writePlace(record, center);
    this.f64[(record >>> 3) + SPREAD] = spread;
  }

  /** Writes an entry for all of a tree, in a ball without bounds. */
  writeRoot(entry: number, root: number, size: number): void {
    this.writeBall(entry, ORIGIN, Infinity);
    this.setWeight(entry, size);
    this.i32[(entry >>> 2) + LINK_FIELD] = root;
  }

  writeSquare(cell: number, { chart, u, v, halfSide }: Square): void {
    const word = cell >>> 3;
    this.f64[word + CHART] = chart;
    this.f64[word + U] = u;
    this.f64[word + V] = v;
    this.f64[word + HALF_SIDE] = halfSide;
  }

  /** Offers the search the cell's centre, if it holds enough. The entries must have no spread. */
  tryCenter(cell: number, { address, length, needed }: Entries): void {
    if (this.kernels.weighCircle(this.record, cell, address, length) >= needed) this.search.offer(this.placeOf(cell));
  }

  /** Offers the search the nearest candidate in the cell that holds enough. The entries must have no spread. */
  tryCandidates(cell: number, { address, length, needed }: Entries): void {
    const { search, record } = this;
    const costOfRim = costOfCandidates(length) / length;
    const rimsPerCall = Math.ceil(WORK_PER_CALL / costOfRim);
    for (let from = 0; from < length; from += rimsPerCall) {
      const to = Math.min(from + rimsPerCall, length);
      if (this.kernels.tryCandidates(record, cell, address, length, needed, from, to, search.bestDistance)) {
        search.offer(this.placeOf(record + 8 * CENTER));
      }
      search.spend(costOfRim * (to - from));
    }
  }
}

/** Offers the search the nearest candidate among some points whose circle holds `count` of them, and `member` too. */
export function tryCandidatesAmong(search: Search, backend: Backend, points: Vector[], member: Vector): void {
  const { length } = points;
  withWorkspace(backend, SEARCH_BYTES + CELL_BYTES + ENTRY_BYTES * length, (workspace) => {
    const kernels = new SearchKernels(workspace, search);
    const cell = workspace.take(CELL_BYTES);
    const address = workspace.take(ENTRY_BYTES * length);
    kernels.writeBall(cell, member, Math.sqrt(search.radiusSquared));
    points.forEach((point, i) => {
      kernels.writeBall(address + ENTRY_BYTES * i, point, 0);
      kernels.setWeight(address + ENTRY_BYTES * i, 1);
    });
    kernels.tryCandidates(cell, { address, length, needed: search.count });
  });
}
