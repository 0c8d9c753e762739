import { describe, expect, it } from 'vitest';
import { parsePoints, type ParseOptions } from '../../src/io/index.js';
import { badFile } from './bad-file.js';

const POINTS = [2.35, 48.85, -3.7, 40.4];
const NAMES = [{ name: 'Paris' }, { name: 'Madrid' }];
const pointsOf = (text: string, options?: ParseOptions) => [...parsePoints(text, options).points];

describe('a table as people save it', () => {
  it.each(
    Object.entries({
      commas: 'name,lon,lat\nParis,2.35,48.85\nMadrid,-3.7,40.4\n',
      'semicolons and decimal commas': 'name;lon;lat\nParis;2,35;48,85\nMadrid;-3,7;40,4',
      'quoted decimal commas': 'name,lon,lat\nParis,"2,35","48,85"\nMadrid,"-3,7","40,4"',
      tabs: 'lat\tlon\tname\n48.85\t2.35\tParis\n40.4\t-3.7\tMadrid',
      bars: 'lat|lon|name\n48.85|2.35|Paris\n40.4|-3.7|Madrid',
      'aligned columns': '  name     lon   lat\n  Paris   2.35  48.85 \n "Madrid" -3.7  40.4\n',
      'bars on both sides': '| name | lon | lat |\n| Paris | 2.35 | 48.85 |\n| Madrid | -3.7 | 40.4 |',
      'mixed line ends': 'name,lon,lat\r\nParis,2.35,48.85\rMadrid,-3.7,40.4\n\x1a',
      'spaces before quotes': '"name", "lon", "lat"\n"Paris", "2.35", "48.85"\n"Madrid", "-3.7", "40.4"',
      'blank rows': '\n\nname,lon,lat\n,,\nParis,2.35,48.85\n  \nMadrid,-3.7,40.4\n,,\n\n',
      'a separator after every row': 'name,lon,lat,\nParis,2.35,48.85,\nMadrid,-3.7,40.4,',
      'a separator after the data rows': 'name,lon,lat\nParis,2.35,48.85,\nMadrid,-3.7,40.4,',
      'a title that names coordinates':
        'Latitude, longitude and name\n\nname,lon,lat\nParis,2.35,48.85\nMadrid,-3.7,40.4',
      'export details': 'Latitude: 45.5,Longitude: 1.5\nRows,2\nname,lon,lat\nParis,2.35,48.85\nMadrid,-3.7,40.4',
      'group names above the header': ',Location,\nname,lon,lat\nParis,2.35,48.85\nMadrid,-3.7,40.4',
      "Excel's separator line": 'sep=;\nname;lon;lat\nParis;2.35;48.85\nMadrid;-3.7;40.4',
      'a code fence': '```csv\nname,lon,lat\nParis,2.35,48.85\nMadrid,-3.7,40.4\n```\n',
      'typographic numbers': 'name,lon,lat\nParis,２.３５,+48.85°\nMadrid,−3.7,4.04E+01',
      'spreadsheet armour': 'name,lon,lat\nParis,="2.35",48.85\nMadrid,\'-3.7,\u200e40.4',
      hemispheres: 'name,lon,lat\nParis,2.35 E,N48.85\nMadrid,3.7°W,40.4n',
      'hemisphere columns': 'name,lat,a,lon,b\nParis,48.85,N,2.35,E\nMadrid,40.4,N,3.7,W',
      'one named hemisphere column': 'name,E/W,lon,lat\nParis,East,2.35,48.85\nMadrid,West,3.7,40.4',
      WKT: 'name,shape\nParis,POINT (2.35 48.85)\nMadrid,SRID=4326;Point Z(-3.7 40.4 650)',
      'EWKT, with a semicolon in every row':
        'name,g\nParis,SRID=4326;POINT(2.35 48.85)\nMadrid,SRID=4326;POINT(-3.7 40.4)',
      'GeoJSON in a cell':
        'name;g\nParis;"{""type"":""Point"",""coordinates"":[2.35,48.85]}"\nMadrid;{"type":"MultiPoint","coordinates":[[-3.7,40.4]]}',
      WKB: 'name,geom\nParis,0101000020E6100000CDCCCCCCCCCC0240CDCCCCCCCC6C4840\nMadrid,0000000001C00D99999999999A4044333333333333',
      '"lat, lon" in one column': 'name;lat, lon\nParis;48.85, 2.35\nMadrid;(40.4,-3.7)',
      '"lon lat" in one column': 'name,LngLat\nParis,2.35 48.85\nMadrid,-3.7;40.4',
      'a pair with decimal commas': 'name;GPS\nParis;48,85, 2,35\nMadrid;40,4 -3,7',
      'a pair with hemispheres': 'name,where\nParis,48.85°N 2.35°E\nMadrid,"W 3.7, N 40.4"',
      'a pair after an address': 'name,Location\nParis,"1 Rue A\n(48.85, 2.35)"\nMadrid,"(40.4, -3.7)"',
    }),
  )('reads %s', (_, text) => {
    const { points, properties, metric, skipped } = parsePoints(text);
    expect({ points: [...points], properties, metric, skipped }).toEqual({
      points: POINTS,
      properties: NAMES,
      metric: 'geo',
      skipped: [],
    });
  });

  it.each([
    ['LONGITUDE', 'LATITUDE'],
    ['stop_lon', 'stop_lat'],
    ['decimalLongitude', 'decimalLatitude'],
    ['GPSLong', 'GPSLat'],
    ['Longitude (°E)', 'Latitude (°N)'],
    ['Longitude (E/W)', 'Latitude (N/S)'],
    ['lng_wgs84', 'lat_wgs84'],
    ['# lon', 'lat'],
    ['[lon]', '[lat]'],
    ['X (longitude)', 'Y (latitude)'],
    ['Länge', 'Breite'],
    ['Längengrad', 'Breitengrad'],
    ['Longitud', 'Latitud'],
    ['Długość geograficzna', 'Szerokość geograficzna'],
    ['Долгота', 'Широта'],
    ['经度', '纬度'],
    ['경도', '위도'],
    ['POINT_X', 'POINT_Y'],
    ['INTPTLONG', 'INTPTLAT'],
    ['reclong', 'reclat'],
  ])('knows the columns %s and %s', (x, y) => {
    const parsed = parsePoints(`${x},${y}\n2.35,48.85\n-3.7,40.4`);
    expect([[...parsed.points], parsed.metric]).toEqual([POINTS, 'geo']);
  });

  it.each([
    [`48°51'36"N`, 48.86],
    ['48° 51′ 36″ S', -48.86],
    ["48º51'36''", 48.86],
    ["S 48° 51.6'", -48.86],
    ['-0 30 0', -0.5],
    ['48:51:36', 48.86],
    ['48-51-36.0N', 48.86],
    ['48d51m36s', 48.86],
    ['48d51m36sS', -48.86],
    ["48°51,6'N", 48.86],
    ['-48.86 S', -48.86],
  ])('reads the latitude %s', (latitude, expected) => {
    expect(pointsOf(`lon;lat\n1;${latitude}`)[1]).toBeCloseTo(expected, 12);
  });

  it('joins degrees, minutes and seconds from their own columns', () => {
    const text = 'LatD,LatM,LatS,NS,LonD,LonM,LonS,EW,name\n41,30,0,N,80,45,0,W,a';
    expect(parsePoints(text)).toMatchObject({ points: Float64Array.of(-80.75, 41.5), properties: [{ name: 'a' }] });
  });

  it('counts westward under a header that says so', () => {
    expect(pointsOf('Latitude (S),Longitude (°W)\n33.5,70.5')).toEqual([-70.5, -33.5]);
    expect(pointsOf('lat,lon W\n33.5,-70.5')).toEqual([-70.5, 33.5]);
    expect(() => parsePoints('lat,lon W\n33.5,70.5\n1,-2')).toThrow(badFile(/both signs/));
  });

  it('is not misled by look-alike columns', () => {
    expect(pointsOf('Long name,Länge,Breite,parent_lat,parent_lon,lat,lon\n1,2,3,4,5,48.85,2.35')).toEqual([
      2.35, 48.85,
    ]);
    expect(pointsOf('lat_min,lat,lon,size,position\n1,48.85,2.35,S,"12,5"')).toEqual([2.35, 48.85]);
    expect(pointsOf('lat,lon,latitude,longitude\n48.85,2.35,48.85,2.35')).toEqual([2.35, 48.85]);
  });

  it('does not take a letter in front of both names for a hemisphere', () => {
    expect(pointsOf('s_lat,s_lon\n48.85,2.35')).toEqual([2.35, 48.85]);
    expect(pointsOf('N Lat,W Long\n40.4,3.7')).toEqual([-3.7, 40.4]);
  });

  it('does not take a row of data for the header', () => {
    const { points, skipped } = parsePoints(',name,shape\n0,a,POINT(1 2)\n1,Point Roberts,POINT EMPTY\n2,b,POINT(3 4)');
    expect([[...points], skipped.length]).toEqual([[1, 2, 3, 4], 1]);
  });

  it('keeps other columns as text, under any name', () => {
    const [properties] = parsePoints(
      'lon,lat,zip,zip,,__proto__,constructor\n1,2,00501, a ,b,c,"d,""e""\nf"',
    ).properties;
    expect(Object.getPrototypeOf(properties)).toBe(Object.prototype);
    expect(Object.entries(properties)).toEqual([
      ['zip', '00501'],
      ['zip (4)', 'a'],
      ['column 5', 'b'],
      ['__proto__', 'c'],
      ['constructor', 'd,"e"\nf'],
    ]);
  });

  it('composes accents, so that equal names are equal', () => {
    expect(parsePoints('lon,lat,kind\n1,2,cafe\u0301').properties).toEqual([{ kind: 'café' }]);
  });

  it('takes quotes as text in a tab-separated file that does not quote', () => {
    const { properties } = parsePoints('name\tlon\tlat\n"Joe\'s" Diner\t1\t2\n"B\t3\t4');
    expect(properties).toEqual([{ name: '"Joe\'s" Diner' }, { name: '"B' }]);
  });

  it('gives no points for a header alone', () => {
    expect(parsePoints('lon,lat\n')).toMatchObject({ points: new Float64Array(0), skipped: [] });
  });
});

