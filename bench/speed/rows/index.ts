import type { Row } from '../row.js';
import { buildingRows } from './building.js';
import { growthRows } from './growth.js';
import { nearestRows } from './nearest.js';
import { regionRows } from './regions.js';

/** Every row, under the heading of its table. */
export function sections(dataFolder: string | undefined): Record<string, Row[]> {
  return {
    'The index': [...nearestRows(dataFolder), ...regionRows, ...buildingRows],
    Growth: growthRows,
  };
}
