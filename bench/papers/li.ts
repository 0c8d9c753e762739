// Li, Lu, Huang and Huang, section 4. Every method goes depth first, as their figures do.
import { groupNearest, PointIndex } from 'hereabouts';
import { distanceEllipse, mbm, mbrEllipse, spm } from 'hereabouts/papers';
import { claimWin, mainlandPlaces, randomGroups } from './group-experiments.js';
import { contest, type Paper } from './harness.js';

const NODE_SIZE = 25;
const QUERIES = 100;

export const li: Paper = {
  name: 'li',
  title: 'Li et al.: two ellipse-based pruning methods',
  page: 'docs/group.md',
  async run(lab) {
    const { name, points } = mainlandPlaces(lab);
    const index = PointIndex.from(points, { nodeSize: NODE_SIZE });
    const traversal = 'depth-first';
    const setup = ({ members = 5, area = 6.25, k = 1 }) =>
      contest(randomGroups(QUERIES, members, area), {
        default: (group, stats) => groupNearest(index, group, { k, stats }),
        MBM: (group, stats) => mbm(index, group, { k, stats, traversal }),
        SPM: (group, stats) => spm(index, group, { k, stats, traversal }),
        DE: (group, stats) => distanceEllipse(index, group, { k, stats, traversal }),
        MBRE: (group, stats) => mbrEllipse(index, group, { k, stats, traversal }),
      });
    const sweeps = [
      await lab.sweep({
        title: `Group size, ${name}`,
        parameter: 'members',
        values: [2, 5, 10, 20, 40],
        setup: (members) => setup({ members }),
      }),
      await lab.sweep({
        title: `Group area, ${name}`,
        parameter: '% of the space',
        values: [6.25, 12.5, 25, 50, 100],
        setup: (area) => setup({ area }),
      }),
      await lab.sweep({
        title: `Points asked for, ${name}`,
        parameter: 'k',
        values: [1, 4, 16],
        setup: (k) => setup({ k }),
      }),
    ];

    for (const rival of ['SPM', 'MBM']) {
      claimWin(lab, `Distance pruning (DE) beats ${rival}`, sweeps, 'DE', rival);
      claimWin(lab, `MBR pruning (MBRE) beats ${rival}`, sweeps, 'MBRE', rival);
    }
    claimWin(lab, 'Our default beats DE', sweeps, 'default', 'DE');
  },
};
