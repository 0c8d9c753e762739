import { describe, expect, it } from 'vitest';
import { PointIndex, shortestRoute } from '../../src/index.js';
import { BACKENDS } from '../support/generators.js';
import { inFreshNode } from '../support/node-process.js';

const PARIS = { lon: 2.35, lat: 48.86 };
const BERLIN = { lon: 13.4, lat: 52.52 };

describe.each(BACKENDS)('an index that starts empty, on %s', (backend) => {
  const empty = (options?) => PointIndex.from([], { backend, ...options });
  const reopened = (index) => PointIndex.fromBytes(index.toBytes(), { backend });

  it.each([
    ['as built', empty],
    ['from a flat array', () => PointIndex.from(new Float64Array(0), { backend })],
    ['from a snapshot', () => reopened(empty())],
    ['from the snapshot of a shared copy', () => reopened(PointIndex.attach(empty().share()))],
  ])('takes the metric of its first point, %s', (_, make) => {
    const index = make();
    expect(index.nearest(BERLIN)).toEqual([]);
    index.insert(PARIS);
    expect([index.metric, index.backend]).toEqual(['geo', backend]);
    for (const copy of [index, reopened(index), PointIndex.attach(index.share())]) {
      expect(copy.nearest(BERLIN)).toEqual([{ id: 0, distance: expect.closeTo(877_091.165, 3) }]);
    }
  });

  it('keeps a metric that was given or decided, even when it is empty again', () => {
    const emptied = empty();
    emptied.remove(emptied.insert([500, 500]));
    for (const index of [emptied, empty({ metric: 'planar' })].flatMap((index) => [reopened(index), index])) {
      index.insert({ ...PARIS, x: 3, y: 4 });
      expect([index.metric, index.nearest([0, 0])[0].distance]).toEqual(['planar', 5]);
    }
  });

  it('is not decided by an insert that fails', () => {
    const index = empty();
    expect(() => index.insert({ lon: 0, lat: 100 })).toThrow(/latitude/);
    expect(() => index.insert(PARIS, { id: -1 })).toThrow(/id/);
    expect([index.insert([0, 100]), index.metric]).toEqual([0, 'planar']);
  });

  it('keeps its node size, and stops an earlier browse, as it turns geo', () => {
    const index = empty({ nodeSize: 5 });
    const browsing = index.browse(BERLIN);
    const twin = empty({ nodeSize: 5, metric: 'geo' });
    for (let lon = 0; lon < 50; lon++) [index, twin].forEach((each) => each.insert({ lon, lat: lon % 7 }));
    expect(index.toBytes()).toEqual(twin.toBytes());
    expect(() => browsing.next()).toThrow(expect.objectContaining({ code: 'INDEX_CHANGED' }));
  });

  it('measures degrees in metres, and takes bounds across 180°, before it has a point', () => {
    expect(empty().distance(PARIS, BERLIN)).toBeCloseTo(877_091.165, 3);
    expect(empty().range({ west: 170, south: 0, east: -170, north: 1 })).toEqual([]);
  });
});

it.each([undefined, { filter: () => true }])('finds no geo route through an empty type, with %o', (options) => {
  const [empty, geo] = [PointIndex.from([]), PointIndex.from([PARIS])];
  for (const types of [[empty, geo], [geo, empty], [empty]]) expect(shortestRoute(types, BERLIN, options)).toBeNull();
  const mixed = [empty, geo, PointIndex.from([[0, 0]])];
  expect(() => shortestRoute(mixed, BERLIN, options)).toThrow('types[2] is planar but types[1] is geo');
});

it('takes planar types in one route, whether or not their metric was stated', () => {
  const types = [PointIndex.from([[3, 0]]), PointIndex.from([[3, 4]], { metric: 'planar' })];
  expect(shortestRoute(types, [0, 0]).distance).toBe(7);
});

describe('degrees asked of an index', () => {
  /** The warnings of a fresh process that builds an index and asks it, twice over. */
  const warningsOf = (build, ask) =>
    inFreshNode(
      [],
      (library, build, ask) => {
        const warnings = [];
        console.warn = (warning) => warnings.push(warning);
        const run = new Function('library', `const { PointIndex } = library, index = ${build}; return ${ask}`);
        return { answer: [run(library), run(library)][1], warnings };
      },
      build,
      ask,
    );
  const BARE = 'PointIndex.from([[3, 4]])';
  const NEAREST = 'index.nearest({ lon: 0, lat: 0 })[0].distance';

  it.each([
    [BARE, NEAREST],
    ['PointIndex.attach(PointIndex.from(Float64Array.of(3, 4)).share())', NEAREST],
    ['PointIndex.from([])', `index.insert([3, 4]), ${NEAREST}`],
    [BARE, "library.groupNearest(index, [{ type: 'Point', coordinates: [0, 0] }])[0].distance"],
    [BARE, 'library.shortestRoute([index], { lng: 0, lat: 0 }).distance'],
    [BARE, 'index.point(index.insert({ lon: 5, lat: 0 }))[0]'],
    [BARE, '5 * index.range({ west: 0, south: 0, east: 9, north: 9 }).length'],
  ])('warn once for %s and %s', (build, ask) => {
    expect(warningsOf(build, ask)).toEqual({ answer: 5, warnings: [expect.stringContaining("metric: 'geo'")] });
  });

  it.each([
    ["PointIndex.from([[3, 4]], { metric: 'planar' })", NEAREST],
    [BARE, 'index.nearest({ x: 0, y: 0, lon: 9, lat: 9 })[0].distance'],
    ['PointIndex.from([])', '5 + index.nearest({ lon: 0, lat: 0 }).length'],
  ])('do not warn for %s and %s', (build, ask) => {
    expect(warningsOf(build, ask)).toEqual({ answer: 5, warnings: [] });
  });
});
