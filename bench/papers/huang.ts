// Huang et al., section 5. The North East postal set stands in for New York.
import { nearestWindows, PointIndex, type WindowGroup, type WindowOptions } from 'hereabouts';
import { nwc, type NwcOptions } from 'hereabouts/papers';
import {
  anywhere,
  gaussianPoints,
  seeded,
  SIDE,
  times,
  toSquare,
  uniformPoints,
  type XY,
} from '../support/generators.js';
import { figure } from '../support/report.js';
import { contest, verdict, type Findings, type Lab, type Measure, type Paper } from './harness.js';
import { predictVisits } from './huang-cost-model.js';
import type { Method } from './trial.js';

const NODE_SIZE = 50;
const GENERATED_POINTS = 250_000;
const USUAL = { width: 8, height: 8, count: 8 };
const CELL_SIZE = 25;

/** Table 3. */
const SCHEMES = {
  NWC: [],
  DEP: ['dep'],
  IWP: ['iwp'],
  SRR: ['srr'],
  DIP: ['dip'],
  'NWC+': ['srr', 'dip'],
  'NWC*': ['srr', 'dip', 'dep', 'iwp'],
};
type Scheme = keyof typeof SCHEMES | 'default';

/** These never prune by distance, so their node visits hardly depend on the query, and one query is enough. */
const EXHAUSTIVE: Scheme[] = ['NWC', 'DEP', 'IWP'];
const PRUNING: Scheme[] = ['SRR', 'DIP', 'NWC+', 'NWC*', 'default'];

interface Setting extends WindowOptions {
  index: PointIndex;
  cellSize?: number;
}

interface Study {
  title: string;
  parameter: string;
  values: number[];
  setting(value: number): Setting;
  queries: XY[];
  chart?: Measure[];
}

function methodOf(scheme: Scheme, { index, cellSize = CELL_SIZE, ...options }: Setting): Method<XY, WindowGroup[]> {
  if (scheme === 'default') return (query, stats) => nearestWindows(index, query, { ...options, stats });
  const switches: NwcOptions = { ...options, cellSize, srr: false, dip: false, dep: false, iwp: false };
  for (const name of SCHEMES[scheme]) Object.assign(switches, { [name]: true });
  return (query, stats) => nwc(index, query, { ...switches, stats });
}

function sweep(lab: Lab, study: Study, schemes: Scheme[]): Promise<Findings<number>> {
  return lab.sweep({
    chart: ['nodes'],
    ...study,
    budget: 10_000,
    setup(value) {
      const setting = study.setting(value);
      // Where there is no group, no scheme can prune by distance.
      const { index, width, height, count } = setting;
      const hasGroup = nearestWindows(index, [0, 0], { width, height, count }).length > 0;
      const queries = hasGroup ? study.queries : study.queries.slice(0, 1);
      return contest(queries, Object.fromEntries(schemes.map((scheme) => [scheme, methodOf(scheme, setting)])));
    },
    // Equal points let groups tie, and the choice between them can change what later groups may share.
    answer: (groups) => [groups.length, groups.slice(0, 2).map(({ distance }) => distance)],
  });
}

/** All the schemes, in one set of findings. */
async function sweepAll(lab: Lab, study: Study): Promise<Findings<number>> {
  const findings = await sweep(lab, study, PRUNING);
  const once = { ...study, title: `${study.title}, one query`, queries: study.queries.slice(0, 1), chart: [] };
  const { byMethod } = await sweep(lab, once, [...EXHAUSTIVE, 'default']);
  for (const scheme of EXHAUSTIVE) findings.byMethod.set(scheme, byMethod.get(scheme)!);
  return findings;
}

/** At each setting of each sweep, what `scheme` takes as a share of what `other` takes. */
function shares(all: Findings<number>[], scheme: Scheme, other: Scheme, measure: Measure = 'nodes'): number[] {
  return all.flatMap((found) =>
    found.sweep.values.map((at) => found.at(scheme, at)[measure] / found.at(other, at)[measure]),
  );
}

function visits(findings: Findings<number>, scheme: Scheme): number[] {
  return findings.sweep.values.map((value) => findings.at(scheme, value).nodes);
}

