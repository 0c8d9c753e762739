import type { CircleKernels } from '../../circles/contract.js';
import type { OpenTree } from '../tree/open-tree.js';
import type { Views } from '../views.js';
import { candidateKernels } from './candidates.js';
import { narrowListKernels } from './narrow-list.js';
import { nearestCircleKernels } from './nearest-circle.js';
import { pointListKernels } from './point-list.js';
import { smallestCircleKernels } from './smallest-circle.js';
import { splitCellKernels } from './split-cell.js';

export function circleKernels(views: Views, tree: OpenTree): CircleKernels {
  return {
    ...candidateKernels(views),
    ...narrowListKernels(views, tree),
    ...nearestCircleKernels(views),
    ...pointListKernels(views),
    ...smallestCircleKernels(views),
    ...splitCellKernels(views),
  };
}
