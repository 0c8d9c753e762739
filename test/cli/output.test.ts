import { describe, expect, it } from 'vitest';
import { hereabouts, json, picture } from './run.js';

const DATELINE = 'name,kind,lon,lat\nWest,a,179.9,10\nEast,b,-179.9,10\nElsewhere,c,0,0';
const HOSTILE = '\x1b]0;x\x07\x9b31m<script>&"\u202e\0\uffff';
const HOSTILE_FILE = JSON.stringify([{ x: 1, y: 2, name: HOSTILE, [HOSTILE]: 'a' }]);

type Ring = [number, number][];

/** In square degrees, and negative for a clockwise ring. */
const area = (ring: Ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] * y - x * ring[i][1]) / 2, 0);
const shapeOf = async (args: string, input: string) =>
  (await json(args, input, 'geojson')).features.find(
    ({ geometry }: { geometry: { type: string } }) => geometry.type !== 'Point',
  ).geometry;

describe('the table', () => {
  it('shows names and units, aligned under wide characters too', async () => {
    const { stdout } = await hereabouts(
      'nearest - --at 0,0 -k 2',
      'lon,lat,note,Site name\n0,0.001,a,東京\n0,0.1,b,"Rio\nSul"',
    );
    expect(stdout.split('\n')).toEqual([
      'The 2 places nearest to 0,0',
      '',
      '#  distance  Site name  lon,lat  id',
      '1     111 m  東京       0,0.001   0',
      '2  11.12 km  Rio Sul    0,0.1     1',
      '',
    ]);
  });
});

describe("a file's text", () => {
  it.each([
    '',
    ' --format json',
    ' --format geojson',
    ' --where name=zoo',
    ' --where zoo=1',
    ' --x zoo',
    ' --\x1b[31m',
  ])('never reaches the terminal as control codes: nearest%j', async (options) => {
    const { stdout, stderr } = await hereabouts(`nearest - --at 0,0${options}`, HOSTILE_FILE);
    expect(stdout + stderr).toContain('\\u001b');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  it('comes through JSON unchanged', async () => {
    expect((await json('nearest - --at 0,0', HOSTILE_FILE))[0].properties.name).toBe(HOSTILE);
  });

  it('stays text in the picture', async () => {
    const svg = await picture('nearest - --at 0,0', JSON.stringify([{ x: 1, y: 2, name: '<script>&"\0\uffff' }]));
    expect(svg).toContain('>&lt;script&gt;&amp;&quot;\\u0000\ufffd<');
  });
});

describe('GeoJSON', () => {
  it('keeps a column that has the name of one of ours', async () => {
    const { features } = await json('nearest - --at 0,0', 'x,y,rank,_rank\n3,4,high,low', 'geojson');
    expect(features).toMatchObject([
      { id: 0, properties: { role: 'place', rank: 1, distance: 5, __rank: 'high', _rank: 'low' } },
      { geometry: { coordinates: [0, 0] }, properties: { role: 'at' } },
    ]);
  });

  it('cuts a route at 180°', async () => {
    const { type, coordinates } = await shapeOf('route - --at 179,10 --by kind --visit a,b', DATELINE);
    expect(type).toBe('MultiLineString');
    expect(coordinates.map((line: Ring) => line.map(([x]) => x))).toEqual([
      [179, 179.9, 180],
      [-180, -179.9],
    ]);
  });

  it('cuts a window at 180° into two parts that add up to it', async () => {
    const { coordinates } = await shapeOf('window - --at 180,0 --size 111195.08 --count 2', DATELINE);
    const areas = coordinates.map(([ring]: Ring[]) => area(ring));
    expect([areas.length, areas[0] + areas[1]]).toEqual([2, expect.closeTo(1, 6)]);
  });

  it.each([90, -90])('closes a circle around the pole at %d°', async (pole) => {
    const args = `neighborhood - --at 0,${pole} --radius 111195.08 --count 1`;
    const { coordinates } = await shapeOf(args, `lon,lat\n0,${pole}`);
    expect(area(coordinates[0])).toBeCloseTo(360, 3);
  });
});

describe('the picture', () => {
  /** The dots of the places found, which alone have this radius. */
  const dotsIn = (svg: string) =>
    [...svg.matchAll(/cx="(.+?)" cy="(.+?)" r="4.5"/g)].map(([, x, y]) => [Number(x), Number(y)]);

  it('puts neighbors across 180° side by side, east to the right and north up', async () => {
    const svg = await picture('nearest - --at 179.99,9.8 -k 2', DATELINE);
    const [west, east] = dotsIn(svg);
    const [, x, top] = /d="M([\d.]+) ([\d.]+)l9 9/.exec(svg)!.map(Number);
    expect(east[1]).toBeCloseTo(west[1], 0);
    expect((x - west[0]) / (east[0] - west[0])).toBeCloseTo(0.45, 2);
    expect((top + 9 - west[1]) / (east[0] - west[0])).toBeCloseTo(1 / Math.cos(Math.PI / 18), 2);
  });

  it('wraps a long name, and loses none of it', async () => {
    const name = 'The Very Old Harbour Master’s House and Museum of Ropes, Knots and Lanterns, Upper Floor';
    const svg = await picture('nearest - --at 0,0', `name,x,y\n"${name}",1,1`);
    const lines = Array.from(svg.matchAll(/<text x="26" y="[\d.]+">(.*)</g), ([, line]) => line);
    expect([lines.length > 2, lines.join(' ')]).toEqual([true, name]);
  });

  it('shows a distant answer close up, and says which way the position lies', async () => {
    const svg = await picture('nearest - --at 40,0 -k 2', 'lon,lat\n0,0\n0,0.001');
    const [[, south], [, north]] = dotsIn(svg);
    expect(south - north).toBeGreaterThan(200);
    expect(svg).toMatch(/You are 4447.8 km this way.*From afar/s);
  });

  it('replaces the answer on standard output for --svg -', async () => {
    const { stdout } = await hereabouts('nearest - --at 0,0 --svg -', DATELINE);
    expect(stdout).toBe(await picture('nearest - --at 0,0', DATELINE));
  });

  it('has a scale bar that is true to the map', async () => {
    const svg = await picture('nearest - --at 0,0 -k 2', 'x,y\n0,0\n50,0');
    const [[left], [right]] = dotsIn(svg);
    const [, pixels, length] = /v5h([\d.]+)v-5.*\n.*>([\d.]+)</.exec(svg)!.map(Number);
    expect((right - left) / 50).toBeCloseTo(pixels / length, 1);
  });

  it.each([
    ['nearest - --at 1,2', 'x,y\n1,2'],
    ['nearest - --at 0,0 -k 0', DATELINE],
    ['meet - --at 0,0 --at 180,0', DATELINE],
    ['route - --at 0,90 --end 0,-90 --by kind --visit a,c', DATELINE],
    ['neighborhood - --at 0,0 --radius 30000km --count 3', DATELINE],
    ['neighborhood - --at 90,0 --radius 0 --count 1', DATELINE],
    ['window - --at 0,0 --size 0 --count 1 -k 3', DATELINE],
    ['nearest - --at 1e150,0 -k 2', 'x,y\n-1e150,0\n1e-300,0'],
  ])('has only finite numbers for %s', async (args, input) => {
    expect(await picture(args, input)).not.toMatch(/NaN|Infinity|undefined/);
  });
});
