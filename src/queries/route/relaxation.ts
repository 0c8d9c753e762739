// An easier problem whose routes are no longer than the real ones: it leaves out some types, and has balls in place of
// some points. Each type that it has is a stage of the dynamic program.
import {
  DONE,
  FLOOR,
  LABEL_BYTES,
  LIMIT,
  MAX_RADIUS,
  NEEDS_FIELD,
  NEW_ROOT_FIELD,
  NEXT_LABEL_FIELD,
  PAUSED,
  PREVIOUS_FIELD,
  SITE_FIELD,
  STAGE_COUNT_FIELD,
  TABLE_END_FIELD,
  TABLE_FIELD,
  TABLE_FULL,
  TABLE_INDEX_BYTES,
  TO_GO_TABLE_FIELD,
  TYPES_FIELD,
} from '../../kernels/route/layout.js';
import type { RouteRequest } from './request.js';
import { OutOfRoom, type Room } from './room.js';
import type { Site, Sites } from './sites.js';

export interface Solution {
  /** No real route is shorter. */
  lowerBound: number;
  /** The most promising route, from the start to the end. */
  route: Site[];
  labelCount: number;
}

export class Relaxation {
  /** The mask of the types that it has. */
  present = 0;
  /** The type of each stage. */
  private readonly types: number[] = [];
  /** The sweeps take turns from the two ends, so the labels of each are the costs-to-go of the next. */
  private isForward = false;

  /** Starts with no stages. */
  constructor(
    private readonly request: RouteRequest,
    private readonly sites: Sites,
    private readonly room: Room,
  ) {
    this.beginSweep();
  }

  /**
   * Opens the balls above `maxRadius`, adds `newType` if there is one, and solves the result. It forgets whatever is on
   * no route below `limit`, and gives undefined if that is everything. It calls `pause` every millisecond or so.
   */
  tighten(newType: number | undefined, maxRadius: number, limit: number, pause: () => void): Solution | undefined {
    const { sites, types } = this;
    const { header, kernels } = sites;
    const { f64, i32 } = sites.heap;
    if (newType !== undefined) {
      types.push(newType);
      this.present |= 1 << newType;
    }
    f64[(header >>> 3) + LIMIT] = limit;
    f64[(header >>> 3) + MAX_RADIUS] = maxRadius;
    i32[(header >>> 2) + NEW_ROOT_FIELD] = newType === undefined ? 0 : sites.roots[newType];
    this.isForward = !this.isForward;
    this.beginSweep();
    for (let status; (status = kernels.resumeSweep(header)) !== DONE; pause()) {
      if (status === TABLE_FULL) throw new OutOfRoom();
      if (status !== PAUSED) sites.load(status);
    }
    return this.readSolution(limit);
  }

  private beginSweep(): void {
    const { sites, room, types, isForward } = this;
    const { i32 } = sites.heap;
    const fields = sites.header >>> 2;
    const table = room.tables[isForward ? 0 : 1];
    i32[fields + TABLE_FIELD] = table;
    i32[fields + TABLE_END_FIELD] = table + room.tableBytes;
    i32[fields + TO_GO_TABLE_FIELD] = room.tables[isForward ? 1 : 0];
    i32[fields + STAGE_COUNT_FIELD] = types.length;
    const needs = isForward ? this.request.earlier : this.request.later;
    for (let stage = 0; stage < types.length; stage++) {
      i32[fields + TYPES_FIELD + stage] = types[stage];
      i32[fields + NEEDS_FIELD + stage] = this.stagesOf(needs[types[stage]]);
    }
    // A route and its reverse are equally long, so one of them will do: that with stage 0 before stage 1.
    if (types.length > 1 && isReversible(this.request))
      i32[fields + NEEDS_FIELD + (isForward ? 1 : 0)] = isForward ? 1 : 2;
    sites.kernels.beginSweep(sites.header, isForward ? sites.start : sites.end);
  }

  /** Turns a mask of types into a mask of stages. */
  private stagesOf(typeMask: number): number {
    return typeMask && this.types.reduce((mask, type, stage) => mask | (((typeMask >> type) & 1) << stage), 0);
  }

  private readSolution(limit: number): Solution | undefined {
    const { f64, i32 } = this.sites.heap;
    const fields = this.sites.header >>> 2;
    const last = i32[fields + NEXT_LABEL_FIELD];
    const lowerBound = f64[(last >>> 3) + FLOOR];
    if (lowerBound >= limit) return undefined;
    const route: Site[] = [];
    for (let label = last; label !== 0; label = i32[(label >>> 2) + PREVIOUS_FIELD]) {
      route.push(i32[(label >>> 2) + SITE_FIELD]);
    }
    const labelCount = (last - i32[fields + TABLE_FIELD] - TABLE_INDEX_BYTES) / LABEL_BYTES;
    return { lowerBound, route: this.isForward ? route.reverse() : route, labelCount };
  }
}

function isReversible({ start, end, earlier }: RouteRequest): boolean {
  return end?.x === start.x && end.y === start.y && end.z === start.z && earlier.every((mask) => mask === 0);
}
