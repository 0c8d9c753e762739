// Every paper, one line each: export { name } from './name.js';
export {};
