import type { PositionList } from '../../geometry/positions.js';
import type { PointIndex } from '../../tree/point-index.js';
import { emptyBatch } from '../../tree/search/batch.js';
import { assignIfNearestFit } from './nearest-fit.js';
import { readRequest, type Assignment, type AssignmentOptions } from './request.js';
import { solveAssignment } from './solver.js';

/**
 * Which school does each pupil get? Gives each client one facility, and no facility more clients than its capacity. It
 * serves as many clients as it can within `maxDistance`, and among such assignments has the least total distance, to
 * within rounding. Distances are straight-line, in the index's units: metres under `geo`. Memory is linear in the
 * clients and facilities, and so, typically, is time: see docs/assignment.md. Throws `TIMEOUT` after `timeLimit` ms.
 */
export function assignNearest(facilities: PointIndex, clients: PositionList, options: AssignmentOptions): Assignment {
  const request = readRequest(facilities, clients, options);
  const result = emptyBatch(request.coordinates.length / 2);
  if (!assignIfNearestFit(request, result)) solveAssignment(request, result);

  const { ids, distances } = result;
  let distance = 0;
  let unassigned = 0;
  for (let client = 0; client < ids.length; client++) {
    if (ids[client] < 0) unassigned++;
    else distance += distances[client];
  }
  return { ids, distances, distance, unassigned };
}
