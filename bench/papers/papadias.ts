// Papadias, Shen, Tao and Mouratidis, section 5. Samples of other sets stand in for their PP and TS.
import { groupNearest, groupNearestStream, PointIndex } from 'hereabouts';
import { fmbm, fmqm, gcp, mbm, mqm, spm } from 'hereabouts/papers';
import { makePoints, pointAt, SIDE, toSquare } from '../support/generators.js';
import { figure } from '../support/report.js';
import { claimWin, mainlandPlaces, randomGroups } from './group-experiments.js';
import { contest, type Findings, type Lab, type Paper } from './harness.js';
import type { Method } from './trial.js';

const NODE_SIZE = 50;
const PP_SIZE = 24_493;
const TS_SIZE = 194_971;
/** On disk the sets and the blocks are a quarter of the paper's size, or F-MQM alone would take minutes. */
const DISK_SCALE = 1 / 4;
const QUERIES = 10;
const K = 8;

/** `size` points of a set, evenly spaced in its order and scaled to the square. A smaller set gives some twice. */
function resized(points: Float64Array, size: number): Float64Array {
  return toSquare(makePoints(Math.floor(size), (i) => pointAt(points, Math.floor((i * points.length) / 2 / size))));
}

/** A copy of a set in the square, shrunk about the centre to `area` percent of it. */
function centered(points: Float64Array, area: number): Float64Array {
  return points.map((value) => SIDE / 2 + (value - SIDE / 2) * Math.sqrt(area / 100));
}

/** A copy of a set in the square, shifted on both axes until `overlap` percent of it is left in the square. */
function shifted(points: Float64Array, overlap: number): Float64Array {
  return points.map((value) => value + SIDE * (1 - Math.sqrt(overlap / 100)));
}

async function groupsInMemory(lab: Lab, name: string, points: Float64Array): Promise<void> {
  const index = PointIndex.from(points, { nodeSize: NODE_SIZE });
  const setup = ({ members = 64, area = 8, k = K }) =>
    contest(randomGroups(QUERIES, members, area), {
      default: (group, stats) => groupNearest(index, group, { k, stats }),
      MBM: (group, stats) => mbm(index, group, { k, stats }),
      SPM: (group, stats) => spm(index, group, { k, stats }),
      MQM: (group, stats) => mqm(index, group, { k, stats }),
    });
  const bySize = await lab.sweep({
    title: `Group size, ${name}`,
    parameter: 'members',
    values: [4, 16, 64, 256],
    budget: 4000,
    setup: (members) => setup({ members }),
  });
  const byArea = await lab.sweep({
    title: `Group area, ${name}`,
    parameter: '% of the space',
    values: [2, 8, 32],
    budget: 4000,
    setup: (area) => setup({ area }),
  });
  const byK = await lab.sweep({
    title: `Points asked for, ${name}`,
    parameter: 'k',
    values: [1, 8, 32],
    setup: (k) => setup({ k }),
  });

  const sweeps = [bySize, byArea, byK];
  claimWin(lab, 'MBM beats SPM', sweeps, 'MBM', 'SPM');
  claimWin(lab, 'SPM beats MQM', sweeps, 'SPM', 'MQM');
  const growth = (sweep: Findings<number>, method: string): number =>
    sweep.at(method, sweep.sweep.values.at(-1)!).nodes / sweep.at(method, sweep.sweep.values[0]).nodes;
  const claimGrowth = (claim: string, sweep: Findings<number>, methods: string[], holds: (by: number) => boolean) => {
    const range = `${sweep.sweep.values[0]} to ${sweep.sweep.values.at(-1)}`;
    const growths = methods.map((method) => `${method} ${figure(growth(sweep, method))}×`).join(', ');
    const held = methods.filter((method) => holds(growth(sweep, method))).length;
    lab.claim(claim, `Nodes from ${range}: ${growths}`, held === methods.length || (held > 0 && 'partly'));
  };
  claimGrowth('Group size hardly changes the nodes of SPM and MBM', bySize, ['MBM', 'SPM'], (by) => by < 2);
  claimGrowth('Every cost grows with the area', byArea, ['MBM', 'SPM', 'MQM'], (by) => by > 1);
  claimGrowth('k hardly matters', byK, ['MBM', 'SPM', 'MQM'], (by) => by < 2);
  claimWin(lab, 'Our default beats MBM', sweeps, 'default', 'MBM');
}

