import type { RouteKernels } from '../../kernels/route/contract.js';
import type { Metric } from '../../geometry/metric.js';
import type { Vector } from '../../geometry/vector.js';
import { aligned, type BackendChoice } from '../../memory/heap.js';
import { withWorkspace, type Workspace } from '../../memory/workspace.js';

export const START = 0;
export const END = 1;

/** A box in embedded space, as its centre and half sides. */
export interface CenteredBox extends Vector {
  halfX: number;
  halfY: number;
  halfZ: number;
}

const SITE_WORDS = 6;

export interface Labels {
  costs: Float64Array;
  sites: Int32Array;
  starts: Int32Array;
}

/** The backward labels of a program with no stages. */
export const END_LABELS: Labels = { costs: Float64Array.of(0), sites: Int32Array.of(END), starts: Int32Array.of(0, 1) };

export interface ProgramShape {
  /** The first site of each stage, and then the number of sites. */
  firstSites: number[];
  /** For each stage, the masks of the stages that must come before it and after it. Both are transitive. */
  earlier: number[];
  later: number[];
}

export class RouteProgram {
  private readonly records: Float64Array;
  private readonly distances: Float64Array;
  private readonly rests: Float64Array;
  private readonly firstSites: Int32Array;
  private readonly needs: Int32Array;
  private readonly forward: Labels;
  private readonly backward: Labels;
  private readonly siteCount: number;
  private readonly all: number;
  private readonly kernels: RouteKernels;

  /** Lends `work` a program. Long steps call `pause` every few milliseconds, and it may throw. */
  static run<T>(
    backend: BackendChoice,
    shape: ProgramShape,
    maxLabels: number,
    pause: () => void,
    work: (program: RouteProgram) => T,
  ): T {
    const stages = shape.earlier.length;
    const sites = shape.firstSites[stages];
    const capacity = aligned(Math.min(maxLabels, (2 ** (stages - 1) + 1) * sites));
    const tableBytes = 12 * capacity + aligned(4 * (2 ** stages + 1));
    const bytes = 8 * SITE_WORDS * sites + 2 * (aligned(8 * sites * sites) + tableBytes + aligned(4 * (stages + 1)));
    return withWorkspace(backend, bytes, (workspace) => work(new RouteProgram(workspace, shape, capacity, pause)));
  }

  private constructor(
    workspace: Workspace,
    private readonly shape: ProgramShape,
    capacity: number,
    private readonly pause: () => void,
  ) {
    const stages = shape.earlier.length;
    const takeTable = (): Labels => ({
      costs: workspace.floats(capacity),
      sites: workspace.ints(capacity),
      starts: workspace.ints(2 ** stages + 1),
    });
    this.kernels = workspace.heap.kernels;
    this.siteCount = shape.firstSites[stages];
    this.all = (1 << stages) - 1;
    this.records = workspace.floats(SITE_WORDS * this.siteCount);
    this.distances = workspace.floats(this.siteCount ** 2);
    this.rests = workspace.floats(this.siteCount ** 2);
    this.firstSites = workspace.ints(stages + 1);
    this.firstSites.set(shape.firstSites);
    this.needs = workspace.ints(stages);
    this.forward = takeTable();
    this.backward = takeTable();
  }

  /** The first step: takes the distances between the sites. */
  measure(sites: CenteredBox[], metric: Metric): void {
    const { records } = this;
    for (let site = 0, at = 0; site < sites.length; site++) {
      const box = sites[site];
      records[at++] = box.x;
      records[at++] = box.y;
      records[at++] = box.z;
      records[at++] = box.halfX;
      records[at++] = box.halfY;
      records[at++] = box.halfZ;
    }
    this.open();
    this.kernels.measureSites(records.byteOffset, metric.curvature);
  }

  /**
   * Finds the forward labels of the routes shorter than `limit`; false if they do not fit. `guide` is the backward
   * table of an earlier program, which may lack the last stage, and whose site s has become the sites from `heirs[s]`
   * up to `heirs[s + 1]`.
   */
  sweepForward(guide: Labels, heirs: number[], limit: number): boolean {
    const known = guide.starts.length - 2;
    return (
      this.inherit(guide, heirs) && this.sweep(this.forward, START, this.backward, known, this.shape.earlier, limit)
    );
  }

