import type { AssignmentKernels } from './assignment/contract.js';
import type { GroupKernels } from './group/contract.js';
import type { CircleKernels } from './circles/contract.js';
import type { RouteKernels } from './route/contract.js';
import type { ShortlistKernels } from './shortlist/contract.js';
import type { TreeKernels } from './tree/contract.js';
import type { WindowKernels } from './window/contract.js';

/**
 * Every kernel, as WebAssembly exports it and as its twin implements it. Only numbers cross this boundary, and an
 * address is a byte offset into the heap that the kernels belong to.
 */
export type Kernels = TreeKernels &
  WindowKernels &
  ShortlistKernels &
  GroupKernels &
  CircleKernels &
  RouteKernels &
  AssignmentKernels;
