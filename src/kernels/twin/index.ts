// The TypeScript twins of the kernels in assembly/, file for file.
import type { Kernels } from '../kernels.js';
import { assignmentKernels } from './assignment/kernels.js';
import { collectKernels } from './tree/collect.js';
import { groupKernels } from './group/index.js';
import { nearestKernels } from './tree/nearest.js';
import { walkKernels } from './tree/walk.js';
import { OpenShortlist } from './shortlist/columns.js';
import { shortlistKernels } from './shortlist/shortlist.js';
import { packKernels } from './tree/pack.js';
import { partitionKernels } from './tree/partition.js';
import { circleKernels } from './circles/kernels.js';
import { routeKernels } from './route/route.js';
import { scanKernels } from './tree/scan.js';
import { OpenTree } from './tree/open-tree.js';
import type { Views } from './views.js';
import { windowKernels } from './window/kernels.js';

/** The kernels over one buffer, for the trees in that or another one. */
export function createTwin(views: Views, trees: Views): Kernels {
  const tree = new OpenTree(trees);
  const shortlist = new OpenShortlist(views);
  return {
    nodesVisited: () => tree.nodeCount,
    pointsExamined: () => tree.pointCount,
    ...assignmentKernels(views),
    ...collectKernels(tree),
    ...groupKernels(views, tree, shortlist),
    ...nearestKernels(tree),
    ...walkKernels(views, tree, shortlist),
    ...shortlistKernels(shortlist),
    ...packKernels(tree),
    ...partitionKernels(views),
    ...routeKernels(views),
    ...scanKernels(tree),
    ...windowKernels(views, tree),
    ...circleKernels(views, tree),
  };
}
