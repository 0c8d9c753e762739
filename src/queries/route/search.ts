// The exact search. It solves a relaxation, which gives a lower bound, and completes its route, which gives an upper
// one. It drops whatever cannot beat that, tightens the relaxation by a type or by smaller boxes, and goes round again.
import { checkCap } from '../../checks/caps.js';
import { RouteProgram } from './program.js';
import { bundle } from './bundles.js';
import { Incumbent } from './incumbent.js';
import { Inserter } from './insertion.js';
import { Detours, Focus, type Leg } from './legs.js';
import { Relaxation } from './relaxation.js';
import { runUntil, toRoute, type Route, type RouteRequest } from './request.js';
import { Sites, type Site } from './sites.js';

/** A relaxation with more sites or labels than this is solved in halves. */
export interface Capacity {
  sites: number;
  /** In one table. One site for each of 16 types takes 2¹⁹. */
  labels: number;
  /** In all the halves that wait their turn. */
  waitingLabels: number;
}

/** A program of this size fits the resident workspace, and the waiting labels take at most 256 MiB. */
const CAPACITY: Capacity = { sites: 1024, labels: 560_000, waitingLabels: 20_000_000 };

/** Boxes are opened down to this share of the gap between the bounds. */
const GRAIN = 0.35;
/** The next type is added once boxes account for less than this share of the gap. */
const BOX_SHARE = 0.7;
/** From this many subsets × sites on, a better upper bound saves more than it costs. */
const WORTH_POLISHING = 64_000;
/** Fewer new sites than this cost less than the round that would open their bundles. */
const WORTH_BUNDLING = 48;

/** `null` if a type has no point that the filter accepts. */
export function searchRoute(request: RouteRequest, capacity: Capacity = CAPACITY): Route | null {
  const sites = new Sites(request);
  const detours = new Detours(sites);
  const inserter = new Inserter(request, sites, detours);
  const { start, end } = sites;
  let longestDetour = 0;
  const costs = request.trees.map((_, type) => {
    const cost = inserter.insert([start, end], type);
    if (!inserter.wasCutShort) longestDetour = Math.max(longestDetour, cost);
    return cost;
  });
  if (costs.includes(Infinity)) return null;

  const waiting = [Relaxation.withNoStops(start, end, sites.gap(start, end) + longestDetour)];
  const best = new Incumbent(sites, inserter, costs);
  best.complete([start, end]);
  runUntil(request.deadline, (pause) => new Search(request, sites, detours, best, capacity, pause).exhaust(waiting));
  const lowerBound = Math.min(...waiting.map((relaxation) => relaxation.lowerBound));
  return toRoute(request, best.route.slice(1, -1), best.distance, lowerBound);
}

class Search {
  constructor(
    private readonly request: RouteRequest,
    private readonly sites: Sites,
    private readonly detours: Detours,
    private readonly best: Incumbent,
    private readonly capacity: Capacity,
    private readonly pause: () => void,
  ) {}

  /** Works through a stack of relaxations. At every pause, any shorter route belongs to one that is still on it. */
  exhaust(waiting: Relaxation[]): void {
    while (waiting.length > 0) {
      const successors = this.step(waiting.at(-1)!);
      waiting.splice(-1, 1, ...successors);
      const labels = waiting.reduce((sum, { guide }) => sum + guide.sites.length + guide.starts.length, 0);
      checkCap(labels, this.capacity.waitingLabels, 'partial routes', 'list fewer types or set an order');
    }
  }

  /** The relaxations that take this one's place: none once it can hold no shorter route. */
  private step(relaxation: Relaxation): Relaxation[] {
    const { request, sites, best, capacity, pause } = this;
    if (relaxation.lowerBound >= best.limit) return [];
    pause();
    if (relaxation.types.length === 0) {
      const direct = { from: new Focus(sites.start), to: new Focus(sites.end), rest: 0 };
      return [this.addType(relaxation, best.missingFrom([])[0], [direct])];
    }
    const shape = relaxation.shape(request);
    if (shape === undefined) return [];
    if (relaxation.sites.length > capacity.sites) return relaxation.halves();
    return RouteProgram.run(request.trees[0].backend, shape, capacity.labels, pause, (program) => {
      program.measure(relaxation.sites, request.metric);
      return this.solve(relaxation, program) ?? relaxation.halves();
    });
  }

  /** The tighter relaxation to solve next, if any is needed. Undefined if the labels do not fit. */
  private solve(relaxation: Relaxation, program: RouteProgram): Relaxation[] | undefined {
    const { best } = this;
    if (!program.sweepForward(relaxation.guide, relaxation.heirs, best.limit)) return undefined;
    const shortest = program.shortestRoute();
    if (shortest === undefined) return [];
    const route = shortest.sites.map((site) => relaxation.sites[site]);
    const boxLoss = best.complete(route) - shortest.length;
    if (relaxation.sites.length * 2 ** relaxation.types.length >= WORTH_POLISHING) best.polish(this.pause);
    const lowerBound = Math.max(relaxation.lowerBound, shortest.length);
    if (lowerBound >= best.limit) return [];

    const labels = program.sweepBackward(best.limit);
    if (labels === undefined) return undefined;
    const solved = relaxation.solved(labels, lowerBound);
    const gap = best.distance - shortest.length;
    const [type] = best.missingFrom(route);
    if (type === undefined || boxLoss > BOX_SHARE * gap) return [this.openBoxes(solved, route, GRAIN * gap)];
    return [this.addType(solved, type, this.legsFor(type, relaxation, program))];
  }

  /** Opens the large boxes, and those of the shortest route, so that the search always moves on. */
  private openBoxes(relaxation: Relaxation, route: Site[], grain: number): Relaxation {
    const { sites } = this;
    return relaxation.replacing((site) => {
      if (site.size === 0 || (site.size <= grain && !route.includes(site))) return [site];
      return bundle(site.members ?? sites.open(site, () => true), Math.min(grain, site.size / 2), sites.scale);
    });
  }

  /** The legs, of routes below the limit, on which the order allows a stop of this type. */
  private legsFor(type: number, relaxation: Relaxation, program: RouteProgram): Leg[] {
    const { earlier, later } = this.request;
    const foci = relaxation.sites.map((site) => new Focus(site));
    const legs: Leg[] = [];
    program.forEachLeg(
      relaxation.stagesOf(earlier[type]),
      relaxation.stagesOf(later[type]),
      this.best.limit,
      (a, b, rest) => legs.push({ from: foci[a], to: foci[b], rest }),
    );
    return legs;
  }

  /** Adds the sites of a type that one of the legs can go through within the limit. */
  private addType(relaxation: Relaxation, type: number, allLegs: Leg[]): Relaxation {
    const { sites, detours } = this;
    const { distance, limit } = this.best;
    const grain = GRAIN * (distance - relaxation.lowerBound);
    const found: Site[] = [];
    const gather = (box: Site, near: Leg[]): void => {
      this.pause();
      const legs = detours.passing(box, near, limit);
      for (const site of sites.open(box, (entry) => detours.reaches(entry, legs, limit))) {
        if (site.size > grain && found.length < this.capacity.sites) gather(site, legs);
        else found.push(site);
      }
    };
    gather(sites.roots[type], allLegs);
    return relaxation.adding(type, found.length >= WORTH_BUNDLING ? bundle(found, grain, sites.scale) : found);
  }
}
