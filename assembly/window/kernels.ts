export { dropIsolated, measureCandidates } from './candidates';
export { countCell, listCell } from './cell';
export { distanceToCell } from './nearest-place';
export { keepSolving, startSolving } from './solve';
export { sortCandidates } from './sort';
