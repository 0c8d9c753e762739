import { describe, expect, it } from 'vitest';
import { parsePoints } from '../../src/io/index.js';
import { badFile } from './bad-file.js';

const PLACES = [
  { name: 'Paris', lon: 2.35, lat: 48.85 },
  { name: 'Madrid', lon: -3.7, lat: 40.4 },
];
const point = (...coordinates: unknown[]) => ({ type: 'Point', coordinates });
const feature = (geometry: unknown, properties: unknown = null) => ({ type: 'Feature', geometry, properties });
const collection = (features: unknown[]) => JSON.stringify({ type: 'FeatureCollection', features });
const FEATURES = PLACES.map(({ name, lon, lat }) => feature(point(lon, lat, 100), { name }));
const list = (shape: (place: (typeof PLACES)[number]) => unknown) => JSON.stringify(PLACES.map(shape));

describe('JSON', () => {
  it.each(
    Object.entries({
      'a FeatureCollection': collection(FEATURES),
      'a list of features': JSON.stringify(FEATURES, null, 2),
      'a GeoJSON sequence': FEATURES.map((item) => `\x1e${JSON.stringify(item)}\n`).join(''),
      'a list of objects': JSON.stringify(PLACES),
      'JSON Lines': PLACES.map((place) => JSON.stringify(place)).join('\r\n\r\n'),
      'a wrapped list': JSON.stringify({ ok: true, bbox: [1, 2], errors: [], data: { stations: PLACES } }),
      'a list beside the position asked about': JSON.stringify({ lat: 1, lon: 2, links: [{}], results: PLACES }),
      'places under their keys': JSON.stringify({ a: PLACES[0], b: PLACES[1] }),
      'columns and data': JSON.stringify({ columns: Object.keys(PLACES[0]), data: PLACES.map(Object.values) }),
      'numbers as text': list(({ name, lon, lat }) => ({ name, Longitude: ` ${lon}`, Latitude: `${lat}` })),
      'nested keys': list(({ name, lon, lat }) => ({ name, geometry: { location: { lat, lng: lon } } })),
      'a geometry under any key': list(({ name, lon, lat }) => ({ name, where: point(lon, lat) })),
      'a list as a position': list(({ name, lon, lat }) => ({ name, coordinates: [lon, lat] })),
      'a list whose key gives the order': list(({ name, lon, lat }) => ({ name, latlng: [lat, lon] })),
      'lists under a header': JSON.stringify([Object.keys(PLACES[0]), ...PLACES.map(Object.values)]),
    }),
  )('reads %s', (_, text) => {
    expect(parsePoints(text)).toMatchObject({
      points: Float64Array.of(2.35, 48.85, -3.7, 40.4),
      properties: [{ name: 'Paris' }, { name: 'Madrid' }],
      metric: 'geo',
      skipped: [],
    });
  });

  it.each([point(1, 2), feature(point(1, 2)), { lon: 1, lat: 2, tags: [{}] }, { x: 1, y: 2 }, [[1, 2]]])(
    'reads the single place %j',
    (place) => expect([...parsePoints(JSON.stringify(place)).points]).toEqual([1, 2]),
  );

  it('gives a point for each position of a MultiPoint, and skips other geometry', () => {
    const twice = [
      [1, 2],
      [3, 4],
    ];
    const { points, properties, skipped } = parsePoints(
      collection([
        feature(null),
        feature({ type: 'MultiPoint', coordinates: twice }, { n: 1 }),
        feature({ type: 'LineString', coordinates: twice }),
        feature(point(null, 5)),
        feature(point()),
        null,
        feature(point(5, 6)),
      ]),
    );
    expect([[...points], properties]).toEqual([
      [1, 2, 3, 4, 5, 6],
      [{ n: 1 }, { n: 1 }, {}],
    ]);
    expect(skipped.map(({ row }) => row)).toEqual([1, 3, 4, 5, 6]);
    expect(skipped[1].reason).toMatch(/LineString/);
  });

  it('takes positions from the properties of features on request', () => {
    const text = collection([feature(null, { u: 1, v: 2 })]);
    expect([...parsePoints(text, { x: 'u', y: 'v' }).points]).toEqual([1, 2]);
  });

  it('never turns null, booleans or lists into numbers', () => {
    const text = JSON.stringify([null, true, '', [], [3], 3].map((lat) => ({ lon: 1, lat })));
    expect([...parsePoints(text).points]).toEqual([1, 3]);
  });

  it('skips a damaged line of JSON Lines, the first one too', () => {
    const { points, skipped } = parsePoints('{"x":1,\n{"x":1,"y":2}\n\n{"x":3,"y":4}\n{"x":5,"y"');
    expect([[...points], skipped.map(({ row }) => row)]).toEqual([
      [1, 2, 3, 4],
      [1, 5],
    ]);
  });

  it('keeps __proto__ as plain data', () => {
    const [properties] = parsePoints('[{"x":1,"y":2,"__proto__":{"admin":true}}]').properties;
    expect([properties.admin, Object.keys(properties)]).toEqual([undefined, ['__proto__']]);
  });

  it('gives no points for an empty list', () => {
    for (const text of ['[]', collection([])]) expect(parsePoints(text).points).toHaveLength(0);
  });

  it.each([
    ['a cut file', collection(FEATURES).slice(0, -20), /not valid JSON/],
    ['a cut file with an item a line', '[\n{"x":1,"y":2},\n{"x":3,"y":4}\n', /not valid JSON/],
    ['a trailing comma', '[\n{"x":1,"y":2,}]', /on line 2/],
    ['a comment', '// places\n[{"x":1,"y":2}]', /not valid JSON/],
    ['two lists', JSON.stringify({ shops: PLACES, banks: PLACES }), /"shops", "banks"/],
    ['projected GeoJSON', collection([feature(point(261600, 6250000))]), /`metric` option to planar/],
    ['a list of numbers', '[1, 2, 3, 4]', /no objects or positions/],
  ])('refuses %s', (_, text, message) => {
    expect(() => parsePoints(text)).toThrow(badFile(message));
  });
});
