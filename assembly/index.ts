// The kernels that TypeScript calls. src/kernels/ documents each one, and src/kernels/twin/ has its twin.
export * from './assignment/kernels';
export { collect, startBox, startCircle } from './tree/collect';
export { addTangents, anchorBoxes, foldBoxes, foldPoints } from './group/fold';
export { embedMembers } from './group/embed';
export { findMedian } from './group/median';
export { advanceGroupSearch, startGroupSearch } from './group/search';
export { findNearest } from './tree/nearest';
export { walkNearest } from './tree/walk';
export { sortShortlist } from './shortlist/shortlist';
export { fillLeaf, summarize } from './tree/pack';
export { measurePoints, splitPoints } from './tree/partition';
export { joinSubsets, measureSites, openRoutes, sweepSubsets } from './route/route';
export { scanNode } from './tree/scan';
export { nodesVisited, pointsExamined, useScratch } from './tree/open-tree';
export { nearestCircle } from './circles/nearest-circle';
export { shufflePoints, siftRing, weighNear } from './circles/point-list';
export { smallestCircle } from './circles/smallest-circle';
