import { measureBasis, setPrices } from '../../assignment/basis.js';
import { findCandidates } from '../../assignment/candidates.js';
import { boundCells } from '../../assignment/cells.js';
import type { AssignmentKernels } from '../../assignment/contract.js';
import { pivotCandidates } from '../../assignment/simplex.js';
import { plantBasis, splitNodes } from '../../assignment/split.js';
import type { Views } from '../views.js';
import { openNetwork, type Network } from './network.js';

export function assignmentKernels({ f64 }: Views): AssignmentKernels {
  const open = (network: number): Network => openNetwork(f64.buffer, network);
  return {
    plantBasis: (network) => plantBasis(open(network)),
    splitNodes: (network, from, generation) => splitNodes(open(network), from, generation),
    measureBasis: (network, from) => measureBasis(open(network), from),
    setPrices: (network) => setPrices(open(network)),
    boundCells: (network, from) => boundCells(open(network), from),
    findCandidates: (network, from, onlyNegative) => findCandidates(open(network), from, onlyNegative),
    pivotCandidates: (network, from, blockSize) => pivotCandidates(open(network), from, blockSize),
  };
}
