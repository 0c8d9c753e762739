// The cost models of Huang et al., section 4, for uniform points in the square and a square window.
import { SIDE } from '../support/generators.js';

export interface ModelSetting {
  points: number;
  nodeSize: number;
  side: number;
  count: number;
  k: number;
}

function sumOver(from: number, to: number, term: (i: number) => number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += term(i);
  return sum;
}

/** Equation 8's complement: the chance that a window holds `count` or more, summed directly since it can be tiny. */
function poissonTail(mean: number, count: number): number {
  const term = (i: number): number => Math.exp(sumOver(1, i + 1, (j) => Math.log(mean / j)) - mean);
  return sumOver(count, count + 100, term);
}

function binomial(trials: number, successes: number, chance: number): number {
  if (successes > trials) return 0;
  const ways = sumOver(0, successes, (i) => Math.log((trials - i) / (i + 1)));
  return Math.exp(ways + successes * Math.log(chance) + (trials - successes) * Math.log1p(-chance));
}

/**
 * The nodes that a query meets, for which the paper refers to others: with full, square nodes, those on each level whose
 * corner lies in the query's shape grown by a node. `grownArea` gives that area for a node's side.
 */
function nodesMet({ points, nodeSize }: ModelSetting, grownArea: (nodeSide: number) => number): number {
  let total = 1;
  for (let nodes = points / nodeSize; nodes > 1; nodes /= nodeSize) {
    total += nodes * Math.min(1, grownArea(SIDE / Math.sqrt(nodes)) / SIDE ** 2);
  }
  return total;
}

/**
 * Node visits of kNWC (section 4.2), which for k = 1 is the formula of section 4.1. Equation 10 has 2i² rectangles up to
 * level i, but equation 9 adds up to 4i², as used here. S(i, b) must sum from d = 0. The paper gives no Pr(m, k), so it is 1.
 */
export function predictVisits(setting: ModelSetting): number {
  const { points, side, count, k } = setting;
  const density = points / SIDE ** 2;
  const perWindow = density * side * side;
  const qualified = poissonTail(perWindow, count);

  const objectsUpTo = (level: number): number => 4 * level * level * perWindow;
  const windowsAt = (level: number): number => (8 * level - 4) * perWindow ** 2;
  const exactlyUpTo = (level: number, groups: number): number =>
    binomial(objectsUpTo(level) * perWindow, groups, qualified);
  const atLeastAt = (level: number, groups: number): number =>
    1 - sumOver(0, groups, (d) => binomial(windowsAt(level), d, qualified));

  const windowQuery = nodesMet(setting, (node) => (node + side) * (node + 2 * side));
  const nearestQuery = (objects: number): number => {
    const radius = Math.sqrt(objects / (Math.PI * density));
    return nodesMet(setting, (node) => node * node + 4 * node * radius + Math.PI * radius * radius);
  };
  return sumOver(1, SIDE / side / 2 + 1, (level) => {
    const endsHere = sumOver(0, k, (before) => exactlyUpTo(level - 1, before) * atLeastAt(level, k - before));
    return endsHere * (objectsUpTo(level) * windowQuery + nearestQuery(objectsUpTo(level)));
  });
}
