import { describe, expect, it, vi } from 'vitest';
import { workbook } from '../io/writers.js';
import { DISTANCE } from '../support/distance.js';
import { METRICS, seededRandom } from '../support/generators.js';
import { hereabouts, withFiles } from './run.js';

const stores = 'name,kind,x,y\nA,bank,0,0\nB,cafe,10,0\nC,cafe,10,0\nD,bank,50,0';
const people = 'who,size,x,y\nAnn,1,-3,4\nBo,5,47,4';

describe.each(METRICS)('against a scan, under %s', (metric) => {
  const random = seededRandom(7);
  const scatter = (count: number) => Array.from({ length: count }, () => [20 * random() - 10, 20 * random() - 10]);
  const toFile = (points: number[][]) =>
    `name,${metric === 'geo' ? 'lon,lat' : 'x,y'}\n${points.map((point, id) => `${id},${point}`).join('\n')}`;
  const sets = { places: scatter(60), others: scatter(600) };
  const reach = metric === 'geo' ? 200_000 : 2;

  it.each([
    ['nearest -k 3', 'others', 3, Infinity],
    [`nearest -k 2 --max-distance ${reach}`, 'others', 2, reach],
    [`nearest -k 40 --max-distance ${reach}`, 'places', 40, reach],
    ['nearest -k 2', 'places', 2, Infinity],
    [`within --radius ${reach}`, 'others', Infinity, reach],
    [`within --radius ${reach}`, 'places', Infinity, reach],
  ] as const)('%s from each row of the %s', async (question, from, k, limit) => {
    const expected = sets[from].flatMap((start, row) => {
      const found = sets.places
        .map((place, id) => ({ id, distance: DISTANCE[metric](start, place) }))
        .filter(({ id, distance }) => distance <= limit && !(from === 'places' && id === row))
        .sort((a, b) => a.distance - b.distance)
        .slice(0, k)
        .map(({ id, distance }, i) => [`${row}`, `${i + 1}`, `${id}`, expect.closeTo(distance, 5)]);
      return found.length > 0 ? found : [[`${row}`, '', '', 0]];
    });
    const run = withFiles({ places: toFile(sets.places), others: toFile(sets.others) });
    const rows = (await run(`${question} places --from ${from} --format csv`)).rows();
    expect(rows.map((row) => [row.name, row.rank, row.place_name, Number(row.distance)])).toEqual(expected);
  });
});