  /** After `sweepForward`: the sites of the shortest route, from the start to the end, unless none was short enough. */
  shortestRoute(): { sites: number[]; length: number } | undefined {
    const { costs, sites, starts } = this.forward;
    if (starts[this.all] === starts[this.all + 1]) return undefined;
    const route = [END];
    let length = 0;
    for (let subset = this.all; route[0] !== START;) {
      const row = route[0] * this.siteCount;
      const costOf = (label: number): number => costs[label] + this.distances[row + sites[label]];
      let best = starts[subset];
      for (let label = best + 1; label < starts[subset + 1]; label++) if (costOf(label) < costOf(best)) best = label;
      if (subset === this.all) length = costOf(best);
      route.unshift(sites[best]);
      subset ^= 1 << this.shape.firstSites.findLastIndex((first) => first <= sites[best]);
    }
    return { sites: route, length };
  }

  /** After `sweepForward`: a copy of the backward labels of the routes shorter than `limit`, if they fit. */
  sweepBackward(limit: number): Labels | undefined {
    if (!this.sweep(this.backward, END, this.forward, this.all, this.shape.later, limit)) return undefined;
    const { costs, sites, starts } = this.backward;
    const count = starts[this.all + 1];
    return { costs: costs.slice(0, count), sites: sites.slice(0, count), starts: starts.slice() };
  }

  /**
   * After both sweeps: visits each pair of sites that `joinSubsets` finds next to each other, in either direction, on a
   * route shorter than `limit`.
   */
  forEachLeg(earlier: number, later: number, limit: number, visit: (a: number, b: number, rest: number) => void): void {
    const { forward, backward, rests, distances, siteCount, kernels } = this;
    rests.fill(Infinity);
    this.inSteps(0, (subset) =>
      kernels.joinSubsets(
        forward.costs.byteOffset,
        backward.costs.byteOffset,
        rests.byteOffset,
        earlier,
        later,
        subset,
      ),
    );
    for (let a = 0, cell = 0; a < siteCount; a++) {
      for (let b = 0; b < siteCount; b++, cell++) {
        if (!(rests[cell] + distances[cell] < limit)) continue;
        const reverse = rests[b * siteCount + a];
        if (rests[cell] < reverse || (rests[cell] === reverse && a < b)) visit(a, b, rests[cell]);
      }
    }
  }

  private inherit(guide: Labels, heirs: number[]): boolean {
    const { costs, sites, starts } = this.backward;
    let next = (starts[0] = 0);
    for (let subset = 1, label = 0; subset < guide.starts.length; subset++) {
      if (next + this.siteCount > costs.length) return false;
      for (; label < guide.starts[subset]; label++) {
        const site = guide.sites[label];
        for (let heir = heirs[site]; heir < heirs[site + 1]; heir++, next++) {
          costs[next] = guide.costs[label];
          sites[next] = heir;
        }
      }
      starts[subset] = next;
    }
    return true;
  }

  private sweep(table: Labels, origin: number, guide: Labels, known: number, masks: number[], limit: number): boolean {
    const { needs, kernels } = this;
    needs.set(masks);
    table.costs[0] = 0;
    table.sites[0] = origin;
    table.starts.set([0, 1]);
    return this.inSteps(1, (subset) =>
      kernels.sweepSubsets(table.costs.byteOffset, guide.costs.byteOffset, known, needs.byteOffset, limit, subset),
    );
  }

  private inSteps(subset: number, step: (subset: number) => number): boolean {
    this.open();
    for (; subset >= 0 && subset <= this.all; subset = step(subset)) this.pause();
    return subset >= 0;
  }

  /** Precedes each step, since a filter may have run another search on the same kernels after the last one. */
  private open(): void {
    const { distances, firstSites, needs, forward } = this;
    this.kernels.openRoutes(distances.byteOffset, firstSites.byteOffset, needs.length, forward.costs.length);
  }
}
