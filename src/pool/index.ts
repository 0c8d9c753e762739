export { QueryPool, type CallOptions, type PoolOptions } from './query-pool.js';