describe('rows without a usable position', () => {
  it.each([
    '',
    'n/a',
    'NaN',
    'Infinity',
    '1e999',
    '0x10',
    '#VALUE!',
    'about 5',
    '48.856.614',
    '5 E',
    '-5 N',
    '10 61',
    '91',
    '-999',
    '(5)',
    '5-',
  ])('lists the latitude "%s" as skipped, with its row', (latitude) => {
    const { points, skipped } = parsePoints(`Title\n\nlon;lat\n1;2\n3;${latitude}\n5;6`);
    expect([...points]).toEqual([1, 2, 5, 6]);
    expect(skipped).toEqual([{ row: 5, reason: expect.any(String) }]);
  });

  it('skips rows whose cells a stray separator has moved', () => {
    const { points, skipped } = parsePoints(
      'name,lat,lon,note\na,1.5,2.5,\nShop 1, 2,48.8,2.3,\nb,48,85,2,35\nc,3,4,x,',
    );
    expect([...points]).toEqual([2.5, 1.5, 4, 3]);
    expect(skipped.map(({ row }) => row)).toEqual([3, 4]);
  });

  it('skips a short row only if its cells have moved', () => {
    const { points, skipped } = parsePoints('name,lat,lon,height\na,1.5,2.5,10\n48.8,2.3,35\nb,3.5,4.5');
    expect([[...points], skipped.map(({ row }) => row)]).toEqual([[2.5, 1.5, 4.5, 3.5], [3]]);
  });

  it('never takes a line, a polygon or a list of pairs for a position', () => {
    const text = 'geometry\n"LINESTRING(1 2,3 4)"\n"POLYGON((1 2,3 4))"\n"(1,2),(3,4)"';
    expect(parsePoints(text).skipped.map(({ row }) => row)).toEqual([2, 3, 4]);
  });

  it('skips a row of totals, but not a place called Total', () => {
    expect(pointsOf('name,x,y\na,1,2\nTotal,3,4\nTotal,4,6')).toEqual([1, 2, 3, 4]);
  });

  it('throws at the first of them when strict', () => {
    expect(() => parsePoints('lon,lat\n1,2\n3,?', { strict: true })).toThrow(badFile(/Row 3 .*"lat" is "\?"/));
  });
});

