// The TypeScript twins of the kernels in assembly/, file for file.
import type { Kernels } from '../kernels.js';
import { assignmentKernels } from './assignment/kernels.js';
import { circleKernels } from './circles/kernels.js';
import { groupKernels } from './group/kernels.js';
import { routeKernels } from './route/kernels.js';
import { OpenShortlist } from './shortlist/columns.js';
import { shortlistKernels } from './shortlist/shortlist.js';
import { collectKernels } from './tree/collect.js';
import { nearestKernels } from './tree/nearest.js';
import { OpenTree } from './tree/open-tree.js';
import { packKernels } from './tree/pack.js';
import { partitionKernels } from './tree/partition.js';
import { scanKernels } from './tree/scan.js';
import { walkKernels } from './tree/walk.js';
import type { Views } from './views.js';
import { windowKernels } from './window/kernels.js';

/** The kernels over one buffer, for the trees in that or another one. */
export function createTwin(views: Views, trees: Views): Kernels {
  const tree = new OpenTree(trees);
  const shortlist = new OpenShortlist(views);
  return {
    nodesVisited: () => tree.nodeCount,
    pointsExamined: () => tree.pointCount,
    ...collectKernels(tree),
    ...nearestKernels(tree),
    ...packKernels(tree),
    ...partitionKernels(views),
    ...scanKernels(tree),
    ...walkKernels(views, tree, shortlist),
    ...shortlistKernels(shortlist),
    ...groupKernels(views, tree, shortlist),
    ...routeKernels(views),
    ...circleKernels(views, tree),
    ...windowKernels(views, tree),
    ...assignmentKernels(views),
  };
}
