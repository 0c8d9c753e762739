// The TypeScript twins of the kernels in assembly/, file for file.
import type { Kernels } from '../kernels.js';
import { collectKernels } from './collect.js';
<<<<<<< Updated upstream
import { embedKernels } from './embed.js';
import { groupKernels } from './group.js';
=======
>>>>>>> Stashed changes
import { nearestKernels } from './nearest.js';
import { packKernels } from './pack.js';
import { partitionKernels } from './partition.js';
import { scanKernels } from './scan.js';
import { OpenTree } from './tree.js';
import type { Views } from './views.js';

/** The kernels over one buffer. */
export function createTwin(views: Views): Kernels {
  const tree = new OpenTree(views);
  return {
    nodesVisited: () => tree.nodeCount,
    pointsExamined: () => tree.pointCount,
    ...collectKernels(tree),
<<<<<<< Updated upstream
    ...embedKernels(tree),
    ...groupKernels(views),
=======
>>>>>>> Stashed changes
    ...nearestKernels(tree),
    ...packKernels(tree),
    ...partitionKernels(views),
    ...scanKernels(tree),
  };
}