describe('planar files', () => {
  it('are those with plain x and y', () => {
    expect(parsePoints('X (m),Y (m)\n500000,5400000')).toMatchObject({ metric: 'planar', notes: [] });
    expect(parsePoints('lat,lon,a,b\n48,85,2,35').notes).toEqual([expect.stringMatching(/decimal commas/)]);
    expect(parsePoints('X,Y\n2.35,48.85').notes).toEqual([expect.stringMatching(/`metric` option to geo/)]);
    expect(parsePoints('X,Y\n2.35,48.85', { metric: 'geo' })).toMatchObject({ metric: 'geo', notes: [] });
  });

  it('give the columns that suit the metric', () => {
    const text = 'x,y,lon,lat\n500,600,1,2';
    expect([pointsOf(text), pointsOf(text, { metric: 'planar' })]).toEqual([
      [1, 2],
      [500, 600],
    ]);
  });

  it('take the decimal mark from the numbers that reveal it', () => {
    expect(pointsOf("x;y\n-2 345,125;1'234.567")).toEqual([-2345.125, 1234.567]);
    expect(pointsOf('x;y\n1.234;5.400.000,5\n1,234;1 000')).toEqual([1234, 5400000.5, 1.234, 1000]);
    expect(pointsOf('x;y\n1.234;5,400,000.5\n1,234;7')).toEqual([1.234, 5400000.5, 1234, 7]);
  });
});

