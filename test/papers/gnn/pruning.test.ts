// Pruning never changes an answer, so these tests watch the work: which points and nodes each method pays a sum for.
import { describe, expect, it, vi } from 'vitest';
import { PointIndex } from '../../../src/index.js';
import { closestPairs } from '../../../src/papers/gnn/closest-pairs.js';
import { addDistances, sumsOfMindists } from '../../../src/papers/gnn/sums.js';
import { distanceEllipse, fmbm, fmqm, gcp, mbm, mbrEllipse, mqm, spm } from '../../../src/papers/index.js';
import { treeOf } from '../../../src/tree/point-index.js';
import { seededRandom } from '../../support/generators.js';

vi.mock('../../../src/papers/gnn/sums.js', { spy: true });
vi.mock('../../../src/papers/gnn/closest-pairs.js', { spy: true });

const random = seededRandom(3);
const points = Array.from({ length: 3000 }, () => [100 * random(), 100 * random()]);
const index = PointIndex.from(points, { nodeSize: 16 });

const ROUNDING = 1e-9;
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const boxOf = (list) => [Math.min, Math.max].flatMap((pick) => [0, 1].map((axis) => pick(...list.map((p) => p[axis]))));
const gap = (a, b) => Math.hypot(...[0, 1].map((axis) => Math.max(a[axis] - b[axis + 2], b[axis] - a[axis + 2], 0)));
const mindist = (box, point) => gap(box, boxOf([point]));
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const sumAt = (point, group) => total(group.map((member) => distance(point, member)));
const bestSum = (group) => Math.min(...points.map((point) => sumAt(point, group)));

/** The boxes of all the tree's nodes. */
function nodeBoxes(tree = treeOf(index), node = tree.root) {
  const children = Array.from({ length: tree.isLeaf(node) ? 0 : tree.count(node) }, (_, i) => tree.child(node, i));
  return [tree.box(node), ...children.flatMap((child) => nodeBoxes(tree, child))];
}

/** The points and nodes that a method summed once it had some answer, each with the best sum until then. */
function workOf(method, group, traversal) {
  vi.clearAllMocks();
  const stats = {};
  method(index, group, { traversal, stats });
  const callsOf = ({ mock }) => mock.calls.map(([, items], i) => ({ items, turn: mock.invocationCallOrder[i] }));
  const calls = [...callsOf(addDistances), ...callsOf(sumsOfMindists)].sort((a, b) => a.turn - b.turn);
  const summed = { points: [], nodes: [] };
  let best = Infinity;
  for (const item of calls.flatMap(({ items }) => items)) {
    if (best < Infinity) summed['node' in item ? 'nodes' : 'points'].push({ box: item.box, best: best + ROUNDING });
    if (!('node' in item)) best = Math.min(best, sumAt(points[item.id], group));
  }
  return { ...summed, visits: stats.nodes };
}

describe('two members on a slant, and one between them', () => {
  const foci = [
    [44, 47],
    [56, 53],
  ];
  const group = [[50.5, 49], ...foci];
  const meetsEllipse = ({ box, best }) => total(foci.map((focus) => mindist(box, focus))) <= best;
  function meetsRectangle({ box, best }) {
    const angle = Math.atan2(6, 12);
    const major = best / 2;
    const minor = Math.sqrt(major ** 2 - (distance(...foci) / 2) ** 2);
    const halfWidth = Math.hypot(major * Math.cos(angle), minor * Math.sin(angle));
    const halfHeight = Math.hypot(major * Math.sin(angle), minor * Math.cos(angle));
    return gap(box, [50 - halfWidth, 50 - halfHeight, 50 + halfWidth, 50 + halfHeight]) === 0;
  }
  const passesHeuristic2 = ({ box, best }) => group.length * gap(box, boxOf(group)) <= best;

  describe.each([
    ['distanceEllipse', "meet the farthest pair's ellipse", distanceEllipse, meetsEllipse],
    ['mbrEllipse', "meet that ellipse's rectangle", mbrEllipse, meetsRectangle],
    ['mbm', 'pass heuristic 2', mbm, passesHeuristic2],
  ])('%s', (_, rule, method, passes) => {
    it.each(['points', 'nodes'])(`sums only the %s that ${rule}`, (kind) => {
      const summed = ['best-first', 'depth-first'].flatMap((traversal) => workOf(method, group, traversal)[kind]);
      expect(summed.length).toBeGreaterThan(0);
      expect(summed.filter((item) => !passes(item))).toEqual([]);
    });

    it('visits only the nodes whose sum of mindists is within the answer', () => {
      const best = bestSum(group);
      const needed = nodeBoxes().filter((box) => total(group.map((member) => mindist(box, member))) <= best);
      expect(workOf(method, group, 'best-first').visits).toBeLessThanOrEqual(needed.length);
    });
  });

  it('mbrEllipse also sums points in the corners of its rectangle', () => {
    expect(workOf(mbrEllipse, group, 'best-first').points.every(meetsEllipse)).toBe(false);
  });
});

