export { choi } from './choi.js';
export { huang } from './huang.js';
export { li } from './li.js';
export { ma } from './ma.js';
export { papadias } from './papadias.js';