describe('a table that could mean two things', () => {
  it.each<[string, string, RegExp, ParseOptions, number[]]>([
    [
      'two pairs',
      'a_lon,a_lat,b_lon,b_lat\n1,2,3,4',
      /"a_lon" and "a_lat", or in "b_lon".*`x`/,
      { x: 'b_lon', y: 'B LAT' },
      [3, 4],
    ],
    ['a repeated name', 'lon,lat,lat\n1,2,3', /`x` and `y`/, { x: 1, y: 3 }, [1, 3]],
    ['no header', '2.35,48.85\n-3.7,40.4', /by number/, { x: 1, y: 2 }, POINTS],
    ['no header and decimal commas', '2,35\t48,55', /by number/, { x: 1, y: 2 }, [2.35, 48.55]],
    ['no header and spaces', 'a 48.85 2.35\nb 40.4 -3.7', /by number/, { x: 3, y: 2 }, POINTS],
    ['unknown names', 'Title\nid;u;v\n1;2,35;48,85', /"id", "u", "v"/, { x: '2', y: '3' }, [2.35, 48.85]],
    ['an unknown pair', 'id,p\n1,"2.35, 48.85"', /`x` and `y`/, { x: 'p' }, [2.35, 48.85]],
    [
      'swapped columns',
      'lon,lat\n35.7,139.7\n34.7,135.5\n48.85,2.35',
      /swapped/,
      { x: 'lat', y: 'lon' },
      [139.7, 35.7, 135.5, 34.7, 2.35, 48.85],
    ],
    ['metres as degrees', 'lon,lat\n500000,5400000', /projected.*`metric`/, { metric: 'planar' }, [500000, 5400000]],
    ['small eastings', 'Easting,Northing\n5,6', /projected.*`metric`/, { metric: 'planar' }, [5, 6]],
    ['1,234', 'x;y\n1,234;5', /"1,234".*`decimal`/, { decimal: '.' }, [1234, 5]],
  ])('names the option that settles %s', (_, text, message, options, expected) => {
    expect(() => parsePoints(text)).toThrow(badFile(message));
    expect(pointsOf(text, options)).toEqual(expected);
  });

  it('says in which order it read a bare pair, and follows the numbers where they decide', () => {
    expect(parsePoints('coordinates\n"48.85, 2.35"').notes).toEqual([expect.stringMatching(/as latitude, longitude/)]);
    expect(pointsOf('coordinates\n"139.7, 35.7"\n"2.35, 48.85"')).toEqual([139.7, 35.7, 2.35, 48.85]);
  });

  it.each(['lat,lon,x,y\n,,5,6', 'Länge,Breite\n120,60', 'pos_x,pos_y\n5,6'])('says how it read %j', (text) => {
    expect(parsePoints(text).notes).toHaveLength(1);
  });

  it('asks for the second column where one holds no whole positions', () => {
    expect(() => parsePoints('u,v\n1.5,2.5', { x: 'u' })).toThrow(badFile(/both the `x` and `y`/));
  });

  it('suggests a column for a mistyped one', () => {
    expect(() => parsePoints('east,north\n1,2', { x: 'east', y: 'nroth' })).toThrow(badFile(/Did you mean "north"/));
  });

  it.each([
    ['an unclosed quote', 'name,lon,lat\na,1,2\n"b,3,4\nc,5,6', /Row 3 opens a quote/],
    ['a quote that closes in a later row', 'name,lon,lat\n"a,1,2\n"b",3,4\nc,5,6', /Row 2 opens a quote/],
    ['an unclosed quote in the header', '"name,lon,lat\na,1,2', /Row 1 opens a quote/],
    ['a second header in another order', 'lon,lat\n1,2\nlat,lon\n3,4', /Row 3 is a second header/],
    ['a quote that swallows a field', 'a,b,lon,lat,z\n"x" y,"b",1,2,3', /Row 2 opens a quote/],
    ['rows quoted as wholes', '"id,lat,lon"\n"1,48.85,2.35"', /None of the columns/],
    ['radians', 'lat_rad,lon_rad\n0.85,0.04', /None of the columns/],
    ['a start and an end', 's_lat,s_lon,e_lat,e_lon\n1,2,3,4', /may be in/],
    ['an empty file', ' \n', /empty/],
    ['a web page', '<!DOCTYPE html><html>', /web page/],
  ])('refuses %s', (_, text, message) => {
    expect(() => parsePoints(text)).toThrow(badFile(message));
  });
});
