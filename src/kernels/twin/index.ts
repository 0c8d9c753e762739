// The TypeScript twins of the kernels in assembly/, file for file.
import type { Kernels } from '../kernels.js';
import { collectKernels } from './collect.js';
import { embedKernels } from './embed.js';
import { groupKernels } from './group.js';
import { nearestKernels } from './nearest.js';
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
    ...embedKernels(tree),
    ...groupKernels(views),
    ...nearestKernels(tree),
    ...partitionKernels(views),
    ...scanKernels(tree),
  };
}
