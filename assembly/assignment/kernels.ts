// These kernels have no SIMD, so they are one source for both compilers. A `Network` is the address of its header.
export { measureBasis, setPrices } from '../../src/kernels/assignment/basis';
export { findCandidates } from '../../src/kernels/assignment/candidates';
export { buildCells, setCeilings } from '../../src/kernels/assignment/cells';
export { pivotCandidates } from '../../src/kernels/assignment/simplex';
export { plantBasis, splitNodes } from '../../src/kernels/assignment/split';
