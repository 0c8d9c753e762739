import { describe, expect, it } from 'vitest';
import { withFiles } from './run.js';

// Ann is the nearest to West, but the total is least if she leaves its one seat to Bo.
const schools = 'name,seats,x,y\nShut,0,3,0\nWest,1,0,0\nEast,2,10,0';
const pupils = 'name,x,y\nAnn,4,0\nBo,-5,0\nCy,12,0';
const assign = (options: string, files = {}) =>
  withFiles({ schools, pupils, ...files })(`assign schools --from pupils ${options}`);

describe('assign', () => {
  it.each([
    ['--capacity seats', ['East 6', 'West 5', 'East 2']],
    ['--capacity 1', ['Shut 1', 'West 5', 'East 2']],
    ['--capacity 0,3,0', ['West 4', 'West 5', 'West 12']],
    ['--capacity Infinity --where seats>0', ['West 4', 'West 5', 'East 2']],
    ['--capacity seats --where name=East', ['East 6', ' ', 'East 2']],
    ['--capacity seats --max-distance 4', ['West 4', ' ', 'East 2']],
    ['--capacity seats --from-where name!=Bo', ['West 4', 'East 2']],
  ])('gives each client a row under %s', async (options, expected) => {
    const rows = (await assign(`${options} --format csv`)).rows();
    expect(rows.map((row) => `${row.place_name} ${row.distance}`)).toEqual(expected);
  });

  it("shows each place's load", async () => {
    expect((await assign('--capacity seats')).stdout.split('\n').slice(0, 6)).toEqual([
      '3 of 3 clients assigned: 13 in all, 4.33333 on average',
      '',
      '#  load  capacity  mean  longest  name  x,y   id',
      '1     0         0                 Shut  3,0    0',
      '2     1         1     5        5  West  0,0    1',
      '3     2         2     4        6  East  10,0   2',
    ]);
  });

  it('tells of clients who are left out, in every format', async () => {
    const options = '--capacity seats --max-distance 4 --format';
    const { json, stderr } = await assign(`${options} json`);
    expect(stderr).toBe('note: No place with room is left within 4 for 1 client.\n');
    expect(json()).toMatchObject({
      distance: 6,
      unassigned: 1,
      from: [0, 1, 2],
      ids: [1, -1, 2],
      distances: [4, null, 2],
    });
    const { features } = (await assign(`${options} geojson`)).json();
    expect(features.slice(2).map(({ properties }) => properties)).toMatchObject([
      { role: 'place', name: 'East', load: 1, capacity: 2 },
      { role: 'client', name: 'Ann', place: 1, distance: 4 },
      { role: 'client', name: 'Bo', place: null },
      { role: 'client', name: 'Cy', place: 2 },
    ]);
  });

  it('draws each catchment in the colour of its place, and no two alike', async () => {
    const row = (y: number) => `x,y\n${Array.from({ length: 40 }, (_, x) => `${x},${y}`).join('\n')}`;
    const { stdout } = await assign('--capacity 1 --svg -', { schools: row(0), pupils: row(3) });
    const places = Array.from(stdout.matchAll(/cx="([\d.]+)" cy="[\d.]+" r="6" fill="(#\w+)"/g), (match) =>
      match.slice(1),
    );
    const clients = Array.from(stdout.matchAll(/d="M([\d.]+) [\d.]+h0" stroke="(#\w+)"/g), (match) => match.slice(1));
    expect(clients).toEqual(places);
    expect(new Set(places.map(([, colour]) => colour)).size).toBe(40);
    expect(stdout).toContain('>1 of 1<');
  });

  it.each([
    ['', 2, /--capacity/],
    ['--capacity 1.5', 2, /whole numbers/],
    ['--capacity -1', 2, /whole numbers/],
    ['--capacity 1,2', 2, /2 numbers for 3 places/],
    ['--capacity saets', 2, /Did you mean "seats"/],
    ['--capacity name', 1, /must hold a whole number from 0, but Shut has "Shut"/],
  ])('refuses "%s"', async (options, status, message) => {
    expect(await assign(options)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  });
});
