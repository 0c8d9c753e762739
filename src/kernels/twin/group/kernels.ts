import type { GroupKernels } from '../../group/contract.js';
import type { OpenShortlist } from '../shortlist/columns.js';
import type { OpenTree } from '../tree/open-tree.js';
import type { Views } from '../views.js';
import { embedKernels } from './embed.js';
import { foldKernels } from './fold.js';
import { medianKernels } from './median.js';
import { groupSearchKernels } from './search.js';

export function groupKernels(views: Views, tree: OpenTree, shortlist: OpenShortlist): GroupKernels {
  const folds = foldKernels(views);
  const parts = { ...folds, ...medianKernels(views, folds) };
  return { ...parts, ...embedKernels(views), ...groupSearchKernels(views, tree, shortlist, parts) };
}
