// Choi and Chung, section VI. The paper varies one of k, ρ and the answer's distance τ, and steadies τ through ρ.
import { nearestNeighborhood, PointIndex, type Neighborhood, type Position } from 'hereabouts';
import { nnhBruteForce, nnhCartesian, nnhPolar, nnhPolarReduced } from 'hereabouts/papers';
import { anywhere, nearPoint, seeded, SIDE, times, toSquare } from '../support/generators.js';
import { duration, figure } from '../support/report.js';
import { contest, verdict, type Findings, type Lab, type Measure, type Paper } from './harness.js';
import type { Method } from './trial.js';

const QUERIES = 5;
const COUNT = 30;
/** The share of the points that have `count` points within the radius, themselves included. */
const DENSE_SHARE = 0.02;
/** τ is steadied by the number of points nearer than the answer, since the sets differ so much in density. */
const NEARER_POINTS = 2000;

interface Scene {
  name: string;
  points: Float64Array;
  index: PointIndex;
  /** Milliseconds that POLARREDUCED took to build its radii. */
  preparation: number;
}

function sceneOf(lab: Lab, set: Parameters<Lab['realSet']>[0]): Scene {
  const data = lab.realSet(set);
  const points = toSquare(data.points);
  const index = PointIndex.from(points);
  // Builds the augmented tree, which the paper does not time either.
  const start = performance.now();
  nnhPolarReduced(index, [-SIDE, -SIDE], { radius: 0, count: 1 });
  return { name: data.name, points, index, preparation: performance.now() - start };
}

/** The radius at which about `DENSE_SHARE` of the points are the centres of neighborhoods. */
function radiusFor({ points, index }: Scene, count: number): number {
  const random = seeded(1);
  const radii = times(2000, () => index.nearest(nearPoint(random, points, 0), { k: count })[count - 1].distance);
  return radii.sort((a, b) => a - b)[DENSE_SHARE * radii.length];
}

/** Of many random queries, those that have closest to `nearer` points within the search region, τ + ρ. */
function queriesFor({ index }: Scene, radius: number, count: number, nearer: number): Position[] {
  const random = seeded(2);
  const rated = times(300, () => {
    const query = anywhere(random);
    const { distance } = nearestNeighborhood(index, query, { radius, count })!;
    return { query, miss: Math.abs(index.within(query, distance + radius).length - nearer) };
  });
  return rated
    .sort((a, b) => a.miss - b.miss)
    .slice(0, QUERIES)
    .map(({ query }) => query);
}

function contestOn({ index }: Scene, queries: Position[], radius: number, count: number) {
  // A method asks the filter about each point that it retrieves, which is the paper's second measure.
  const counting =
    (method: typeof nnhPolar): Method<Position, Neighborhood | null> =>
    (query, stats) => {
      const retrieved = new Set<number>();
      const own = { nodes: 0 };
      try {
        return method(index, query, { radius, count, stats: own, filter: (id) => Boolean(retrieved.add(id)) });
      } finally {
        stats.nodes += own.nodes;
        stats.points += retrieved.size;
      }
    };
  return contest(queries, {
    default: (query, stats) => nearestNeighborhood(index, query, { radius, count, stats }),
    BRUTEFORCE: counting(nnhBruteForce),
    CARTESIAN: counting(nnhCartesian),
    POLAR: counting(nnhPolar),
    POLARREDUCED: counting(nnhPolarReduced),
  });
}

const COMMON = {
  answer: (found: Neighborhood | null) => found?.distance,
  budget: 15_000,
  chart: ['points', 'time'] as Measure[],
};

function sweepCount(lab: Lab, scene: Scene): Promise<Findings<number>> {
  return lab.sweep({
    ...COMMON,
    title: `Count, ${scene.name}`,
    parameter: 'count k',
    values: [10, 20, COUNT],
    setup(count) {
      const radius = radiusFor(scene, count);
      return contestOn(scene, queriesFor(scene, radius, count, NEARER_POINTS), radius, count);
    },
  });
}

