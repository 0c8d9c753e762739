// The experiments of section 5 of Ma et al. The paper runs its last three with 7 types, where R-LORD takes seconds for
// one query; here they have 5.
import { PointIndex, shortestRoute, type Route } from 'hereabouts';
import { plub, rlord } from 'hereabouts/papers';
import { seeded, times, type XY } from '../support/generators.js';
import { figure } from '../support/report.js';
import { contest, verdict, type Findings, type Lab, type Measure, type Paper } from './harness.js';
import { clusteredPoints, growIndex, STARTS, type Clustering } from './ma-clusters.js';
import { costsOf } from './ma-model.js';
import type { Method } from './trial.js';

type Methods = (types: PointIndex[]) => Record<string, Method<XY, Route | null>>;

const MAIN_METHODS: Methods = (types) => ({
  default: (start, stats) => shortestRoute(types, start, { stats }),
  PLUB: (start, stats) => plub(types, start, { stats }),
  'R-LORD': (start, stats) => rlord(types, start, { stats }),
});

const SUBSET_SEARCHES: Methods = (types) => ({
  PLUB: MAIN_METHODS(types).PLUB,
  'PLUB, dp': (start, stats) => plub(types, start, { stats, subsetSearch: 'dp' }),
  'PLUB, brute force': (start, stats) => plub(types, start, { stats, subsetSearch: 'brute-force' }),
});

const byTypes = (types: number): Clustering => ({ types, clusters: 20, between: 0.1, within: 0.1 });
const byClusters = (clusters: number): Clustering => ({ types: 5, clusters, between: 0.1, within: 0.5 });
const byBetween = (between: number): Clustering => ({ types: 5, clusters: 50, between, within: 0.3 });
const byWithin = (within: number): Clustering => ({ types: 5, clusters: 50, between: 0.1, within });

function pointsOf(clustering: Clustering): XY[][] {
  const random = seeded(1);
  return times(clustering.types, () => clusteredPoints(random, clustering));
}

/** Each type multiplies the orders, so many types get fewer of the query points: 5, then 3, then 1. */
function startsFor({ types }: Clustering): XY[] {
  if (types >= 7) return [STARTS[12]];
  return STARTS.filter((_, at) => at % (types === 6 ? 12 : types === 5 ? 6 : 1) === 0);
}

function sweep(
  lab: Lab,
  [title, parameter]: [string, string],
  values: number[],
  clusteringOf: (value: number) => Clustering,
  { methods = MAIN_METHODS, chart = ['time'] as Measure[], budget = 12_000 } = {},
): Promise<Findings<number>> {
  return lab.sweep({
    title,
    parameter,
    values,
    budget,
    chart,
    setup(value) {
      const clustering = clusteringOf(value);
      const types = pointsOf(clustering).map((points) => growIndex(PointIndex, points));
      return contest(startsFor(clustering), methods(types));
    },
    answer: (route) => route?.distance,
  });
}

/** R-LORD's time over PLUB's. */
function gain(findings: Findings<number>, value: number): number {
  return findings.at('R-LORD', value).time / findings.at('PLUB', value).time;
}

function claimGains(
  lab: Lab,
  claim: string,
  findings: Findings<number>,
  values: readonly number[] = findings.sweep.values,
  plubWins = (value: number) => value > 0,
): void {
  const gains = values.map((value) => `${figure(gain(findings, value))}× at ${value}`).join(', ');
  const note = findings.wasCutShort('PLUB') || findings.wasCutShort('R-LORD') ? ' (a run was cut short)' : '';
  const checks = values.map((value) => gain(findings, value) > 1 === plubWins(value));
  lab.claim(claim, `R-LORD takes ${gains}${note}`, verdict(checks));
}

function checkCostModel(lab: Lab, findings: Findings<number>): void {
  const checks = findings.sweep.values.map((between) => {
    const clustering = byBetween(between);
    const costs = costsOf(pointsOf(clustering), startsFor(clustering));
    lab.predict('Distances, PLUB with dp', `BCF ${between}`, costs.plub.predicted, costs.plub.counted);
    lab.predict('Distances, R-LORD', `BCF ${between}`, costs.rlord.predicted, costs.rlord.counted);
    return { ...costs, between, isRight: costs.rRatio < costs.cRatio === gain(findings, between) > 1 };
  });
  const ratios = checks.map(({ rRatio, cRatio, between }) => `${figure(rRatio / cRatio)} at BCF ${between}`);
  const right = checks.map(({ isRight }) => isRight);
  lab.claim(
    'PLUB is the faster just where the r-ratio is below the c-ratio',
    `r ÷ c is ${ratios.join(', ')}; it picks the faster in ${right.filter(Boolean).length} of ${right.length}`,
    verdict(right),
  );
}

export const ma: Paper = {
  name: 'ma',
  title: 'Ma et al.: multi-type nearest neighbor queries',
  page: 'docs/route.md',
  async run(lab) {
    const types = await sweep(lab, ['Compact clusters', 'types'], [2, 3, 4, 5, 6, 7], byTypes, {
      chart: ['nodes', 'time'],
    });
    const clusters = await sweep(lab, ['Density, 5 types', 'clusters'], [20, 50, 100, 200], byClusters);
    const between = await sweep(lab, ['Between clusters, 5 types', 'BCF'], [0.1, 0.4, 0.7, 1], byBetween);
    const within = await sweep(lab, ['Within clusters, 5 types', 'ICF'], [0.1, 0.3, 0.5], byWithin);
    await sweep(lab, ["PLUB's subset searches", 'types'], [2, 3, 4], byTypes, {
      methods: SUBSET_SEARCHES,
      budget: 2000,
    });

    claimGains(lab, 'On compact clusters, PLUB is faster than R-LORD with 6 and 7 types', types, [6, 7]);
    claimGains(lab, 'PLUB is faster with 20 to 200 clusters', clusters);
    claimGains(
      lab,
      'PLUB is faster up to a BCF of about 0.8, and R-LORD beyond',
      between,
      undefined,
      (bcf) => bcf < 0.8,
    );
    claimGains(lab, 'PLUB is faster at every ICF from 0.1 to 0.5', within);
    checkCostModel(lab, between);

    const leads = types.sweep.values.map((count) => types.at('PLUB', count).time / types.at('default', count).time);
    lab.claim(
      'Ours: the default is faster than PLUB',
      `With 2 to 7 types, PLUB takes ${leads.map((lead) => `${figure(lead)}×`).join(', ')}`,
      verdict(leads.map((lead) => lead > 1)),
    );
  },
};
