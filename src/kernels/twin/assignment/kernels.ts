import { measureBasis, setPrices } from '../../assignment/basis.js';
import { findCandidates } from '../../assignment/candidates.js';
import { buildCells, setCeilings } from '../../assignment/cells.js';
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
    buildCells: (network, from) => buildCells(open(network), from),
    setCeilings: (network, from) => setCeilings(open(network), from),
    findCandidates: (network, from, limit) => findCandidates(open(network), from, limit),
    pivotCandidates: (network, from) => pivotCandidates(open(network), from),
  };
}
