// Files as portals, services and other programs write them.
import { describe, expect, it } from 'vitest';
import { parsePoints } from '../../src/io/index.js';
import { badFile } from './bad-file.js';

const POINTS = Float64Array.of(2.35, 48.85, -3.7, 40.4);
const NAMES = [{ name: 'Paris' }, { name: 'Madrid' }];
const ROWS = [
  ['Paris', 48.85, 2.35],
  ['Madrid', 40.4, -3.7],
];
const read = (json: unknown, options = {}) => parsePoints(JSON.stringify(json), options);

describe('JSON with its names apart', () => {
  const socrata = (columns: object[], data: unknown[][]) => ({
    meta: { view: { grants: [{}], columns: [{ name: 'position', fieldName: ':position' }, ...columns] } },
    data: data.map((row) => [0, ...row]),
  });
  const described = (key: string) => ['name', 'Latitude', 'Longitude'].map((name) => ({ [key]: name }));

  it.each(
    Object.entries({
      Socrata: socrata(
        described('name'),
        ROWS.map((row) => row.map(String)),
      ),
      CKAN: { fields: described('id'), records: ROWS },
      'described columns': { columns: described('name'), data: ROWS },
      'a wrapped table': { ok: true, result: { header: ['name', 'lat', 'lon'], rows: ROWS } },
      'a list for each column': { name: ['Paris', 'Madrid'], lat: [48.85, 40.4], lon: [2.35, -3.7] },
      pandas: { name: { 0: 'Paris', 1: 'Madrid' }, lat: { 0: 48.85, 1: 40.4 }, lon: { 0: 2.35, 1: -3.7 } },
      'a pair under each name': { Paris: [2.35, 48.85], Madrid: [-3.7, 40.4] },
      'a pair as text under each name': { Paris: '48.85, 2.35', Madrid: '40.4, -3.7' },
      'wrapped pairs': { version: 1, cities: { Paris: [2.35, 48.85, 35], Madrid: [-3.7, 40.4, 650] } },
    }),
  )('is read from %s', (_, json) => {
    const { points, properties, skipped } = read(json);
    expect([points, properties, skipped]).toEqual([POINTS, NAMES, []]);
  });

  it("is read from Socrata's location column", () => {
    const location = {
      name: 'Location 1',
      subColumnTypes: ['human_address', 'latitude', 'longitude', 'machine_address'],
    };
    const data = ROWS.map(([name, lat, lon]) => [name, ['{}', `${lat}`, `${lon}`, null]]);
    expect(read(socrata([{ name: 'name' }, location], data))).toMatchObject({ points: POINTS, properties: NAMES });
  });

  it('has latitude first where the numbers or the caller say so', () => {
    expect([...read({ Tokyo: [35.7, 139.7], 'West Point': [41.4, -74] }).points]).toEqual([139.7, 35.7, -74, 41.4]);
    expect([...read({ Ulm: [48.4, 10] }, { y: 'coordinates' }).points]).toEqual([10, 48.4]);
  });

  it('is one place where the key names a position', () => {
    expect(read({ location: [1, 2] })).toMatchObject({ points: Float64Array.of(1, 2), properties: [{}] });
    expect(read({ location: [1, 2] }).properties[0]).toEqual({});
  });
});

describe('degrees as whole numbers', () => {
  it.each([
    JSON.stringify({
      locations: [
        { latitudeE7: 488500000, longitudeE7: 23500000 },
        { latitudeE7: 404000000, longitudeE7: -37000000 },
      ],
    }),
    JSON.stringify([
      { at: { latE7: 488500000, lngE7: 23500000 } },
      { at: { latE7: 404000000, lngE7: 2 ** 32 - 37000000 } },
    ]),
    'lat_e6,lon_e6\n48850000,2350000\n40400000,-3700000',
    'LATITUDEE7;LONGITUDEE7\n488500000;23500000\n404000000;-37000000',
    'latitudeE7,longitudeE7\n48.85,2.35\n40.4,-3.7',
  ])('are read from %s', (text) => expect(parsePoints(text)).toMatchObject({ points: POINTS, metric: 'geo' }));

  it.each([
    ['latLng', '48.85°, 2.35°'],
    ['placeLocation', 'geo:48.85,2.35'],
  ])('have given way to %s as %s', (key, text) => expect([...read([{ [key]: text }]).points]).toEqual([2.35, 48.85]));
});

describe('a reply of Overpass', () => {
  const corners = [
    [0, 0],
    [2, 0],
    [2, 4],
    [0, 4],
    [0, 0],
  ].map(([lon, lat]) => ({ lat, lon }));
  const node = { type: 'node', id: 1, lat: 48.85, lon: 2.35, tags: { name: 'Paris' } };

  it.each(['way', 'relation'])('gives the center of a %s beside the nodes', (type) => {
    const { points, properties, notes } = read({
      elements: [node, { type, id: 1, center: { lat: 40.4, lon: -3.7 }, tags: NAMES[1] }],
    });
    expect([points, notes]).toEqual([POINTS, []]);
    expect(properties).toMatchObject([
      { id: 1, tags: NAMES[0] },
      { type, tags: NAMES[1] },
    ]);
  });

  it.each([
    { geometry: corners },
    { bounds: { minlon: 0, minlat: 0, maxlon: 2, maxlat: 4 } },
    { nodes: [10, 11, 12, 13, 10] },
  ])('gives a way that has %j as a shape', (shape) => {
    const elements = [
      { type: 'way', id: 2, ...shape },
      ...corners.slice(0, 4).map((at, i) => ({ type: 'node', id: 10 + i, ...at })),
    ];
    expect(read({ elements }).notes).toEqual([expect.stringMatching(/`shapes`/)]);
    expect([...read({ elements }, { shapes: 'center' }).points.slice(0, 2)]).toEqual([1, 2]);
  });

  it('is not mistaken for other objects whose type is node or way', () => {
    expect([...read(['node', 'way'].map((type, id) => ({ type, id, x: id, y: 5 }))).points]).toEqual([0, 5, 1, 5]);
  });

  it('says how to get the position of a way that has none', () => {
    expect(read({ elements: [node, { type: 'way', id: 2, nodes: [7, 8] }] }).skipped[0].reason).toMatch(/out center/);
  });
});

