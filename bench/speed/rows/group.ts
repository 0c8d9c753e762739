// Where should we meet?
import { groupNearest } from 'hereabouts';
import { groupInSquare, seeded, times, type XY } from '../../support/generators.js';
import { scanForGroup } from '../by-hand.js';
import { cost, fact, job, meanNodes, onBothBackends, type Contender, type Figure, type Row } from '../row.js';
import { CITIES, UNIFORM, type Scene } from '../scenes.js';

const k = 8;
const AREA = 0.08;

function groups(scene: Scene, members: number, count: number): XY[][] {
  const random = seeded(13);
  return times(count, () => groupInSquare(random, members, AREA).map((member) => scene.place(member)));
}

export function groupContenders(scene: Scene, members = 64): Record<string, Contender> {
  return onBothBackends((backend) => {
    const index = scene.index(backend);
    const queries = groups(scene, members, Math.ceil(64_000 / members));
    return job({
      queries,
      run: (group) => groupNearest(index, group, { k }),
      answer: (found) => found.map(({ distance }) => distance),
      facts: () => meanNodes(queries, (group, stats) => groupNearest(index, group, { k, stats })),
    });
  });
}

function groupRow(scene: Scene, members: number, figures: Figure[], scans = 0): Row {
  // A scan takes about as long for every group, so a few are enough.
  const scan: Contender = () =>
    job({
      queries: groups(scene, members, scans),
      run: (group) => scanForGroup(scene.points, group, k),
      answer: (sums) => sums,
    });
  return {
    name: `groupNearest, ${members.toLocaleString('en-US')} members, ${scene.name}`,
    contenders: { ...groupContenders(scene, members), ...(scans > 0 && { scan }) },
    yardsticks: { U: scene.U },
    figures,
  };
}

export const groupRows = [
  groupRow(CITIES, 64, [cost('U', 4), fact('nodes', 20)], 10),
  groupRow(UNIFORM, 64, [cost('U', 4), fact('nodes', 20)], 3),
  groupRow(CITIES.geo, 64, [cost('U', 10), fact('nodes')]),
  groupRow(CITIES, 10_000, [cost('U'), fact('nodes')], 1),
];