const percent = (share: number): string => `${(100 - 100 * share).toFixed(share < 0.001 ? 3 : 1)}%`;
const saved = (values: number[]): string =>
  [...new Set([Math.max(...values), Math.min(...values)].map(percent))].join(' to ');
const series = (values: number[]): string => values.map(figure).join(' → ');
const steps = (values: number[]): boolean[] => values.slice(1).map((value, i) => value >= values[i]);
const rises = (values: number[]): boolean | 'partly' => verdict(steps(values));
const falls = (values: number[]): boolean | 'partly' => rises(values.toReversed());

function indexOf(points: Float64Array): PointIndex {
  return PointIndex.from(points, { nodeSize: NODE_SIZE });
}

function gaussian(spread: number): PointIndex {
  return indexOf(gaussianPoints(seeded(1), GENERATED_POINTS, [[SIDE / 2, SIDE / 2]], spread));
}

interface NamedIndex {
  name: string;
  index: PointIndex;
}

/** Sections 5.3 and 5.4. The first set is also the one for window sizes, and the last is the Gaussian one. */
async function countAndWindow(lab: Lab, sets: NamedIndex[], queries: XY[]): Promise<void> {
  const study = { values: [8, 32, 128], queries };
  const byCount: Findings<number>[] = [];
  for (const { name, index } of sets) {
    const setting = (count: number): Setting => ({ index, ...USUAL, count });
    byCount.push(await sweepAll(lab, { ...study, title: `Count, ${name}`, parameter: 'count', setting }));
  }
  const setting = (side: number): Setting => ({ index: sets[0].index, ...USUAL, width: side, height: side });
  const bySide = await sweepAll(lab, { ...study, title: `Window, ${sets[0].name}`, parameter: 'side', setting });

  const all = [...byCount, bySide];
  const together = shares(byCount, 'NWC*', 'NWC');
  lab.claim(
    'As the count varies, NWC\\* saves 88–99.9% of the node visits of NWC',
    `It saves ${saved(together)}`,
    verdict(together.map((share) => share <= 0.12)),
  );
  const overPlus = shares(all, 'NWC*', 'NWC+');
  lab.claim(
    'DEP and IWP still help on top of SRR and DIP',
    `NWC\\* saves ${saved(overPlus)} against NWC+`,
    verdict(overPlus.map((share) => share < 1)),
  );
  const iwp = shares(byCount.slice(-1), 'IWP', 'NWC');
  lab.claim(
    'IWP alone saves 59.6% on the Gaussian set, at any count',
    `It saves ${saved(iwp)}`,
    verdict(iwp.map((share) => Math.abs(share - 0.404) < 0.1)),
  );
  const dep = shares(byCount.slice(-1), 'DEP', 'NWC');
  lab.claim(
    'DEP alone saves more as the count grows: from 18% to 99.1% on the Gaussian set',
    dep.map(percent).join(' → '),
    falls(dep),
  );
  const depBySide = shares([bySide], 'DEP', 'NWC');
  lab.claim('DEP alone saves less as the window grows', depBySide.map(percent).join(' → '), rises(depBySide));

  const [nodes, time] = (['nodes', 'time'] as const).map((measure) => shares(all, 'NWC*', 'default', measure));
  const range = (values: number[]): string => `${figure(Math.min(...values))}× to ${figure(Math.max(...values))}×`;
  lab.claim(
    'Ours: the default is ahead of NWC\\*',
    `NWC\\* takes ${range(nodes)} its node visits and ${range(time)} its time`,
    verdict([...nodes, ...time].map((ratio) => ratio >= 1)),
  );
}