describe('--from', () => {
  it.each([
    'nearest -k 2',
    'within --radius 6',
    'route --by kind --visit bank,cafe --round-trip',
    'route --by kind --visit bank,cafe --end name=D',
    'neighborhood --radius 1 --count 2',
    'window --size 11 --count 3',
  ])('answers each row as --at does: %s', async (question) => {
    const run = withFiles({ stores, people });
    const each = await Promise.all(['-3,4', '47,4'].map((at) => run(`${question} stores --at ${at} --format json`)));
    expect((await run(`${question} stores --from people --format json`)).json()).toEqual([
      { from: { id: 0, position: [-3, 4], properties: { who: 'Ann', size: '1' } }, answer: each[0].json() },
      { from: { id: 1, position: [47, 4], properties: { who: 'Bo', size: '5' } }, answer: each[1].json() },
    ]);
  });

  it('shows a line for each row in the table, and a dash where nothing was found', async () => {
    const run = withFiles({ stores, people });
    const { stdout, stderr } = await run('within stores --from people --radius 5 --where name!=D');
    expect(stdout).toMatch(/^Ann +1 +5 +A +bank +0,0 +0\nBo +-\n$/m);
    expect(stderr).toBe('note: Nothing was found for 1 of 2 rows.\n');
  });

  it('links each feature to its row in GeoJSON', async () => {
    const { features } = (await withFiles({ stores, people })('nearest stores --from people --format geojson')).json();
    expect(features.map(({ properties }) => properties)).toMatchObject([
      { role: 'place', from: 0, name: 'A', distance: 5 },
      { role: 'at', from: 0, who: 'Ann' },
      { role: 'place', from: 1, name: 'D', distance: 5 },
      { role: 'at', from: 1, who: 'Bo' },
    ]);
  });

  it('leaves out only the row itself, not another at the same spot, also under conditions', async () => {
    const run = withFiles({ stores });
    const rows = (await run('nearest stores --from stores --where kind=cafe --from-where name!=A --format csv')).rows();
    expect(rows.map((row) => row.name + row.place_name + row.distance)).toEqual(['BC0', 'CB0', 'DB40']);
  });

  it('reads standard input once when it is both files', async () => {
    const { stdout } = await hereabouts('nearest - --from - --format csv', 'name,x,y\nA,0,0\nB,3,4');
    expect(stdout).toContain('A,0,0,1,B,3,4,5\nB,3,4,1,A,0,0,5\n');
  });

  it('gives the second file options of its own', async () => {
    const run = withFiles({ stores, odd: Buffer.from('who;u;v\nJos\xe9;4;1,000', 'latin1') });
    const options = '--from-x v --from-y u --from-metric planar --from-encoding windows-1252 --from-decimal ,';
    expect((await run(`nearest stores --from odd ${options} --format csv`)).rows()).toMatchObject([
      { who: 'José', x: '1', y: '4', name: 'A' },
    ]);
  });

  it('takes two sheets of one workbook for two files', async () => {
    const sheet = (name: string, x: number) => [
      ['name', 'x', 'y'],
      [name, x, 0],
    ];
    const run = withFiles({ book: await workbook({ Stores: sheet('Depot', 0), People: sheet('Ann', 2) }) });
    expect(
      (await run('nearest book --sheet Stores --from book --from-sheet People --format csv')).rows(),
    ).toMatchObject([{ name: 'Ann', place_name: 'Depot', distance: '2' }]);
  });

  it('reports skipped rows by their numbers, or stops at one under --strict', async () => {
    const run = withFiles({ stores, gaps: `who,x,y\nAnn,1,1\n${'Bo,,\n'.repeat(5)}` });
    const { stderr, rows } = await run('nearest stores --from gaps --format csv');
    expect(rows()).toHaveLength(1);
    expect(stderr).toMatch(/--from: Skipped 5 rows.*Row 3.*Row 4.*Row 5.*Also rows 6, 7\./s);
    expect(await run('nearest stores --from gaps --strict')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/--from: Row 3/),
    });
  });

  it('warns of a second file with swapped columns', async () => {
    const run = withFiles({ paris: 'lon,lat\n2.35,48.85', swapped: 'lon,lat\n48.8,2.3' });
    expect((await run('nearest paris --from swapped')).stderr).toMatch(/--from-x and --from-y/);
  });

  it('shows its progress in a terminal, and wipes it', async () => {
    const run = withFiles({ stores, people });
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
    const { stderr } = await run('nearest stores --from people', true);
    clock.mockRestore();
    expect(stderr.endsWith('Answered 2 of 2 rows…\r\x1b[K')).toBe(true);
  });

  it.each([
    ['nearest stores --from globe', 1, /different metrics.*add --metric geo/],
    ['nearest globe --from people', 1, /different metrics.*add --from-metric geo/],
    ['nearest stores --from unnamed', 1, /--from: .*the --from-x and --from-y options/],
    ['nearest stores --from missing.csv', 1, /Cannot read missing.csv/],
    ['neighborhood stores --from globeless --radius 9 --count 3 --time-limit 0', 1, /--time-limit.* at Cy in --from/],
    ['nearest stores --from people --at 0,0', 2, /either --at or --from/],
    ['nearest stores --at 0,0 --from-x 1', 2, /--from, which is missing/],
    ['nearest stores --from people --from-where size>9', 2, /leaves no row/],
    ['nearest stores --from people --svg people', 2, /overwrite/],
  ])('refuses %s', async (args, status, message) => {
    const files = { globe: 'lon,lat\n1,2', unnamed: 'u,v\n1,2', globeless: 'name,x,y\nCy,70,70' };
    const result = await withFiles({ stores, people, ...files })(args);
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('meet', () => {
  it("shows each member's own distance, unweighted", async () => {
    const run = withFiles({ stores });
    const args = 'meet stores --at -3,4 --at name=B --weights 9,1';
    expect((await run(args)).stdout).toMatch(/total weighted +Member 1 +B .*\n1 +55 +5 +10 +A/);
    expect((await run(`${args} --format json`)).json()).toMatchObject([{ id: 0, distance: 55, distances: [5, 10] }]);
    expect((await run(`${args} --format csv`)).rows()).toMatchObject([
      { distance: '55', distance_1: '5', distance_2: '10' },
    ]);
  });

  it('takes its members from a file, and their weights from a column', async () => {
    const run = withFiles({ stores, party: 'name,size,x,y\nAnn,1,0,0\nBo,"2,5",46,0' });
    expect((await run('meet stores --from party --weights size --format csv')).rows()).toMatchObject([
      { name: 'Ann', place_name: 'D', distance: '50', group_distance: '60' },
      { name: 'Bo', place_name: 'D', distance: '4', group_distance: '60' },
    ]);
  });

  it('lists the members of a large group under the table', async () => {
    const run = withFiles({ stores, crowd: `name,x,y\n${'Ann,3,4\n'.repeat(52)}` });
    expect((await run('meet stores --from crowd')).stdout).toMatch(/member +to #1\n(Ann +5\n){50}and 2 more members/);
  });

  it('names the row that has no weight', async () => {
    const run = withFiles({ stores, party: 'name,size,x,y\nAnn,1,0,0\nBo,,46,0' });
    expect(await run('meet stores --from party --weights size')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Bo has "".*--from-where 'size>0'/),
    });
  });
});