describe('GeoJSON', () => {
  const geometry = { type: 'Point', coordinates: [1, 2] };

  it("keeps a feature's id, unless a property has that name", () => {
    const features = [{ id: 'node/5' }, { id: 0, properties: { a: 1 } }, { id: 7, properties: { id: 'own' } }, {}];
    const { properties } = read(
      features.map((feature) => ({ type: 'Feature', geometry, properties: null, ...feature })),
    );
    expect(properties).toEqual([{ id: 'node/5' }, { a: 1, id: 0 }, { id: 'own' }, {}]);
  });

  it.each([
    { type: 'MultiPoint', coordinates: [[1, 2]], title: 'Stops' },
    { ...geometry, title: 'Stop', features: [], links: [{ lat: 5, lon: 6 }] },
    [{ type: 'MultiPoint', coordinates: [[1, 2]], title: 'Stops' }],
    { type: 'GeometryCollection', geometries: [{ ...geometry, title: 'Stop' }], title: 'Stops' },
    { type: 'Feature', geometry, coordinates: [5, 6], features: [], centerline: { type: 'LineString' } },
    { type: 'FeatureCollection', coordinates: [5, 6], features: [{ type: 'Feature', geometry }] },
  ])('is read with the foreign members of %j', (json) => {
    expect(read(json)).toMatchObject({ points: Float64Array.of(1, 2), skipped: [], notes: [] });
  });
});

describe('a quote at the start of a field', () => {
  const lines = (first: string, second: string) => [`1\t${first}\t48.85\t2.35`, `2\t${second}\t40.4\t-3.7`].join('\n');

  it.each([
    ['"Pari,Paris', 'Madrid'],
    ['Paris', '"Madri'],
    ['"Pari', '"Madri'],
    ['"Pari', 'Madri"'],
    ['"', 'Madrid'],
  ])('is text between tabs or bars in %s and %s', (first, second) => {
    for (const text of [lines(first, second), lines(first, second).replaceAll('\t', '|')]) {
      const { points, properties } = parsePoints(text, { x: 4, y: 3 });
      expect([points, properties.map((row) => row['column 2'])]).toEqual([POINTS, [first, second]]);
    }
  });

  it.each(['a\tb', 'a\nb'])('still quotes %j', (name) => {
    const { points, properties } = parsePoints(`lat\tlon\tname\n48.85\t2.35\t"${name}"\n40.4\t-3.7\t"${name}"`);
    expect([points, properties]).toEqual([POINTS, [{ name }, { name }]]);
  });
});

describe('the note on whole degrees', () => {
  it.each(['Ort;Breite;Länge\nHof;50,313;11,912', 'lat\tlon\ta\tb\n50\t11\t3\t4', 'lat,lon\n"50,3","11,9"'])(
    'is not given for %j',
    (text) => expect(parsePoints(text).notes).toEqual([]),
  );
});

describe('a code page', () => {
  const file = (hex: string) => Buffer.concat([Buffer.from('lon,lat,name\n1,2,'), Buffer.from(hex, 'hex')]);

  // Characters of the WHATWG tables that Node's own decoders get wrong or lack.
  it.each([
    [['euc-kr', 'cp949', 'CP-949', 'uhc', 'euc_kr'], '8141c652', '갂힣'],
    [['shift_jis', 'cp932', 'sjis'], '8740fbfc80', '①髙\x80'],
    [['big5', 'cp950'], '8740', '䏰'],
    [['gbk', 'cp936', 'gb2312'], 'a2e38139ee39', '€㐀'],
    [['euc-jp'], '8fb0a1', '丂'],
    [['iso-8859-16'], 'aade', 'ȘȚ'],
    [['koi8-u'], 'aebe', 'ўЎ'],
    [['windows-1255'], 'e5ca', 'ו\u05ba'],
    [['windows-1252', 'cp1252', 'latin-1'], '8092', '€’'],
    [['windows-874', 'cp874'], 'a180', 'ก€'],
  ])('is read as the standard has it: %j', (labels, hex, name) => {
    for (const encoding of labels)
      expect(parsePoints(file(hex), { encoding })).toMatchObject({ properties: [{ name }], notes: [] });
  });

  it('is asked for, and refused if the standard has no decoder for it', () => {
    expect(() => parsePoints(file('8141c652b0a1'))).toThrow(badFile(/`encoding`/));
    expect(() => parsePoints(file(''), { encoding: 'iso-2022-kr' })).toThrow(RangeError);
  });
});
