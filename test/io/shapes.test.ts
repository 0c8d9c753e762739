import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parsePoints } from '../../src/io/index.js';
import { badFile } from './bad-file.js';
import { seededRuns } from '../support/generators.js';

type Ring = number[][];

const box = (west: number, south: number, east: number, north: number): Ring => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const feature = (type: string, coordinates: unknown) => ({
  type: 'Feature',
  properties: {},
  geometry: { type, coordinates },
});
const centerOf = (type: string, coordinates: unknown, options = {}) => [
  ...parsePoints(JSON.stringify(feature(type, coordinates)), { shapes: 'center', ...options }).points,
];
const inColumn = (...cells: string[]) => `name,geom\n${cells.map((cell) => `a,"${cell}"`).join('\n')}`;

/** Big-endian WKB, in which whole numbers are counts and types, and lists are positions. */
function wkb(type: number, ...fields: (number | number[])[]): string {
  const hex = (field: number | number[]): string => {
    if (!Array.isArray(field)) return field.toString(16).padStart(8, '0');
    return Buffer.from(Float64Array.from(field).buffer).swap64().toString('hex');
  };
  return `00${[type, ...fields].map(hex).join('')}`;
}

describe('a line or polygon', () => {
  const file = JSON.stringify([feature('Polygon', [box(7, 45, 7.002, 45.002)]), feature('Point', [8, 46])]);

  it('is skipped, with a note that names the option', () => {
    expect(parsePoints(file)).toMatchObject({
      points: Float64Array.of(8, 46),
      skipped: [{ row: 1, reason: expect.stringContaining('Polygon') }],
      notes: [expect.stringMatching(/`shapes` option to center/)],
    });
    expect(() => parsePoints(file, { strict: true })).toThrow(badFile(/`shapes`/));
    expect(() => parsePoints(file, { shapes: 'centroid' as 'center' })).toThrow(RangeError);
  });

  it('becomes one point on request', () => {
    const expected = { points: Float64Array.of(7.001, 45.001, 8, 46), skipped: [], notes: [] };
    expect(parsePoints(file, { shapes: 'center' })).toMatchObject(expected);
  });

  it.each<[string, string, unknown, number[]]>([
    [
      'a line, by length',
      'LineString',
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [10, 0],
      ],
      [5, 0],
    ],
    [
      'a ring with crowded corners',
      'Polygon',
      [
        [
          [0, 0],
          [1, 0],
          [2, 0],
          [4, 0],
          [4, 2],
          [0, 2],
        ],
      ],
      [2, 1],
    ],
    ['a hole, whichever way it turns', 'Polygon', [box(0, 0, 4, 4), box(0, 0, 2, 4)], [3, 2]],
    ['parts, by area', 'MultiPolygon', [[box(0, 0, 3, 1)], [box(9, 0, 10, 1).reverse()]], [3.5, 0.5]],
    [
      'a ring without area',
      'Polygon',
      [
        [
          [0, 0],
          [2, 2],
          [0, 0],
        ],
      ],
      [1, 1],
    ],
    [
      'a line without length',
      'LineString',
      [
        [3, 4],
        [3, 4],
      ],
      [3, 4],
    ],
    [
      'a line across 180°',
      'LineString',
      [
        [179, 10],
        [-177, 12],
      ],
      [-179, 11],
    ],
    [
      'a line that names both 180 and -180',
      'LineString',
      [
        [177, 0],
        [180, 0],
        [-180, 0],
        [-179, 0],
      ],
      [179, 0],
    ],
    ['a ring across 180°', 'Polygon', [box(178, -17, -179, -16)], [179.5, -16.5]],
    ['a hole beyond 180°', 'Polygon', [box(178, 0, -178, 4), box(-180, 0, -178, 4)], [179, 2]],
    ['a polygon cut at 180°', 'MultiPolygon', [[box(179, 0, 180, 2)], [box(-180, 0, -177, 2)]], [-179, 1]],
    ['a band round the world', 'Polygon', [box(-180, 10, 180, 20)], [0, 15]],
  ])('has its center for %s', (_, type, coordinates, center) => {
    expect(centerOf(type, coordinates)).toEqual(center);
  });

  it('has a pole as its center if it goes round it', () => {
    expect(centerOf('Polygon', [[0, 90, 180, -90].map((lon) => [lon, -80])])[1]).toBeCloseTo(-90, 9);
  });

  it('is never wrapped on the plane, or where its numbers are not degrees', () => {
    expect(
      centerOf(
        'LineString',
        [
          [170, 0],
          [-150, 0],
        ],
        { metric: 'planar' },
      ),
    ).toEqual([10, 0]);
    expect(() =>
      centerOf('LineString', [
        [5000, 1],
        [9000, 1],
      ]),
    ).toThrow(badFile(/not in degrees/));
  });

  it.each([
    [[]],
    [[[]]],
    [
      [
        [
          [1, 2],
          [3, null],
        ],
      ],
    ],
    ['text'],
  ])('is skipped with the coordinates %j', (coordinates) => {
    expect(centerOf('Polygon', coordinates)).toEqual([]);
  });

  it.each([
    'LINESTRING (0 0, 2 4)',
    'SRID=4326;linestring z(0 0 9,2 4 9)',
    'POLYGON ((0 0, 2 0, 2 4, 0 4, 0 0))',
    'MULTIPOLYGON (((0 0, 1 0, 1 4, 0 4)), EMPTY, ((1 0, 2 0, 2 4, 1 4)))',
    'GEOMETRYCOLLECTION (LINESTRING (7 7, 8 8), POLYGON ((0 0, 2 0, 2 4, 0 4)))',
    'GEOMETRYCOLLECTION (LINESTRING (7 7, 8 8), POINT (1 2))',
    '{""type"":""LineString"",""coordinates"":[[0,0],[2,4]]}',
    wkb(2, 2, [0, 0], [2, 4]),
    wkb(1002, 2, [0, 0, 9], [2, 4, 9]),
    wkb(0xa0000003, 4326, 1, 4, [0, 0, 9], [2, 0, 9], [2, 4, 9], [0, 4, 9]),
    wkb(5, 1) + wkb(2, 2, [0, 0], [2, 4]),
  ])('is read from a cell that holds %s', (cell) => {
    expect([...parsePoints(inColumn(cell), { shapes: 'center' }).points]).toEqual([1, 2]);
  });

  it('is not taken for a pair of coordinates, whose order would need a note', () => {
    const { points, notes } = parsePoints(inColumn('LINESTRING (1 2,3 4)'), { shapes: 'center' });
    expect([[...points], notes]).toEqual([[2, 3], []]);
  });

  it('is skipped for a broken cell', () => {
    const broken = ['POLYGON ((0 0, 1 1)', 'LINESTRING (0 0, 1 x)', wkb(2, 0xffffffff, [0, 0], [2, 4])];
    expect(parsePoints(inColumn('POINT (1 2)', ...broken), { shapes: 'center' }).skipped).toHaveLength(3);
  });

  it('has the mean of its cells as its center, however far east it is turned', () => {
    const cells = fc.uniqueArray(fc.tuple(fc.nat(20), fc.integer({ min: -9, max: 9 })), {
      minLength: 1,
      selector: String,
    });
    const property = fc.property(cells, fc.integer({ min: 150, max: 200 }), (corners, turn) => {
      const wrap = (lon: number) => (lon > 180 ? lon - 360 : lon);
      const squares = corners.map(([x, y]) => [box(wrap(x + turn), y, wrap(x + turn + 1), y + 1)]);
      const mean = (axis: number) => corners.reduce((sum, corner) => sum + corner[axis] + 0.5, 0) / corners.length;
      const [lon, lat] = centerOf('MultiPolygon', squares);
      expect(Math.abs(lon)).toBeLessThanOrEqual(180);
      expect((lon + 360) % 360).toBeCloseTo(mean(0) + turn, 9);
      expect(lat).toBeCloseTo(mean(1), 9);
    });
    fc.assert(property, seededRuns(400));
  });
});

