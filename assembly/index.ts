// The kernels that TypeScript calls. src/kernels/ documents each one, and src/kernels/twin/ has its twin.
export * from './assignment/kernels';
export { collect, startBox, startCircle } from './tree/collect';
export { addTangents, anchorBoxes, foldBoxes, foldPoints, gatherNear } from './group/group';
export { findNearest } from './tree/nearest';
export { fillLeaf, summarize } from './tree/pack';
export { measurePoints, splitPoints } from './tree/partition';
export { joinSubsets, measureSites, openRoutes, sweepSubsets } from './route/route';
export { scanNode } from './tree/scan';
export { nodesVisited, pointsExamined, useScratch } from './tree/open-tree';
export { nearestCircle } from './circles/nearest-circle';
export { shufflePoints, siftRing, weighNear } from './circles/point-list';
export { smallestCircle } from './circles/smallest-circle';
