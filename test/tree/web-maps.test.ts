import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { groupNearest, nearestEnclosingCircle, PointIndex } from '../../src/index.js';
import { EVERY_QUERY } from '../support/every-query.js';
import { BACKENDS, forAll, scenes } from '../support/generators.js';
import { ascending } from '../support/scan.js';

/** Shaped like the `LatLng` of Google Maps. */
class LatLng {
  #degrees;
  constructor(lat, lng) {
    this.#degrees = { lat, lng };
  }
  lat() {
    return this.#degrees.lat;
  }
  lng() {
    return this.#degrees.lng;
  }
}

/** Leaflet, MapLibre and Google Maps all give a view's corners through these two methods. */
const bounds = (southWest, northEast) => ({
  corners: [southWest, northEast],
  getSouthWest() {
    return this.corners[0];
  },
  getNorthEast() {
    return this.corners[1];
  },
});

const PLACES = Float64Array.of(114.1, 21, 114.105, 21, -179, 20.5, 10, 88);
const index = PointIndex.from(PLACES, { metric: 'geo' });

describe.each(Object.entries(EVERY_QUERY))('%s', (_, ask) => {
  it.each([
    ['a longitude one turn east', [474, 21]],
    ['a longitude three turns west', { lng: -966, lat: 21 }],
    ['a position with methods', new LatLng(21, 114)],
    ['a typed array of another realm', runInNewContext('Float32Array.of(114, 21)')],
  ])('reads %s', async (_, at) => {
    expect(await ask(index, at)).toEqual(await ask(index, [114, 21]));
  });
});

describe('a box', () => {
  it.each([
    [
      [472.23, 20, 474.74, 21.54],
      [0, 1],
    ],
    [
      [-675, -80, 675, 80],
      [0, 1, 2],
    ],
    [[530, 20, 550, 22], [2]],
    [[-550, 20, -530, 22], [2]],
    [Float32Array.of(114, 20, 115, 22), [0, 1]],
    [runInNewContext('Float64Array.of(114, 20, 115, 22)'), [0, 1]],
    [runInNewContext('[114, 20, 115, 22]'), [0, 1]],
    [
      [
        [474, 20],
        [475, 22],
      ],
      [0, 1],
    ],
    [bounds({ lat: 20, lng: 474 }, { lat: 22, lng: 475 }), [0, 1]],
    [bounds({ lat: -120, lng: -400 }, { lat: 120, lng: 400 }), [0, 1, 2, 3]],
    [bounds(new LatLng(20, 170), new LatLng(22, -170)), [2]],
    [{ south: 20, west: 170, north: 22, east: -170 }, [2]],
  ])('is read from %j', (box, ids) => {
    expect(ascending(index.range(box))).toEqual(ids);
  });

  it.each(BACKENDS)('holds the same points however many turns off it is, on %s', (backend) => {
    const eighths = (min, max) => fc.integer({ min: 8 * min, max: 8 * max }).map((count) => count / 8);
    const wests = fc.oneof(eighths(-2000, 2000), fc.constantFrom(-540, 540, 720));
    const widths = fc.oneof(eighths(0, 400), fc.constantFrom(0, 180, 360));
    forAll(200, scenes('geo', { regions: ['globe'] }), wests, widths, ({ points }, west, width) => {
      const turns = Array.from({ length: 17 }, (_, turn) => 360 * (turn - 8));
      const inside = points.flatMap(([x], id) =>
        turns.some((by) => x >= west - by && x <= west + width - by) ? [id] : [],
      );
      const found = PointIndex.from(points, { backend, metric: 'geo' }).range([west, -90, west + width, 90]);
      expect(ascending(found)).toEqual(inside);
    });
  });

  it.each([[{ west: 1, east: 2 }], [undefined], ['1,2,3,4'], [[1, 2]], [new DataView(new ArrayBuffer(4))]])(
    'is not %j',
    (box) => {
      expect(() => index.range(box)).toThrow(/box must be \[minX/);
    },
  );
});

it('wraps the arguments of distance and of the circles', () => {
  expect(index.distance([474, 21], [-246, 21])).toBe(0);
  const circleFrom = (lon) => nearestEnclosingCircle([{ lon: lon + 1, lat: 21 }], { lon, lat: 21 }, 1000);
  expect(circleFrom(474)).toEqual(circleFrom(114));
});

it('stores no longitude beyond ±360', () => {
  const far = { lon: 474, lat: 21 };
  for (const store of [
    () => PointIndex.from([far]),
    () => PointIndex.from(Float64Array.of(474, 21), { metric: 'geo' }),
    () => PointIndex.groupBy([far], () => 0),
    () => PointIndex.from([]).insert(far),
    () => index.insert(far),
    () => index.move(0, far),
  ]) {
    expect(store).toThrow(/474 is beyond ±360/);
  }
});

it('still tells a projected query from a swapped one', () => {
  expect(() => index.nearest([500_000, 5_400_000])).toThrow(/projected/);
  expect(() => index.nearest([21, 114])).toThrow(/swapped/);
});

it('indexes positions with methods as degrees', () => {
  const stored = PointIndex.from([new LatLng(21, 114)]);
  expect([stored.metric, stored.point(0)]).toEqual(['geo', [114, 21]]);
});

it('takes points, ids, weights and snapshots of another realm', () => {
  const foreign = (kind, values) => runInNewContext(`${kind}.from(values)`, { values });
  const stored = PointIndex.from(foreign('Float64Array', [0, 0, 10, 0]), { ids: foreign('Int32Array', [7, 8]) });
  const opened = PointIndex.fromBytes(foreign('Uint8Array', stored.toBytes()).buffer);
  const weights = foreign('Float64Array', [1, 2]);
  expect(groupNearest(opened, foreign('Float32Array', [0, 0, 10, 0]), { weights })).toEqual([{ id: 8, distance: 10 }]);
});
