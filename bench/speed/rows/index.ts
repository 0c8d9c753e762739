import type { Row } from '../row.js';
import { buildingRows } from './building.js';
import { clusterRows } from './clusters.js';
import { groupRows } from './group.js';
import { growthRows } from './growth.js';
import { hardRows } from './hard.js';
import { limitRows } from './limits.js';
import { nearestRows } from './nearest.js';
import { regionRows } from './regions.js';
import { routeRows } from './route.js';
import { servingRows } from './serving.js';

export type Section = 'queries' | 'index' | 'hard' | 'growth' | 'service';

/** Every row, under the name of its table. */
export function sections(dataFolder: string | undefined): Record<Section, Row[]> {
  return {
    queries: [...groupRows(dataFolder), ...routeRows(dataFolder), ...clusterRows(dataFolder)],
    index: [...nearestRows(dataFolder), ...regionRows, ...buildingRows],
    hard: hardRows(dataFolder),
    growth: growthRows,
    service: [...servingRows, ...limitRows],
  };
}
