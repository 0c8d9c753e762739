// Every paper, one line each: export { name } from './name.js';
export { li } from './li.js';
export { papadias } from './papadias.js';
export { huang } from './huang.js';
