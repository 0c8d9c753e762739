// The kernels that TypeScript calls. src/kernels/ documents each one, and src/kernels/twin/ has its twin.
export { collect, startBox, startCircle } from './tree/collect';
export { findNearest } from './tree/nearest';
export { nodesVisited, pointsExamined, useScratch } from './tree/open-tree';
export { fillLeaf, summarize } from './tree/pack';
export { measurePoints, splitPoints } from './tree/partition';
export { scanNode } from './tree/scan';
export { walkNearest } from './tree/walk';
export { sortShortlist } from './shortlist/shortlist';

export { embedMembers } from './group/embed';
export { addTangents, anchorBoxes, foldBoxes, foldPoints } from './group/fold';
export { findMedian } from './group/median';
export { advanceGroupSearch, startGroupSearch } from './group/search';

export { beginInsertion, resumeInsertion } from './route/insertion';
export { encloseBoxes, measureRoute } from './route/sites';
export { beginSweep, resumeSweep } from './route/sweep';

export { tryCandidates, weighCircle } from './circles/candidates';
export { narrowList } from './circles/narrow-list';
export { nearestCircle } from './circles/nearest-circle';
export { shufflePoints } from './circles/point-list';
export { smallestCircle } from './circles/smallest-circle';
export { splitCell } from './circles/split-cell';

export * from './window/kernels';
export * from './assignment/kernels';
