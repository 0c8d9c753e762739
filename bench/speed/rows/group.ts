// Where should we meet?
import { groupNearest } from 'hereabouts';
import { groupInSquare, seeded, times, type XY } from '../../support/generators.js';
import { capTree, meetByHand } from '../by-hand/group.js';
import { job, meanNodes, onBothBackends, type Contender, type Row } from '../row.js';
import { CITIES, realScene, UNIFORM, type Scene } from '../scenes.js';

interface Meetings {
  scene: Scene;
  members: number;
  k?: number;
  aggregate?: 'sum' | 'max';
  /** Members lie within so many degrees of a place. Without it, they fill a random square of 8% of the scene. */
  degrees?: number;
}

const AREA = 0.08;

function groupsOf({ scene, members, degrees }: Meetings): XY[][] {
  const random = seeded(13);
  const count = Math.min(Math.ceil(64_000 / members), 1000);
  if (degrees === undefined) {
    return times(count, () => groupInSquare(random, members, AREA).map((member) => scene.place(member)));
  }
  return scene.nearData(count).map((center) => times(members, () => scene.moved(center, degrees, random)));
}

export function groupContenders(meetings: Meetings): Record<string, Contender> {
  const { scene, k = 8, aggregate = 'sum' } = meetings;
  return onBothBackends((backend) => {
    const index = scene.index(backend);
    const queries = groupsOf(meetings);
    return job({
      queries,
      run: (group) => groupNearest(index, group, { k, aggregate }),
      answer: (found) => found.map(({ distance }) => distance),
      facts: () => meanNodes(queries, (group, stats) => groupNearest(index, group, { k, aggregate, stats })),
    });
  });
}

function groupRow(meetings: Meetings, shownIn?: Row['shownIn']): Row {
  const { scene, members, k = 8, aggregate = 'sum', degrees } = meetings;
  const contenders = groupContenders(meetings);
  if (degrees !== undefined) {
    contenders['by hand'] = () => {
      const root = capTree(scene.points);
      const run = (group: XY[]): number[] => meetByHand(root, group, k, aggregate);
      return job({ queries: groupsOf(meetings), run, answer: (scores) => scores });
    };
  }
  const group = `${members.toLocaleString('en-US')} members${degrees === undefined ? '' : ` within ${degrees}°`}`;
  return { name: `groupNearest, ${group}, ${aggregate}, ${scene.name}`, contenders, facts: ['nodes'], shownIn };
}

export function groupRows(folder: string | undefined): Row[] {
  const inCity = { scene: realScene('vancouver-amenities', folder).geo, members: 4, k: 3, degrees: 0.05 };
  return [
    groupRow({ scene: CITIES.geo, members: 4, k: 3, degrees: 1 }, 'readme'),
    groupRow({ scene: CITIES.geo, members: 4, k: 3, degrees: 1, aggregate: 'max' }, 'page'),
    groupRow({ scene: CITIES.geo, members: 64, degrees: 15 }, 'page'),
    groupRow({ scene: CITIES.geo, members: 64 }),
    groupRow({ scene: CITIES, members: 64 }),
    groupRow({ scene: UNIFORM, members: 64 }),
    groupRow({ scene: CITIES, members: 10_000 }),
    ...(folder === undefined ? [] : [groupRow(inCity), groupRow({ ...inCity, aggregate: 'max' })]),
  ];
}