/** One query a setting, as in the paper. The times of F-MQM and F-MBM include their sort. */
function diskContest(index: PointIndex, members: Float64Array, withGcp: boolean) {
  const options = { k: K, blockSize: 10_000 * DISK_SCALE };
  const methods: Record<string, Method<Float64Array, unknown>> = {
    default: async (group, stats, signal) => groupNearestStream(index, () => [group], { k: K, stats, signal }),
    'F-MBM': async (group, stats, signal) => fmbm(index, () => [group], { ...options, stats, signal }),
    'F-MQM': async (group, stats, signal) => fmqm(index, () => [group], { ...options, stats, signal }),
  };
  if (withGcp) {
    const groupIndex = PointIndex.from(members, { nodeSize: NODE_SIZE });
    methods.GCP = (_, stats) => gcp(index, groupIndex, { k: K, stats });
  }
  return contest([members], methods);
}

async function groupsOnDisk(lab: Lab, pp: Float64Array, ts: Float64Array): Promise<void> {
  const [ppIndex, tsIndex] = [pp, ts].map((points) => PointIndex.from(points, { nodeSize: NODE_SIZE }));
  const sweepBoth = async (blocks: number, index: PointIndex, group: Float64Array): Promise<Findings<number>[]> => [
    await lab.sweep({
      title: `Group of ${blocks} blocks on disk, centred`,
      parameter: '% of the space',
      values: [2, 8, 32],
      budget: 5000,
      setup: (area) => diskContest(index, centered(group, area), false),
    }),
    await lab.sweep({
      title: `Group of ${blocks} blocks on disk, shifted`,
      parameter: '% overlap',
      values: [0, 50, 100],
      budget: 5000,
      setup: (overlap) => diskContest(index, shifted(group, overlap), false),
    }),
  ];
  const fewBlocks = await sweepBoth(3, tsIndex, pp);
  const manyBlocks = await sweepBoth(20, ppIndex, ts);
  // With those groups GCP would need millions of pairs.
  const small = await lab.sweep({
    title: 'Small groups with an index, in 2% of the space',
    parameter: 'members',
    values: [16, 64, 256],
    setup: (members) => diskContest(ppIndex, centered(resized(pp, members), 2), true),
  });

  claimWin(lab, 'GCP is the worst for a group on disk', [small], 'F-MBM', 'GCP');
  claimWin(lab, 'F-MQM wins with few blocks', fewBlocks, 'F-MQM', 'F-MBM');
  claimWin(lab, 'F-MBM wins with many blocks', manyBlocks, 'F-MBM', 'F-MQM');
  claimWin(lab, 'Our default beats F-MBM', [...fewBlocks, ...manyBlocks], 'default', 'F-MBM');
  claimWin(lab, 'Our default beats F-MQM', [...fewBlocks, ...manyBlocks], 'default', 'F-MQM');
}

export const papadias: Paper = {
  name: 'papadias',
  title: 'Papadias et al.: group nearest neighbor queries',
  page: 'docs/group.md',
  async run(lab) {
    const places = mainlandPlaces(lab);
    const dense = lab.realSet('ne-postal');
    await groupsInMemory(lab, places.name, resized(places.points, PP_SIZE));
    await groupsOnDisk(lab, resized(places.points, PP_SIZE * DISK_SCALE), resized(dense.points, TS_SIZE * DISK_SCALE));
  },
};
