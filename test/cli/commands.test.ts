import { describe, expect, it, vi } from 'vitest';
import { hereabouts, json } from './run.js';

const TOWN = `name,kind,open,x,y
Far,park,yes,100,100
A,bank,yes,1,0
B,Bank ,no,-2,0
C,cafe,yes,-3,0
D,cafe,yes,9,0
"E","tea, cake",no,0,20
`;
const ids = (results: { id: number }[]) => results.map(({ id }) => id);

describe('nearest', () => {
  it('gives each id with its distance, position and properties', async () => {
    expect(await json('nearest - --at -3,4', TOWN)).toEqual([
      { id: 3, distance: 4, position: [-3, 0], properties: { name: 'C', kind: 'cafe', open: 'yes' } },
    ]);
  });

  it.each([
    ['--max-distance 2', [1, 2]],
    ['--where kind=BANK', [1, 2]],
    ['--where Kind=cafe,park', [3, 4, 0]],
    ['--where kind=cafe --where kind=bank --where open=yes', [1, 3, 4]],
    ['--where kind!=bank --where open!=no', [3, 4, 0]],
  ])("keeps the file's ids under %s", async (options, expected) => {
    expect(ids(await json(`nearest - --at 0,0 -k 9 ${options}`, TOWN))).toEqual(expected);
  });

  it('matches a value that holds a comma', async () => {
    const { stdout } = await hereabouts(['nearest', '-', '--at', '0,0', '--where', 'kind=tea, cake'], TOWN);
    expect(stdout).toMatch(/20 +E +tea, cake/);
  });

  it('matches nested keys, lists and columns with any name', async () => {
    const file = '[{"x":0,"y":0},{"x":1,"y":0,"tags":{"food":["tea",2]},"__proto__":"a"}]';
    for (const where of ['tags.food=2', '__proto__=a']) {
      expect(ids(await json(`nearest - --at 0,0 --where ${where}`, file))).toEqual([1]);
    }
  });

  it('takes hemispheres and units', async () => {
    const file = 'lon,lat\n-1,2\n-1,2.01\n-1,2.02';
    expect(ids(await json('nearest - --at 2N,1W -k 3 --max-distance 1mi', file))).toEqual([0, 1]);
  });
});

describe('meet', () => {
  it.each([
    ['--weights 1,10', 4, 9 + 10],
    ['--aggregate max --where kind=bank', 1, 9],
    ['--aggregate min --where kind=cafe', 4, 1],
  ])('honours %s', async (options, id, distance) => {
    expect(await json(`meet - --at 0,0 --at 10,0 ${options}`, TOWN)).toMatchObject([{ id, distance }]);
  });
});

describe('route', () => {
  it.each([
    ['', [2, 3], 3],
    [' --round-trip', [2, 3].map(() => expect.any(Number)), 6],
    [' --end 10,0', [1, 4], 10],
    [' --order fixed', [3, 2], 4],
    [' --before cafe,bank', [3, 2], 4],
    [' --where open=yes', [1, 3], 5],
  ])('finds the shortest way%s', async (options, stops, distance) => {
    const route = await json(`route - --at 0,0 --by kind --visit cafe,bank${options}`, TOWN);
    expect([ids(route.stops), route.distance, route.exact]).toEqual([stops, distance, true]);
  });

  it('says which kind --where has emptied', async () => {
    const result = await hereabouts('route - --at 0,0 --by kind --visit cafe,bank --where open=no', TOWN);
    expect(result).toMatchObject({ status: 0, stdout: 'Nothing found: --where leaves no "cafe"\n' });
  });
});

describe('neighborhood and window', () => {
  it('give the circle with its places', async () => {
    const circle = await json('neighborhood - --at -2,0 --radius 6 --count 2 --where kind=cafe', TOWN);
    expect([circle.ids.toSorted(), ids(circle.places)]).toEqual([[3, 4], circle.ids]);
    expect(circle.distance).toBeCloseTo(5, 3);
  });

  it('give the groups under the chosen measure and sharing', async () => {
    const groups = await json('window - --at 0,0 --size 4x1 --count 2 -k 2 --measure max --max-shared 1', TOWN);
    expect(groups.map(({ distance }: { distance: number }) => distance)).toEqual([2, 3]);
    expect(groups[0].ids.toSorted()).toEqual([1, 2]);
  });

  it.each([
    ['neighborhood - --at 0,0 --radius 1 --count 5', null],
    ['window - --at 0,0 --size 1 --count 5', []],
    ['nearest - --at 0,0 -k 0', []],
  ])('treat nothing found as an answer: %s', async (args, empty) => {
    expect(await hereabouts(args, TOWN)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Nothing found/) });
    expect(await json(args, TOWN)).toEqual(empty);
    expect((await json(args, TOWN, 'geojson')).features).toEqual([]);
  });
});

