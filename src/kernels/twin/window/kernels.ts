import type { WindowKernels } from '../../window/contract.js';
import type { OpenTree } from '../tree/open-tree.js';
import type { Views } from '../views.js';
import { windowCandidateKernels } from './candidates.js';
import { windowCellKernels } from './cell.js';
import { distanceToCell } from './nearest-place.js';
import { windowSolveKernels } from './solve.js';
import { windowSortKernels } from './sort.js';

export function windowKernels(views: Views, tree: OpenTree): WindowKernels {
  return {
    ...windowCandidateKernels(views, tree),
    ...windowCellKernels(views, tree),
    distanceToCell: (search, minX, minY, maxX, maxY) => distanceToCell(views.f64, search >>> 3, minX, minY, maxX, maxY),
    ...windowSolveKernels(views),
    ...windowSortKernels(views),
  };
}
