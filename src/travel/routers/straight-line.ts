import { checkOptions } from '../../checks/options.js';
import { GEO } from '../../geometry/sphere/metric.js';
import type { Position, Vector } from '../../geometry/vector.js';
import { UNROUNDED_ROUTERS } from '../hints.js';
import { checkSpeed, type Router } from '../router.js';
import { readPositionList } from './engine.js';

/** A router with no roads: every trip is a great circle at `speed`, in metres a second. Each cell costs O(1). */
export function straightLine(options: { speed: number }): Required<Router> {
  const speed = checkSpeed(checkOptions(options, ['speed']).speed, 'speed');
  const embed = ([longitude, latitude]: Position): Vector => GEO.embed(longitude, latitude);
  const router: Required<Router> = {
    topSpeed: speed,
    maxCells: Infinity,
    async matrix(sources, targets) {
      const starts = readPositionList(sources, 'sources').map(embed);
      const ends = readPositionList(targets, 'targets').map(embed);
      return starts.map((start) => ends.map((end) => GEO.distance(start, end) / speed));
    },
    path: async (stops) => readPositionList(stops, 'stops'),
  };
  UNROUNDED_ROUTERS.add(router);
  return router;
}