/** Sections 5.1 and 5.2. */
async function gridAndSpread(lab: Lab, { name, index }: NamedIndex, queries: XY[]): Promise<void> {
  const cells = {
    title: `Grid, ${name}`,
    parameter: 'cell size',
    values: [25, 100, 400],
    queries: queries.slice(0, 1),
  };
  const byCell = visits(
    await sweep(lab, { ...cells, setting: (cellSize) => ({ index, ...USUAL, cellSize }) }, ['DEP', 'default']),
    'DEP',
  );
  lab.claim('DEP visits more nodes as its cells grow', series(byCell), rises(byCell));

  const indexes = new Map([2000, 1000].map((spread) => [spread, gaussian(spread)]));
  const bySpread = await sweepAll(lab, {
    title: 'Spread, Gaussian',
    parameter: 'standard deviation',
    values: [...indexes.keys()],
    queries,
    setting: (spread) => ({ index: indexes.get(spread)!, ...USUAL }),
  });
  const [plus, dep] = (['NWC+', 'DEP'] as const).map((scheme) => shares([bySpread], scheme, 'NWC'));
  lab.claim('As the points draw together, NWC+ saves more (57% → 93%)', plus.map(percent).join(' → '), falls(plus));
  lab.claim('As the points draw together, DEP saves less (54.8% → 14.1%)', dep.map(percent).join(' → '), rises(dep));
}

/** Sections 5.5 and 5.6. The paper does not say what k or m is while the other varies. */
async function severalGroups(lab: Lab, { name, index }: NamedIndex, queries: XY[]): Promise<void> {
  const run = (parameter: 'k' | 'maxShared', values: number[]): Promise<Findings<number>> => {
    const setting = (value: number): Setting => ({ index, ...USUAL, k: 4, maxShared: 2, [parameter]: value });
    return sweep(
      lab,
      { title: `${parameter}, ${name}`, parameter, values, queries, setting, chart: ['nodes', 'time'] },
      ['NWC+', 'NWC*', 'default'],
    );
  };
  const byK = await run('k', [1, 2, 4, 8]);
  const byShared = await run('maxShared', [0, 2, 4, 6]);
  lab.claim('kNWC visits more nodes as k grows', series(visits(byK, 'NWC*')), rises(visits(byK, 'NWC*')));
  lab.claim('kNWC visits fewer nodes as m grows', series(visits(byShared, 'NWC*')), falls(visits(byShared, 'NWC*')));
  const overPlus = shares([byK, byShared], 'NWC*', 'NWC+');
  lab.claim(
    'kNWC\\* saves about 84% against kNWC+ on California',
    `It saves ${saved(overPlus)}`,
    verdict(overPlus.map((share) => Math.abs(share - 0.16) < 0.1)),
  );
}

/** Section 4 models uniform points and DIP. Queries stay away from the edges, which it ignores. */
async function costModels(lab: Lab): Promise<void> {
  const random = seeded(3);
  const index = indexOf(uniformPoints(random, GENERATED_POINTS));
  const queries = times(25, () => anywhere(random, SIDE / 2).map((at) => at + SIDE / 4) as XY);
  const compare = async (model: string, parameter: 'side' | 'k', values: number[]): Promise<void> => {
    const modelled = (value: number) => ({
      points: GENERATED_POINTS,
      nodeSize: NODE_SIZE,
      count: 8,
      side: 32,
      k: 1,
      [parameter]: value,
    });
    const setting = (value: number): Setting => {
      const { side, count, k } = modelled(value);
      return { index, width: side, height: side, count, k };
    };
    const findings = await sweep(
      lab,
      { title: `${model} cost model, uniform`, parameter, values, queries, setting, chart: [] },
      ['DIP', 'default'],
    );
    for (const value of values) {
      const { side, k } = modelled(value);
      lab.predict(
        `Node visits of ${model} with DIP`,
        `side ${side}, k ${k}`,
        predictVisits(modelled(value)),
        findings.at('DIP', value).nodes,
      );
    }
  };
  await compare('NWC', 'side', [20, 24, 32, 48, 64]);
  await compare('kNWC', 'k', [2, 4, 8, 16]);
}

export const huang: Paper = {
  name: 'huang',
  title: 'Huang et al.: nearest window cluster queries',
  page: 'docs/window.md',
  async run(lab) {
    const [california, northEast] = (['california-poi', 'ne-postal'] as const).map((set) => {
      const { name, points } = lab.realSet(set);
      return { name, index: indexOf(toSquare(points)) };
    });
    const random = seeded(2);
    const queries = times(10, () => anywhere(random));
    await countAndWindow(lab, [california, northEast, { name: 'Gaussian', index: gaussian(2000) }], queries);
    await gridAndSpread(lab, california, queries);
    await severalGroups(lab, california, queries);
    await costModels(lab);
  },
};
