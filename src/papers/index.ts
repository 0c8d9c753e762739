export type { GnnOptions, GnnTraversalOptions, Traversal } from './gnn/arguments.js';
export { distanceEllipse, mbrEllipse } from './gnn/ellipses.js';
export { fmbm } from './gnn/fmbm.js';
export { fmqm } from './gnn/fmqm.js';
export { gcp } from './gnn/gcp.js';
export type { GnnFileOptions } from './gnn/group-file.js';
export { mbm } from './gnn/mbm.js';
export { mqm } from './gnn/mqm.js';
export { spm } from './gnn/spm.js';
