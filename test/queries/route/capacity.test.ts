import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../../src/index.js';
import { readRequest } from '../../../src/queries/route/request.js';
import { searchRoute } from '../../../src/queries/route/search.js';
import { forAll, SETUPS } from '../../support/generators.js';
import { expectShortestRoute, trips } from '../../support/route-oracle.js';

const ROOMY = { sites: 1024, labels: 100_000, waitingLabels: 1e6 };

describe.each(SETUPS)('a route search that is short of memory, on $backend, $metric', ({ backend, metric }) => {
  const search = (types, start, options, capacity) => {
    const indexes = types.map((points) => PointIndex.from(points, { backend, metric }));
    return searchRoute(readRequest(indexes, start, options), { ...ROOMY, ...capacity });
  };

  it.each([{ sites: 9 }, { labels: 48 }])('stays exact by working in halves, with room for %o', (capacity) => {
    forAll(40, trips(metric, { maxTypes: 4, maxSize: 120 }), ({ types, start, options }) => {
      expectShortestRoute(search(types, start, options, capacity), metric, types, start, options);
    });
  });

  it('throws TOO_LARGE when the waiting halves pass their cap', () => {
    const types = [[[1, 0]], [[0, 1]], [[-1, 0]]];
    expect(() => search(types, [0, 0], {}, { waitingLabels: 4 })).toThrow(
      expect.objectContaining({ code: 'TOO_LARGE' }),
    );
  });
});