describe('failures', () => {
  const GLOBE = 'lon,lat\n-123,49';

  it.each([
    ['neerest', TOWN, /Did you mean nearest/],
    ['nearest -', TOWN, /--at/],
    ['nearest - --at 1', TOWN, /longitude,latitude/],
    ['nearest - --at 1,5,2', TOWN, /longitude,latitude/],
    ['nearest - --at 1,2 --at 3,4', TOWN, /only once/],
    ['nearest - --at 49,-123', GLOBE, /did you mean --at -123,49/],
    ['nearest - --at 0,0 -k -1', TOWN, /whole number/],
    ['nearest - --at 0,0 --where kind', TOWN, /COLUMN=VALUE/],
    ['nearest - --at 0,0 --where knid=cafe', TOWN, /Did you mean "kind"/],
    ['nearest - --at 0,0 --where kind=caffe', TOWN, /Did you mean "cafe"/],
    ['nearest - --at 0,0 --where kind=zoo', TOWN, /commonest values are "bank", "cafe"/],
    ['nearest - --at 0,0 --show constructor', TOWN, /no column "constructor"/],
    ['nearest - --at 0,0 --max-distance 5km', TOWN, /--metric geo/],
    ['nearest - --at 0,0 --encoding ansi', TOWN, /windows-1252/],
    ['nearest examples/places.csv --at 0,0 --svg ./examples/places.csv --where a=b', '', /overwrite/],
    ['meet - --at 0,0 --weights 1,2', TOWN, /2 numbers for 1 member/],
    ['route - --at 0,0 --by kind --visit bank,Bank', TOWN, /twice/],
    ['route - --at 0,0 --by kind --visit bank,cafe --before bank,park', TOWN, /kinds in --visit/],
    ['route - --at 0,0 --by kind --visit bank,cafe --before bank,cafe,bank', TOWN, /--before.*"bank"/],
    ['window - --at 0,0 --size 1x --count 2', TOWN, /WIDTHxHEIGHT/],
    ['window - --at 0,0 --size 1 --count 2 --max-shared 2', TOWN, /less than --count/],
    ['window - --at 0,0 --size 20000km --count 1', GLOBE, /90/],
  ])('exits with 2 for %s', async (args, input, message) => {
    expect(await hereabouts(args, input)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it.each([
    ['nearest missing.csv --at 0,0', '', /Cannot read missing.csv: there is no such file/],
    ['nearest examples --at 0,0', '', /it is a folder/],
    ['nearest - --at 0,0', '', /empty/],
    ['nearest - --at 0,0', 'x,y', /holds no places/],
    ['nearest - --at 0,0', 'u,v\n1,2', /the --x and --y options/],
    ['nearest - --at 0,0 --strict', 'x,y\n1,2\n3,', /Row 3/],
    ['neighborhood - --at 50,50 --radius 9 --count 3 --time-limit 0', TOWN, /--time-limit of 0 ms/],
    ['nearest - --at 0,0 --svg missing/a.svg', TOWN, /Cannot write missing\/a.svg/],
  ])('exits with 1 and one line for %s on %j', async (args, input, message) => {
    const { status, stdout, stderr } = await hereabouts(args, input);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toMatch(message);
  });
});

describe('notes', () => {
  it('count the skipped rows and explain the first', async () => {
    const { status, stderr } = await hereabouts('nearest - --at 0,0', `x,y\n1,2\n${'3,\n'.repeat(5)}`);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^note: Skipped 5 rows.*\n.*Row 3: "y" is empty/);
  });

  it('warn of a position that is valid but looks swapped', async () => {
    const file = 'lon,lat\n2.35,48.85';
    expect((await hereabouts('nearest - --at 48.8,2.3', file)).stderr).toMatch(/did you mean --at 2.3,48.8/);
    expect((await hereabouts('nearest - --at 2.3,48.8', file)).stderr).toBe('');
  });

  it('show progress on a slow load in a terminal only, and wipe it', async () => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
    const file = `x,y\n${'1,2\n'.repeat(20_000)}`;
    const [terminal, log] = [
      await hereabouts('nearest - --at 0,0', file, true),
      await hereabouts('nearest - --at 0,0', file),
    ];
    clock.mockRestore();
    expect(terminal.stderr.endsWith('20,000 rows…\r\x1b[K')).toBe(true);
    expect(log.stderr).toBe('');
  });
});