describe('a declared coordinate system', () => {
  const named = (name: string) => ({ type: 'name', properties: { name } });
  const point = feature('Point', [20, 45]);
  const collection = (crs: unknown, features = [point]) => JSON.stringify({ type: 'FeatureCollection', crs, features });

  it.each([
    ['EPSG:3857', inColumn('SRID=3857;POINT(20 45)')],
    ['EPSG:3857', inColumn(...Array(400).fill('POINT(20 45)'), 'SRID=3857;POINT(20 45)')],
    ['EPSG:27700', inColumn(wkb(0x20000001, 27700, [20, 45]))],
    ['EPSG:32633', collection(named('urn:ogc:def:crs:EPSG::32633'))],
    ['EPSG:2154', collection(named('http://www.opengis.net/def/crs/EPSG/0/2154'))],
    ['EPSG:3035', collection({ type: 'EPSG', properties: { code: 3035 } })],
    ['EPSG:3857', JSON.stringify({ ...point.geometry, crs: named('EPSG:3857') })],
    [
      'EPSG:3857',
      JSON.stringify({
        spatialReference: { wkid: 102100, latestWkid: 3857 },
        features: [{ attributes: {}, geometry: { x: 20, y: 45 } }],
      }),
    ],
    ['EPSG:5179', collection(named('EPSG:5179'), [feature('Point', [950_000, 1_950_000])])],
  ])('is refused by name, %s, and read as planar on request', (name, text) => {
    expect(() => parsePoints(text)).toThrow(
      badFile(new RegExp(`${name},.*\`metric\` option to planar.*ogr2ogr -s_srs ${name}`)),
    );
    expect(parsePoints(text, { metric: 'planar' })).toMatchObject({ metric: 'planar', skipped: [] });
  });

  it.each([named('urn:ogc:def:crs:OGC:1.3:CRS84'), named('EPSG:4326'), named('urn:ogc:def:crs:EPSG::4269'), null])(
    'is read without a word as %j',
    (crs) => expect(parsePoints(collection(crs))).toMatchObject({ points: Float64Array.of(20, 45), notes: [] }),
  );

  it.each(['@', 'geom\n@', 'name,geom\na,@', 'where,name\n@,a;b', 'name;where\na;@', 'a\t@', 'name|geom\na|@'])(
    'stays with its point without quotes, in %j',
    (table) => {
      const inSystem = (code: number) => parsePoints(table.replace('@', `SRID=${code};POINT(120 45)`));
      expect(() => inSystem(3857)).toThrow(badFile(/EPSG:3857/));
      expect(inSystem(4326)).toMatchObject({ points: Float64Array.of(120, 45), skipped: [] });
      expect(JSON.stringify(inSystem(4326).properties)).not.toContain('SRID');
    },
  );

  it('gets a note where only the numbers say that it is in degrees', () => {
    for (const text of [collection(named('EPSG:4301')), inColumn('SRID=4301;POINT(20 45)')]) {
      expect(parsePoints(text).notes).toEqual([expect.stringMatching(/EPSG:4301.*unconverted/)]);
    }
  });

  it('gives way to a column in degrees, and to the metric geo', () => {
    const text = 'mercator,geom\nSRID=3857;POINT(9000 9000),SRID=4326;POINT(1 2)';
    expect([...parsePoints(text).points]).toEqual([1, 2]);
    expect([...parsePoints(collection(named('EPSG:3857')), { metric: 'geo' }).points]).toEqual([20, 45]);
  });
});
