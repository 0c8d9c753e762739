// Problems so large that every kernel has to pause and resume, in a memory of their own.
import { expect, it } from 'vitest';
import { assignNearest, PointIndex } from '../../src/index.js';
import { findFlaw } from '../support/assignment-oracle.js';
import { planarDistance } from '../support/distance.js';
import { BACKENDS, seededRandom } from '../support/generators.js';

const CASES = [
  { facilities: 100, clients: 400_000, capacity: 4000, maxDistance: Infinity },
  { facilities: 100, clients: 400_000, capacity: 4400, maxDistance: 0.15 },
  { facilities: 2000, clients: 2000, capacity: 1, maxDistance: Infinity },
];

it.each(BACKENDS.flatMap((backend) => CASES.map((sizes) => ({ backend, ...sizes }))))(
  'assigns $clients clients to $facilities facilities within $maxDistance optimally, on $backend',
  ({ backend, capacity, maxDistance, ...counts }) => {
    const random = seededRandom(1);
    const facilities = Array.from({ length: counts.facilities }, () => [random(), random()]);
    const clients = Array.from({ length: counts.clients }, () => [random() ** 2, random()]);
    const { ids } = assignNearest(PointIndex.from(facilities, { backend }), clients, { capacity, maxDistance });
    const capacities = facilities.map(() => capacity);
    expect(
      findFlaw({ facilities, capacities, clients, distance: planarDistance, maxDistance }, ids, 1e-12),
    ).toBeUndefined();
  },
);
