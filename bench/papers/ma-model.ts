// The cost model of section 4.2 of Ma et al., beside what the methods count. The public functions do not report
// distances or page sequences, so this file uses a second copy of the library from src/. Nothing here is timed.
import { PointIndex } from '../../src/index.js';
import { Plub } from '../../src/papers/mtnn/plub.js';
import { MtnnQuery } from '../../src/papers/mtnn/query.js';
import { searchRlord } from '../../src/papers/mtnn/rlord.js';
import type { XY } from '../support/generators.js';
import { growIndex } from './ma-clusters.js';

/** Point-to-point distances, for one query over all orders. */
interface Distances {
  predicted: number;
  counted: number;
}

export interface Costs {
  /** With the dynamic program as its subset search, which is the one that the model describes. */
  plub: Distances;
  rlord: Distances;
  /** The two sides of formula 1. The model has PLUB win where the first is the smaller. */
  rRatio: number;
  cRatio: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const product = (values: number[]): number => values.reduce((total, value) => total * value, 1);

/** The means over the query points, as in the paper. */
export function costsOf(points: XY[][], starts: XY[]): Costs {
  const types = points.map((ofType) => growIndex(PointIndex, ofType));
  const all = starts.map((start) => costsFrom(types, start));
  const mean = (pick: (costs: Costs) => number): number => sum(all.map(pick)) / all.length;
  const distances = (method: 'plub' | 'rlord'): Distances => ({
    predicted: mean((costs) => costs[method].predicted),
    counted: mean((costs) => costs[method].counted),
  });
  return {
    plub: distances('plub'),
    rlord: distances('rlord'),
    rRatio: mean((costs) => costs.rRatio),
    cRatio: mean((costs) => costs.cRatio),
  };
}

function costsFrom(types: PointIndex[], start: XY): Costs {
  const plubQuery = new MtnnQuery('plub', types, start, {});
  const plub = new Plub(plubQuery, 'dp');
  plub.answer();
  const rlordQuery = new MtnnQuery('rlord', types, start, {});
  searchRlord(rlordQuery);

  // k, p_i and n_l in the paper, over the leaves within the first upper bound.
  const k = types.length;
  const p = plub.pages.map((pages) => pages.length);
  const { trees } = plubQuery.request;
  const n = sum(plub.pages.flatMap((pages, type) => pages.map(({ leaf }) => trees[type].count(leaf)))) / sum(p);

  // The model is for one order. These are its means over all of them.
  const orders = product(p.map((_, type) => type + 1));
  const meanPair = (sum(p) ** 2 - sum(p.map((pages) => pages ** 2))) / (k * (k - 1));
  const rlordCost = (k - 1) * n * (sum(p) / k + n * meanPair);
  const sequenceCost = (k - 1) * n * (n + 1);
  return {
    plub: { predicted: sequenceCost * plub.sequenceCount, counted: plubQuery.distanceCount },
    rlord: { predicted: orders * rlordCost, counted: rlordQuery.distanceCount },
    rRatio: plub.sequenceCount / (orders * product(p)),
    cRatio: rlordCost / (sequenceCost * product(p)),
  };
}
