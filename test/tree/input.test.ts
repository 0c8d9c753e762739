import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { PointIndex, useModule } from '../../src/index.js';

const geometry = (...coordinates) => ({ type: 'Point', coordinates });
const feature = (x, y, kind) => ({ type: 'Feature', geometry: geometry(x, y), properties: { kind } });
const collection = (...features) => ({ type: 'FeatureCollection', features });

describe('positions', () => {
  it.each([
    [[[1, 2, 300]], 'planar'],
    [[{ x: 1, y: 2 }], 'planar'],
    [[Float32Array.of(1, 2)], 'planar'],
    [new Set([[1, 2]]), 'planar'],
    [Float64Array.of(1, 2), 'planar'],
    [{ points: Float64Array.of(1, 2), metric: 'planar' }, 'planar'],
    [{ points: Float64Array.of(1, 2), metric: 'geo' }, 'geo'],
    [[{ lon: 1, lat: 2 }], 'geo'],
    [[{ lng: 1, lat: 2 }], 'geo'],
    [[{ longitude: 1, latitude: 2, x: 500_000, y: 5_400_000 }], 'geo'],
    [[geometry(1, 2, 300)], 'geo'],
    [[feature(1, 2)], 'geo'],
    [collection(feature(1, 2)), 'geo'],
  ])('reads %j as %s', (points, metric) => {
    const index = PointIndex.from(points);
    expect([index.metric, index.size, index.point(0)]).toEqual([metric, 1, [1, 2]]);
  });

  it('lets the option override the form', () => {
    expect(PointIndex.from([feature(500, 900)], { metric: 'planar' }).point(0)).toEqual([500, 900]);
    expect(PointIndex.from([{ lon: 1, lat: 2, x: 3, y: 4 }], { metric: 'planar' }).point(0)).toEqual([3, 4]);
  });

  it("wraps a longitude beyond ±180 without touching the caller's array", () => {
    const flat = Float64Array.of(190, 0, -360, 0, 180, 0);
    const index = PointIndex.from(flat, { metric: 'geo' });
    index.insert([-181, 0]);
    expect([0, 1, 2, 3].map((id) => index.point(id)[0])).toEqual([-170, 0, 180, 179]);
    expect(flat[0]).toBe(190);
  });

  it('finds positions through a function', () => {
    const index = PointIndex.from([{ at: { lon: 1, lat: 2 } }], { position: (item) => item.at });
    expect([index.metric, index.point(0)]).toEqual(['geo', [1, 2]]);
  });
});

describe('groupBy', () => {
  const features = [feature(0, 0, 'cafe'), feature(1, 0, 'bank'), feature(2, 0, 'cafe')];
  const parsed = {
    points: Float64Array.of(0, 0, 1, 0, 2, 0),
    properties: features.map((f) => f.properties),
    metric: 'geo',
  };

  it.each([
    ['a FeatureCollection', collection(...features), (item) => item.properties.kind],
    ['an iterator', features.values(), (item) => item.properties.kind],
    ['a parsed file', parsed, (row) => row.kind],
    ['a flat array', parsed.points, ([x], id) => features[Math.min(x, id)].properties.kind],
  ])('keeps ids as positions in %s', (_, items, key) => {
    const groups = PointIndex.groupBy(items, key);
    expect([...groups.keys()]).toEqual(['cafe', 'bank']);
    expect(
      groups
        .get('cafe')
        .nearest([3, 0], { k: 3 })
        .map(({ id }) => id),
    ).toEqual([2, 0]);
    expect([groups.get('bank').point(0), groups.get('bank').point(1)]).toEqual([undefined, [1, 0]]);
    expect([...groups.values()].map((index) => index.insert([5, 5]))).toEqual([3, 3]);
  });
});

