import { END_LABELS, type Labels, type ProgramShape } from './program.js';
import type { RouteRequest } from './request.js';
import type { Site } from './sites.js';

/**
 * An easier problem whose routes are no longer than the real ones: it leaves out some types, and has boxes in place
 * of some points. Each type that it has is a stage of the dynamic program.
 */
export class Relaxation {
  private constructor(
    /** The type of each stage. */
    readonly types: number[],
    /** The start, the end, and then the sites of each stage. */
    readonly sites: Site[],
    /** What the last program found out, and which of these sites each of its own has become. */
    readonly guide: Labels,
    readonly heirs: number[],
    /** No real route that it stands for is shorter. */
    readonly lowerBound: number,
  ) {}

  static withNoStops(start: Site, end: Site, lowerBound: number): Relaxation {
    return new Relaxation([], [start, end], END_LABELS, [0, 1, 2], lowerBound);
  }

  /** Takes in the labels of a program that ran on these sites, and drops the sites that have none. */
  solved(labels: Labels, lowerBound: number): Relaxation {
    const { types, sites } = this;
    const isUsed = new Uint8Array(sites.length);
    for (let label = 0; label < labels.sites.length; label++) isUsed[labels.sites[label]] = 1;
    const themselves = [...sites.keys(), sites.length];
    return new Relaxation(types, sites, labels, themselves, lowerBound).replacing((site, at) =>
      isUsed[at] ? [site] : [],
    );
  }

  /** Puts other sites in place of each stop's site. */
  replacing(replace: (site: Site, at: number) => Site[]): Relaxation {
    const sites = this.sites.slice(0, 2);
    const moved = [0, 1, 2];
    for (let at = 2; at < this.sites.length; at++) moved.push(sites.push(...replace(this.sites[at], at)));
    return new Relaxation(
      this.types,
      sites,
      this.guide,
      this.heirs.map((heir) => moved[heir]),
      this.lowerBound,
    );
  }

  /** Adds a stage. The guide may lack only the last one, so a program must run before the next is added. */
  adding(type: number, sites: Site[]): Relaxation {
    return new Relaxation([...this.types, type], this.sites.concat(sites), this.guide, this.heirs, this.lowerBound);
  }

  /** Two smaller problems that share out the sites of the largest stage. */
  halves(): Relaxation[] {
    const counts = this.siteCounts();
    const most = Math.max(...counts);
    const stage = counts.indexOf(most);
    const type = this.types[stage];
    const middle = this.sites.findIndex((site) => site.type === type) + most / 2;
    return [false, true].map((isFirst) =>
      this.replacing((site, at) => (site.type !== type || at < middle === isFirst ? [site] : [])),
    );
  }

  /** Undefined if a stage has no site left, so that there is no route. */
  shape({ earlier, later }: RouteRequest): ProgramShape | undefined {
    const counts = this.siteCounts();
    if (counts.includes(0)) return undefined;
    const firstSites = [2];
    for (const count of counts) firstSites.push(firstSites.at(-1)! + count);
    return {
      firstSites,
      earlier: this.types.map((type) => this.stagesOf(earlier[type])),
      later: this.types.map((type) => this.stagesOf(later[type])),
    };
  }

  /** Turns a mask of types into a mask of stages. */
  stagesOf(typeMask: number): number {
    return this.types.reduce((mask, type, stage) => mask | (((typeMask >> type) & 1) << stage), 0);
  }

  private siteCounts(): number[] {
    const counts = this.types.map(() => 0);
    for (let at = 2; at < this.sites.length; at++) counts[this.types.indexOf(this.sites[at].type)]++;
    return counts;
  }
}
