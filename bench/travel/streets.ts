// The three queries on a real map, beside asking for the whole matrix and searching that by brute force.
import { groupNearest, PointIndex, shortestRoute, type Position } from 'hereabouts';
import { fastestRoute, groupNearestByTime, nearestByTime, type Router, type TravelStats } from 'hereabouts/travel';
import { measure, type Cost } from './measure.js';

/** One question, answered in three ways. Answers are seconds, and `Infinity` if there is no way. */
export interface Outcome {
  ours: Cost;
  whole: Cost;
  quickest: number;
  /** How long the straight line's answer takes. */
  straight: number;
}

export interface Town {
  router: Required<Router>;
  /** The places of the three commonest categories. */
  types: Position[][];
  /** Four homes for each question. A lone traveller has the first. */
  groups: Position[][];
}

type Question = (homes: Position[]) => Promise<Outcome>;

const geo = (points: Position[]): PointIndex => PointIndex.from(points, { metric: 'geo' });

async function wholeMatrix(router: Required<Router>, sources: Position[], targets: Position[]) {
  return measure(async (stats) => {
    stats.cells = sources.length * targets.length;
    stats.requests = Math.ceil(stats.cells / router.maxCells);
    return (await router.matrix(sources, targets, {})).map((row) => row.map((time) => time ?? Infinity));
  });
}

function checkAgreement(ours: { time?: number; exact: boolean }, quickest: number): void {
  const time = ours.time ?? Infinity;
  if (ours.exact && (time === quickest || Math.abs(time - quickest) < 1e-5)) return;
  throw new Error(`The query gave ${JSON.stringify(ours)}, but brute force gives ${quickest} s.`);
}

/** The quickest place of all types, for one home or a group. */
function placeQuestion({ router, types }: Town, members: number, aggregate: 'sum' | 'max'): Question {
  const places = types.flat();
  const index = geo(places);
  return async (homes) => {
    const group = homes.slice(0, members);
    const ask = (stats: TravelStats) =>
      members === 1
        ? nearestByTime(router, index, group[0], { stats })
        : groupNearestByTime(router, index, group, { aggregate, stats });
    const ours = await measure<{ places: { time: number }[]; exact: boolean }>(ask);
    const whole = await wholeMatrix(router, group, places);
    const times = places.map((_, id) =>
      whole.result.reduce((all, row) => (aggregate === 'sum' ? all + row[id] : Math.max(all, row[id])), 0),
    );
    const quickest = Math.min(...times);
    checkAgreement({ time: ours.result.places[0]?.time, exact: ours.result.exact }, quickest);
    const straight = times[groupNearest(index, group, { aggregate })[0].id];
    return { ours: ours.cost, whole: whole.cost, quickest, straight };
  };
}

const ORDERS = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]; // prettier-ignore

/**
 * A round trip through the three types. The rows from the places are asked for once, with a column for every home, and
 * their time is charged to each trip: a row takes about as long with a few more columns.
 */
async function routeQuestion({ router, types, groups }: Town): Promise<Question> {
  const places = types.flat();
  const homes = groups.map(([home]) => home);
  const indexes = types.map(geo);
  const rows = types.map((points, type) => points.map((_, id) => types.slice(0, type).flat().length + id));
  const onward = await wholeMatrix(router, places, [...places, ...homes]);
  return async ([home]) => {
    const ours = await measure((stats) => fastestRoute(router, indexes, home, { end: home, stats }));
    const out = await wholeMatrix(router, [home], places);
    const back = places.length + homes.indexOf(home);
    const timeOf = (a: number, b: number, c: number): number =>
      out.result[0][a] + onward.result[a][b] + onward.result[b][c] + onward.result[c][back];
    let quickest = Infinity;
    for (const [first, second, third] of ORDERS.map((order) => order.map((type) => rows[type]))) {
      for (const a of first)
        for (const b of second) for (const c of third) quickest = Math.min(quickest, timeOf(a, b, c));
    }
    checkAgreement(ours.result ?? { exact: true }, quickest);
    const [a, b, c] = shortestRoute(indexes, home, { end: home })!.stops.map(({ type, id }) => rows[type][id]);
    const cells = (places.length + 1) ** 2;
    const whole = { cells, requests: Math.ceil(cells / router.maxCells), ms: out.cost.ms + onward.cost.ms };
    return { ours: ours.cost, whole, quickest, straight: timeOf(a, b, c) };
  };
}

export const QUESTIONS: Record<string, (town: Town) => Question | Promise<Question>> = {
  Nearest: (town) => placeQuestion(town, 1, 'sum'),
  'Meeting of 4, sum': (town) => placeQuestion(town, 4, 'sum'),
  'Meeting of 4, max': (town) => placeQuestion(town, 4, 'max'),
  'Round trip, 3 types': routeQuestion,
};
