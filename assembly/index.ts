// The kernels that TypeScript calls. src/kernels/ documents each one, and src/kernels/twin/ has its twin.
export { collect, startBox, startCircle } from './collect';
export { addTangents, anchorBoxes, foldBoxes, foldPoints, gatherNear } from './group';
export { findNearest } from './nearest';
export { fillLeaf, summarize } from './pack';
export { measurePoints, splitPoints } from './partition';
export { joinSubsets, measureSites, openRoutes, sweepSubsets } from './route';
export { scanNode } from './scan';
export { nodesVisited, pointsExamined, useScratch } from './tree';
export { nearestCircle } from './nearest-circle';
export { shufflePoints, siftRing, weighNear } from './point-list';
export { smallestCircle } from './smallest-circle';