it('mbm leaves most points of a leaf unsummed for a tight group, by heuristic 2', () => {
  const group = [
    [50, 50],
    [50.2, 50.1],
  ];
  const stats = {};
  vi.clearAllMocks();
  mbm(index, group, { stats });
  expect(vi.mocked(addDistances).mock.calls.length).toBeLessThan(stats.points / 4);
});

describe('spm', () => {
  // The far member drags the mean 20 away from the place with the least sum, which is among the others.
  const center = [50, 50];
  const group = [center, [49, 50], [50, 49], [50, 51], [51, 50], [49, 51], [49, 49], [210, 50]];
  const leastSum = Math.min(...Array.from({ length: 201 }, (_, i) => sumAt([49 + i / 100, 50], group)));
  /** Heuristic 1, with room for a descent that ends half a unit from the center. */
  const reach = (best) => (best + leastSum) / group.length + 0.5;

  it('descends from the mean to the centroid, and visits only the nodes within heuristic 1 of that', () => {
    const within = reach(bestSum(group));
    const needed = nodeBoxes().filter((box) => mindist(box, center) <= within);
    expect(workOf(spm, group, 'best-first').visits).toBeLessThanOrEqual(needed.length);
  });

  it('sums only the points within heuristic 1', () => {
    const summed = workOf(spm, group, 'best-first').points;
    expect(summed.length).toBeGreaterThan(0);
    expect(summed.filter(({ box, best }) => mindist(box, center) > reach(best))).toEqual([]);
  });
});

describe('four members in two pairs', () => {
  const blocks = [
    [
      [44, 46],
      [45, 44],
    ],
    [
      [54, 55],
      [56, 54],
    ],
  ];
  const group = blocks.flat();
  const best = bestSum(group);
  const fromFile = (method, stats = {}) => (vi.clearAllMocks(), method(index, () => [group], { blockSize: 2, stats }));
  const summedIds = () => vi.mocked(addDistances).mock.calls.flatMap(([, items]) => items.map(({ id }) => id));

  /** The ids that these streams deliver until, after a whole round, their thresholds add up to more than the answer. */
  function deliveredBy(streams) {
    const ranked = streams.map((members) =>
      points.map((point, id) => ({ id, sum: sumAt(point, members) })).sort((a, b) => a.sum - b.sum),
    );
    const rounds = 1 + points.findIndex((_, round) => total(ranked.map((stream) => stream[round].sum)) > best);
    return new Set(ranked.flatMap((stream) => stream.slice(0, rounds).map(({ id }) => id)));
  }

  it('mqm stops as the sum of its thresholds passes the answer, and sums no point twice', () => {
    vi.clearAllMocks();
    mqm(index, group);
    const delivered = deliveredBy(group.map((member) => [member]));
    expect(summedIds().filter((id) => !delivered.has(id))).toEqual([]);
    expect(new Set(summedIds()).size).toBe(summedIds().length);
  });

  it('fmqm stops likewise, with a threshold for each block', async () => {
    await fromFile(fmqm);
    const delivered = deliveredBy(blocks);
    expect(summedIds().length).toBeGreaterThan(0);
    expect(summedIds().filter((id) => !delivered.has(id))).toEqual([]);
  });

  it('fmqm sums an entry over its block only once heuristic 2 brings it up', async () => {
    const stats = {};
    await fromFile(fmqm, stats);
    expect(vi.mocked(sumsOfMindists).mock.calls.length).toBeLessThan(stats.points);
  });

  const weightedMindist = (box) => total(blocks.map((block) => block.length * gap(box, boxOf(block))));

  it('fmbm visits just the nodes that pass heuristic 5', async () => {
    const stats = {};
    await fromFile(fmbm, stats);
    expect(stats.nodes).toBe(nodeBoxes().filter((box) => weightedMindist(box) <= best).length);
  });

  it('fmbm drops points by heuristic 6 before it reads a block for them', async () => {
    const stats = {};
    await fromFile(fmbm, stats);
    expect(new Set(summedIds()).size).toBeLessThan(stats.points / 2);
  });

  it('gcp stops at the first pair after which heuristic 4 leaves no point a chance', async () => {
    const actual = await vi.importActual('../../../src/papers/gnn/closest-pairs.js');
    let farthest = 0;
    vi.mocked(closestPairs).mockImplementationOnce(function* (...sides) {
      for (const pair of actual.closestPairs(...sides)) {
        yield pair;
        farthest = pair.distance;
      }
    });
    gcp(index, PointIndex.from(group));
    // Once the pairs are this far apart, each member that a point still lacks adds at least as much.
    const hasChance = (point) => {
      const distances = group.map((member) => distance(point, member));
      const least = total(distances.map((each) => Math.min(each, farthest)));
      return Math.max(...distances) >= farthest - ROUNDING && least <= best + ROUNDING;
    };
    expect(farthest).toBeGreaterThan(0);
    expect(points.some(hasChance)).toBe(true);
  });
});
