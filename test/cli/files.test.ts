// Kinds of file that are easy to misread, from their bytes to what the command prints.
import { describe, expect, it } from 'vitest';
import { withFiles } from './run.js';

const feature = (geometry: object, more = {}) => ({ type: 'Feature', geometry, properties: {}, ...more });
const point = (...coordinates: number[]) => ({ type: 'Point', coordinates });
const collection = (features: object[], more = {}) => JSON.stringify({ type: 'FeatureCollection', features, ...more });
const nearest = (file: string | Uint8Array, options: string) => withFiles({ file })(`nearest file ${options}`);

// prettier-ignore
const SQUARE = { type: 'Polygon', coordinates: [[[2, 2], [4, 2], [4, 4], [2, 4], [2, 2]]] };

describe('reads', () => {
  const socrata = { meta: { view: { columns: ['name', 'latitude', 'longitude'].map((name) => ({ name })) } } };

  // prettier-ignore
  it.each([
    ['a rare Korean syllable', Buffer.from('name,lon,lat\n\x8c\x63,1,2', 'latin1'), '--encoding cp949', [[1, 2]], { name: '똠' }],
    ['a quote that never closes', '7\t"Old Mill\t2\t1\n8\tFord\t4\t3', '--x 4 --y 3', [[1, 2], [3, 4]], { 'column 2': '"Old Mill' }],
    ['rows under listed columns', JSON.stringify({ ...socrata, data: [['Pier', '2', '1']] }), '', [[1, 2]], { name: 'Pier' }],
    ['degrees times 10⁷', '{"locations":[{"latitudeE7":25000000,"longitudeE7":15000000}]}', '', [[1.5, 2.5]], {}],
    ['the centre of a way', '{"elements":[{"type":"node","id":1,"lat":2,"lon":1},{"type":"way","id":2,"center":{"lat":4,"lon":3}}]}', '', [[1, 2], [3, 4]], {}],
    ['names as keys', '{"Upton":[101.5,2.5],"Downton":[102.5,3.5]}', '', [[101.5, 2.5], [102.5, 3.5]], { name: 'Upton' }],
    ['a MultiPoint with a title', '{"type":"MultiPoint","title":"t","coordinates":[[1,2],[3,4]]}', '', [[1, 2], [3, 4]], {}],
  ])('%s', async (_, file, options, positions, properties) => {
    const found = (await nearest(file, `--at 0,0 -k 9 --format json ${options}`)).json();
    expect(found.map(({ position }) => position)).toEqual(positions);
    expect(found[0].properties).toMatchObject(properties);
  });

  it('a polygon as its centre, with a note that names the flag', async () => {
    const file = collection([feature(SQUARE), feature(point(9, 9))]);
    expect((await nearest(file, '--at 0,0')).stderr).toMatch(/--shapes option to center/);
    const [{ position }] = (await nearest(file, '--at 0,0 --shapes center --format json')).json();
    expect(position).toEqual([expect.closeTo(3, 2), expect.closeTo(3, 2)]);
  });

  it('decimal commas without a note', async () => {
    const { stdout, stderr } = await nearest('Name;Breite;Länge\nHof;50,313;11,912', '--at 12,50');
    expect([stdout, stderr]).toEqual([expect.stringContaining('11.912,50.313'), '']);
  });
});

describe('plain x and y', () => {
  // So far north, three steps east are shorter than two steps north.
  const degrees = 'name,X,Y\nNorth,20,70.002\nEast,20.003,70';
  const projected = 'name,X,Y\nQuay,1200000,8400000';

  it.each(['--at 70N,20E', '--at 20,70 --max-distance 1km'])('are degrees for %s', async (options) => {
    const { stdout, stderr } = await nearest(degrees, options);
    expect(stdout).toMatch(/114 m +East/);
    expect(stderr).toMatch(/read as longitude and latitude/);
  });

  it('are degrees in both files for a length with a unit', async () => {
    const run = withFiles({ degrees, from: 'name,x,y\nMe,20.0001,70' });
    expect((await run('within degrees --from from --radius 150m')).stdout).toMatch(/110 m +East/);
  });

  it('stay planar otherwise, or if --metric says so', async () => {
    expect((await nearest(degrees, '--at 20,70')).stdout).toMatch(/0.002 +North/);
    expect((await nearest(degrees, '--at 20,70 --max-distance 1km --metric planar')).status).toBe(2);
  });

  it('get a note if they are projected and --at looks like degrees', async () => {
    expect((await nearest(projected, '--at 10,60')).stderr).toMatch(/looks like degrees, but the file is projected/);
    expect((await nearest(projected, '--at 1200100,8400000')).stderr).toBe('');
    expect((await nearest(projected, '--at 60N,10E')).status).toBe(2);
  });
});

describe('messages', () => {
  it.each([
    ['name,wkt\nPier,SRID=3857;POINT(100 40)', /3857.*--metric/],
    [
      collection([feature(point(5e5, 6e6))], { crs: { type: 'name', properties: { name: 'EPSG:32633' } } }),
      /32633.*ogr2ogr/,
    ],
  ])('name a declared system and the cure', async (file, message) => {
    expect(await nearest(file, '--at 0,0')).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });

  it('name both causes of a position that looks swapped', async () => {
    expect((await nearest('lon,lat\n48.85,2.35', '--at 2.3,48.8')).stderr).toMatch(
      /--at 48.8,2.3.*columns may be swapped/,
    );
  });
});

describe('GeoJSON output', () => {
  it("keeps a Feature's id", async () => {
    const file = collection([feature(point(1, 2), { id: 'way/5' })]);
    expect((await nearest(file, '--at 0,0 --format geojson')).json().features[0].id).toBe('way/5');
  });

  it('has a note for a planar file', async () => {
    expect((await nearest('x,y\n1000,2', '--at 0,0 --format geojson')).stderr).toMatch(/GeoJSON is for longitude/);
  });

  it.each([
    ['route file --at 179,0 --by kind --visit a', 180, 'LineString'],
    ['route file --at 179,0 --by kind --visit a', -180, 'LineString'],
    ['route file --at -179,0 --by kind --visit a --round-trip', 180, 'LineString'],
    ['window file --at 170,0 --size 1km --count 1', 180, 'Polygon'],
    ['window file --at -170,0 --size 1km --count 1', 180, 'Polygon'],
    ['neighborhood file --at 170,0 --radius 1km --count 1', 180, 'Polygon'],
  ])('has one part for %s, which only touches %d°', async (args, longitude, type) => {
    const { features } = (
      await withFiles({ file: `kind,lon,lat\na,${longitude},0` })(`${args} --format geojson`)
    ).json();
    expect(features[1].geometry.type).toBe(type);
  });
});

it('the table adds a column that tells like rows apart', async () => {
  const file = 'state,zip,city,lon,lat\nOR,97201,Portland,1,1\nOR,97202,Portland,1,2';
  expect((await nearest(file, '--at 0,0 -k 2')).stdout).toMatch(/Portland +97201.*\n.*Portland +97202/);
});