function sweepDistance(lab: Lab, scene: Scene): Promise<Findings<number>> {
  const radius = radiusFor(scene, COUNT);
  return lab.sweep({
    ...COMMON,
    title: `Distance of the answer, ${scene.name}`,
    parameter: 'points within τ + ρ',
    values: [250, 1000, 4000],
    setup: (nearer) => contestOn(scene, queriesFor(scene, radius, COUNT, nearer), radius, COUNT),
  });
}

function sweepRadius(lab: Lab, scene: Scene): Promise<Findings<number>> {
  const radius = radiusFor(scene, COUNT);
  const queries = queriesFor(scene, radius, COUNT, NEARER_POINTS);
  return lab.sweep({
    ...COMMON,
    title: `Radius, ${scene.name}`,
    parameter: 'radius ρ, relative',
    values: [1, 2, 4],
    setup: (factor) => contestOn(scene, queries, factor * radius, COUNT),
  });
}

/** The geometric mean of a ratio over several sweeps, and its wording. */
function compare(sweeps: Findings<number>[], slow: string, quick: string, measure: Measure) {
  const ratio =
    sweeps.reduce((product, sweep) => product * sweep.ratio(slow, quick, measure), 1) ** (1 / sweeps.length);
  const isCut = sweeps.some((sweep) => sweep.wasCutShort(slow) || sweep.wasCutShort(quick));
  return { ratio, text: `${figure(ratio)}×${isCut ? ' (some runs cut short)' : ''}` };
}

export const choi: Paper = {
  name: 'choi',
  title: 'Choi and Chung: nearest neighborhood search',
  page: 'docs/neighborhood.md',
  async run(lab) {
    const scenes = (['ne-postal', 'california-poi', 'us-zip'] as const).map((set) => sceneOf(lab, set));
    const byCount = [];
    for (const scene of scenes) byCount.push(await sweepCount(lab, scene));
    const byDistance = await sweepDistance(lab, scenes[0]);
    const byRadius = await sweepRadius(lab, scenes[0]);

    // A gain holds if it is at least three quarters of the paper's, and partly if it is a gain at all.
    const claimGain = (claim: string, published: number, { ratio, text }: ReturnType<typeof compare>): void =>
      lab.claim(claim, text, ratio >= Math.max(1.1, 0.75 * published) || (ratio > 1.1 && 'partly'));
    claimGain('POLAR is 4.2× as fast as BRUTEFORCE', 4.2, compare(byCount, 'BRUTEFORCE', 'POLAR', 'time'));
    claimGain('POLAR is 1.4× as fast as CARTESIAN', 1.4, compare(byCount, 'CARTESIAN', 'POLAR', 'time'));
    claimGain('POLARREDUCED is 8.6× as fast as POLAR', 8.6, compare(byCount, 'POLAR', 'POLARREDUCED', 'time'));
    claimGain(
      'POLAR retrieves 38× as many points as POLARREDUCED',
      38,
      compare(byCount, 'POLAR', 'POLARREDUCED', 'points'),
    );

    const growth = (sweep: Findings<number>): number => {
      const { values } = sweep.sweep;
      return sweep.at('POLAR', values.at(-1)!).time / sweep.at('POLAR', values[0]).time;
    };
    lab.claim(
      'Time grows with τ',
      `POLAR takes ${figure(growth(byDistance))}× as long at the farthest`,
      growth(byDistance) > 1,
    );
    lab.claim('Time falls as ρ grows', `POLAR takes ${figure(growth(byRadius))}× as long at 4ρ`, growth(byRadius) < 1);
    const all = [...byCount, byDistance, byRadius];
    const wins = all.flatMap((sweep) =>
      sweep.sweep.values.map((value) => sweep.at('default', value).time < sweep.at('POLARREDUCED', value).time),
    );
    const won = wins.filter(Boolean).length;
    const lead =
      `${compare(all, 'POLARREDUCED', 'default', 'time').text}, and faster in ${won} of ${wins.length} settings. ` +
      `Building the radii took ${scenes.map(({ preparation }) => duration(preparation)).join(', ')}`;
    lab.claim('Ours: the default is faster than POLARREDUCED', lead, verdict(wins));
  },
};
