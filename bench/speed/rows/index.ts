import type { Row } from '../row.js';
import { buildingRows } from './building.js';
import { clusterRows } from './clusters.js';
import { groupRows } from './group.js';
import { growthRows } from './growth.js';
import { limitRows } from './limits.js';
import { nearestRows } from './nearest.js';
import { regionRows } from './regions.js';
import { routeRows } from './route.js';
import { servingRows } from './serving.js';

/** Every row, under the heading of its table. */
export function sections(dataFolder: string | undefined): Record<string, Row[]> {
  return {
    'The index': [...nearestRows(dataFolder), ...regionRows, ...buildingRows],
    'The four queries': [...groupRows, ...clusterRows, ...routeRows(dataFolder)],
    Growth: growthRows,
    'In a service': [...servingRows, ...limitRows],
  };
}
