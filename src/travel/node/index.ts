export type { MapProgress } from './build-tiles.js';
export { openMap, type MapOptions } from './open-map.js';