describe('bad input', () => {
  const index = PointIndex.from([[0, 0]]);
  const globe = PointIndex.from([[0, 0]], { metric: 'geo' });

  it.each([
    [
      () =>
        PointIndex.from([
          [0, 0],
          [1, NaN],
        ]),
      RangeError,
      /y of points\[1\].*NaN/,
    ],
    [() => PointIndex.from([['1', 2]]), TypeError, /points\[0\].*"1".*Number\(\)/],
    [() => PointIndex.from(Float64Array.of(0, 0, 1e151, 0)), RangeError, /points\[1\].*1e\+151/],
    [() => PointIndex.from([1, 2]), TypeError, /Float64Array/],
    [() => PointIndex.from('places.csv'), TypeError, /points must be an array/],
    [() => PointIndex.from([[0, 0], null]), TypeError, /points\[1\] must be a position/],
    [() => PointIndex.from([{ type: 'Feature', geometry: null }]), TypeError, /geometry is null/],
    [() => PointIndex.from([[35.7, 139.7]], { metric: 'geo' }), RangeError, /latitude.*139.7.*swapped/],
    [() => PointIndex.from([{ lon: 500_000, lat: 0 }]), RangeError, /longitude.*planar/],
    [() => PointIndex.from([], { metric: 'haversine' }), RangeError, /metric.*'geo'.*haversine/],
    [() => PointIndex.from([], { backend: 'gpu' }), RangeError, /backend/],
    [() => PointIndex.from([], { nodeSize: 3 }), RangeError, /nodeSize.*4 to 256/],
    [() => PointIndex.from([], { metrik: 'geo' }), TypeError, /metrik.*metric/],
    [() => PointIndex.groupBy([], 'kind'), TypeError, /key must be a function/],
    [() => new PointIndex([]), TypeError, /PointIndex.from/],
    [() => PointIndex.attach({}), TypeError, /share\(\)/],
    [() => PointIndex.attach(JSON.parse(JSON.stringify(index.share()))), TypeError, /postMessage/],
    [() => PointIndex.fromBytes('bytes'), TypeError, /Uint8Array/],
    [() => useModule(new Uint8Array()), TypeError, /WebAssembly.Module/],
    [() => index.nearest([0, 0], 5), TypeError, /options must be an object/],
    [() => index.nearest([0, 0], { k: -1 }), RangeError, /k must be a whole number/],
    [() => index.nearest([0, 0], { k: null }), TypeError, /k must be a number/],
    [() => index.nearest([0, 0], { maxDistance: NaN }), RangeError, /maxDistance/],
    [() => index.nearest([0, 0], { filter: true }), TypeError, /filter/],
    [() => index.nearest([0, 0], { stats: true }), TypeError, /stats/],
    [() => index.browse([0]), TypeError, /point must be a position/],
    [() => index.within([0, 0], -1), RangeError, /radius/],
    [() => index.range([0, 0, 1]), TypeError, /box/],
    [() => index.range([1, 0, 0, 1]), RangeError, /minimum above its maximum/],
    [() => globe.range([0, 1, 1, 0]), RangeError, /minimum above its maximum/],
    [() => globe.range([0, 0, 1, 91]), RangeError, /latitude/],
    [() => index.remove('0'), TypeError, /id/],
    [() => index.move(7, [0, 0]), RangeError, /id 7/],
  ])('names the cause in %s', (call, kind, message) => {
    expect(call).toThrow(kind);
    expect(call).toThrow(message);
  });

  it('refuses a batch whose results would pass 4 GiB', () => {
    expect(() => index.nearestBatch([[0, 0]], { k: 1e9 })).toThrow(expect.objectContaining({ code: 'TOO_LARGE' }));
  });
});

describe('a change during a search', () => {
  const changed = expect.objectContaining({ name: 'HereaboutsError', code: 'INDEX_CHANGED' });

  it('stops browse, whether or not it has started', () => {
    const index = PointIndex.from(Float64Array.of(0, 0, 1, 1));
    const [started, unstarted] = [index.browse([0, 0]), index.browse([0, 0])];
    started.next();
    index.move(1, [2, 2]);
    expect(() => started.next()).toThrow(changed);
    expect(() => unstarted.next()).toThrow(changed);
  });

  it('stops a query whose filter made it', () => {
    const index = PointIndex.from([[0, 0]]);
    const filter = () => index.insert([1, 1]) > 0;
    expect(() => index.nearest([0, 0], { filter })).toThrow(changed);
    expect(() => index.range([0, 0, 1, 1], { filter })).toThrow(changed);
  });
});

it('shows its size, metric and backend in a log', () => {
  const index = PointIndex.from([{ lon: 1, lat: 2 }], { backend: 'js' });
  expect(inspect([index])).toBe("[ PointIndex { size: 1, metric: 'geo', backend: 'js' } ]");
});

it('takes the kernels of its own build, and no other', () => {
  const bytes = readFileSync('build/kernels.wasm');
  useModule(new WebAssembly.Module(bytes));
  // Another hash, and no mark at all.
  for (const offset of [6, 0]) {
    const other = Buffer.from(bytes);
    other.write('x', bytes.indexOf('build-') + offset);
    expect(() => useModule(new WebAssembly.Module(other))).toThrow(/another build/);
  }
  expect(PointIndex.from([[3, 4]], { backend: 'wasm' }).nearest([0, 0])).toEqual([{ id: 0, distance: 5 }]);
});
