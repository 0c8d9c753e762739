// The TypeScript twins of the kernels in assembly/, file for file.
import type { Kernels } from '../kernels.js';
import { collectKernels } from './collect.js';
import { groupKernels } from './group.js';
import { nearestKernels } from './nearest.js';
import { packKernels } from './pack.js';
import { nearestCircleKernels } from './nearest-circle.js';
import { partitionKernels } from './partition.js';
import { pointListKernels } from './point-list.js';
import { routeKernels } from './route.js';
import { scanKernels } from './scan.js';
import { smallestCircleKernels } from './smallest-circle.js';
import { OpenTree } from './tree.js';
import type { Views } from './views.js';

/** The kernels over one buffer. */
export function createTwin(views: Views): Kernels {
  const tree = new OpenTree(views);
  return {
    nodesVisited: () => tree.nodeCount,
    pointsExamined: () => tree.pointCount,
    ...collectKernels(tree),
    ...groupKernels(views),
    ...nearestKernels(tree),
    ...packKernels(tree),
    ...partitionKernels(views),
    ...routeKernels(views),
    ...scanKernels(tree),
    ...pointListKernels(views),
    ...smallestCircleKernels(views),
    ...nearestCircleKernels(views),
  };
}
