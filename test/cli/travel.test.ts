// --travel against servers on loopback, with the town's own times as the judge.
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { duration, parseClock } from '../../src/cli/travel/clock.js';
import { FAULTS, osrmAnswers, serve, valhallaAnswers } from '../support/travel/servers.js';
import { earliestFinish, rankPlaces } from '../support/travel/simulated.js';
import { at, HOME, OFF_THE_MAP, PLACES, townEngine } from '../support/travel/town.js';
import { withFiles } from './run.js';
import { townFile } from './town.js';

const POSITIONS = PLACES.map(({ position }) => position);
const FRIEND = at(1, 5);
const ofKind = (kind: string) => PLACES.filter(({ category }) => category === kind).map(({ position }) => position);
/** The servers round to tenths or to seconds. */
const about = (seconds: number) => expect.closeTo(seconds, -1);
const lineOf = ({ features }) => features.filter(({ geometry }) => geometry.type === 'LineString');

function timesBy(mode: string) {
  const { time, snap } = townEngine(mode);
  return (from: number[], to: number[]) => time(snap(from), snap(to));
}

const servers: Record<string, Awaited<ReturnType<typeof serve>>> = {};
beforeAll(async () => {
  [servers.osrm, servers.valhalla] = await Promise.all([serve(osrmAnswers()), serve(valhallaAnswers())]);
});
afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));

const homes = `name,lon,lat\nAnn,${HOME}\nBo,${FRIEND}`;
const onFoot = (args: string, town = townFile()) =>
  withFiles({ town, homes })(`${args} --travel foot --osrm ${servers.osrm.url}`);

describe.each([
  ['osrm', 'foot'],
  ['valhalla', 'car'],
])('over %s by %s', (engine, mode) => {
  const time = timesBy(mode);
  const ask = async (args: string) =>
    (
      await withFiles({ town: townFile() })(`${args} --travel ${mode} --${engine} ${servers[engine].url} --format json`)
    ).json();

  it.each([
    ['', (place) => time(HOME, place)],
    ['--inbound', (place) => time(place, HOME)],
  ])('nearest %s', async (option, timeOf) => {
    const { places, exact } = await ask(`nearest town --at ${HOME} -k 10 ${option}`);
    const ranked = rankPlaces(POSITIONS, (place) => [timeOf(place)]);
    expect([exact, ...places.map((place) => place.time)]).toEqual([true, ...ranked.map((place) => about(place.time))]);
    for (const place of places) expect(place.time).toEqual(about(timeOf(place.position)));
  });

  it('meet', async () => {
    const [best] = rankPlaces(POSITIONS, (place) => [time(HOME, place), time(FRIEND, place)], { aggregate: 'max' });
    const { places } = await ask(`meet town --at ${HOME} --at ${FRIEND} --aggregate max`);
    expect(places).toMatchObject([{ id: best.id, time: about(best.time), times: best.times.map(about) }]);
  });

  it('route', async () => {
    const best = earliestFinish(time, ['bank', 'cafe'].map(ofKind), HOME, { end: FRIEND, stay: [60, 1800] });
    const route = await ask(`route town --at ${HOME} --by category --visit bank,cafe --end ${FRIEND} --stay 1,30min`);
    expect(route).toMatchObject({ time: about(best), exact: true });
  });
});

describe('the outputs', () => {
  const time = timesBy('foot');

  it('have minutes in the table, for the quickest place and not the nearest', async () => {
    const args = `nearest town --at ${HOME} --where category=cafe`;
    expect((await withFiles({ town: townFile() })(args)).stdout).toContain('Ferry Café');
    expect((await onFoot(args)).stdout).toMatch(/on foot\n.*1 +5\.4 min +Mill Café/s);
    expect((await onFoot(`${args} --max-time 5`)).stdout).toMatch(/^Nothing found.*within 5\.0 min/);
  });

  it("have each member's time", async () => {
    const { stdout } = await onFoot('meet town --from homes --where name~Mill');
    expect(stdout).toMatch(/total +Ann +Bo .*\n1 +19\.7 min +5\.4 min +14\.4 min/);
  });

  it('have seconds in CSV, for each row of --from', async () => {
    const rows = (await onFoot('nearest town --from homes --where name~Mill --format csv')).rows();
    expect(rows.map((row) => Number(row.time))).toEqual([HOME, FRIEND].map((home) => about(time(home, at(4, 2)))));
  });

  it('leave a row out of its own answer', async () => {
    const rows = (await onFoot('nearest town --from town --format csv')).rows();
    expect(rows.map((row) => row.place_name !== row.name && Number(row.time) > 0)).toEqual(PLACES.map(() => true));
  });

  it.each([
    `nearest town --at ${HOME} --where name~Ferry`,
    `meet town --at ${HOME} --where name~Ferry`,
    `route town --at ${HOME} --by category --visit cafe --where name~Ferry`,
  ])('follow the streets over the bridge: %s', async (args) => {
    const [{ geometry }] = lineOf((await onFoot(`${args} --format geojson`)).json());
    expect([geometry.coordinates[0], geometry.coordinates.at(-1)]).toEqual([HOME, at(6, 4)]);
    expect(geometry.coordinates).toContainEqual(at(0, 4));
    const [, points] = /<polyline points="(.*?)"/.exec((await onFoot(`${args} --svg -`)).stdout)!;
    expect(points.split(' ')).toHaveLength(geometry.coordinates.length);
  });

  it('ask for no line that they do not draw', async () => {
    const before = servers.osrm.requests.length;
    const { stderr } = await onFoot('meet town --from homes --stats');
    const asked = servers.osrm.requests.slice(before);
    expect(asked.filter(({ url }) => url.includes('/route/'))).toEqual([]);
    expect(stderr).toMatch(new RegExp(`Asked for \\d+ travel times in ${asked.length} request`));
  });

  it('say so if the answer is not exact, or there is no way', async () => {
    expect((await onFoot(`nearest town --at ${HOME} --top-speed 1`)).stderr).toMatch(/not exact/);
    expect((await onFoot(`nearest town --at ${OFF_THE_MAP}`)).stderr).toMatch(/found no way/);
    const { stdout, stderr } = await onFoot(`meet town --at ${HOME} --at ${OFF_THE_MAP} --aggregate min`);
    expect([stdout, stderr]).toEqual([expect.stringMatching(/min +no way/), '']);
  });
});

describe('opening hours', () => {
  const errand = `route town --at ${HOME} --by category --visit bank --opens opens --closes closes --stay 20min`;

  // The walk to Market Bank takes 7.2 minutes, and that to North Bank 19.7.
  it.each([
    ['09:00', '09:15,16:00', 'Market Bank 09:07 09:35'],
    ['09:00', '09:30,16:00', 'North Bank 09:20 09:40'],
    ['3:30pm', '9 am,4 pm', 'Market Bank 15:37 15:57'],
    ['15:35', '09:30,16:00', 'North Bank 15:55 16:15'],
    ['09:00', 'closed,', 'North Bank 09:20 09:40'],
    ['11:50', '09:00;12:10,12:00;18:00', 'North Bank 12:10 12:30'],
    ['11:46', '09:00;12:05,12:00;18:00', 'Market Bank 11:53 12:25'],
    ['23:50', '20:00,02:00', 'Market Bank 23:57 00:17 +1'],
    ['01:00', '20:00,02:00', 'Market Bank 01:07 01:27'],
    ['23:50', '00:00,24:00', 'Market Bank 23:57 00:17 +1'],
    ['09:00', '0.3854166667,0.75', 'Market Bank 09:07 09:35'],
  ])('at %s, for a bank with the hours %s', async (depart, hours, expected) => {
    const town = townFile({ bank: ',', 'Market Bank': hours });
    const [stop] = (await onFoot(`${errand} --depart ${depart} --where name!~Quay --format csv`, town)).rows();
    expect(`${stop.name} ${stop.arrive_at} ${stop.leave_at}`).toBe(expected);
  });

  it('stand in the table, with the arrival, the wait, the stay and the departure', async () => {
    expect((await onFoot(`${errand} --depart 9:00 --where name~Market`)).stdout).toMatch(
      /leg +arrive +wait +stay +leave .* opens +closes .*\n1 +7\.2 min +09:07 +22\.8 min +20\.0 min +09:50 .* 09:30 +16:00/,
    );
  });

  it('can leave no route', async () => {
    const { stdout } = await onFoot(`${errand} --depart 9:00`, townFile({ bank: '09:00,09:10' }));
    expect(stdout).toMatch(/^Nothing found.*while it is open/);
  });

  it('are refused if they cannot be read', async () => {
    const result = await onFoot(`${errand} --depart 9:00`, townFile({ 'North Bank': 'dawn,17:00' }));
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/North Bank opens at "dawn"/) });
  });
});

describe('times as people type them', () => {
  it.each(['17:30', '17.30', '17h30', '1730', '5:30 PM', '5.30p.m.', '17:30:00', '1899-12-30T17:30:00'])(
    '%s',
    (text) => {
      expect(parseClock(text)).toBe(17.5 * 3600);
    },
  );

  it.each(['', '17:60', '13pm', '9-17', '9.5'])('not "%s"', (text) => expect(parseClock(text)).toBeNaN());

  it.each(['90', '90min', '1.5h', '1h30', '1h 30min', '5400s'])('%s', (text) => expect(duration(text)).toBe(5400));

  it.each(['', '-5', '1:30', '1.2.3', '5km'])('no duration "%s"', (text) =>
    expect(() => duration(text)).toThrow(/10min/),
  );
});

describe('failures', () => {
  it.each([
    ['nearest --travel foot', /exactly one of/],
    ['nearest --travel foot --map a.pbf --osrm URL', /exactly one of/],
    ['nearest --osrm URL', /--osrm needs --travel/],
    ['nearest --max-time 5', /--max-time needs --travel/],
    ['nearest --travel foot --osrm URL --max-distance 1km', /give --max-time/],
    ['nearest --travel foot --map a.pbf --top-speed 9', /is for a server/],
    ['nearest --travel foot --osrm nonsense', /--osrm: /],
    ['nearest --travel foot --osrm URL --metric planar', /needs longitude and latitude/],
    ['route --by category --visit bank --travel foot --osrm URL --opens opens', /both --opens and --closes/],
    ['route --by category --visit bank --travel foot --osrm URL --opens opens --closes closes', /need --depart/],
    ['route --by category --visit bank,cafe --travel foot --osrm URL --stay 1,2,3', /3 numbers for 2 kinds/],
  ])('of usage: %s', async (args, message) => {
    const result = await withFiles({ town: townFile() })(`${args.replace('URL', servers.osrm.url)} town --at ${HOME}`);
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it.each(['html', 'short'])('of a server give one line, without its key: %s', async (fault) => {
    const server = await serve(FAULTS[fault]);
    onTestFinished(server.close);
    const run = withFiles({ town: townFile(), homes });
    const { status, stdout, stderr } = await run(
      `nearest town --from homes --travel foot --osrm ${server.url}?key=hush`,
    );
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^error: .* at Ann in --from\.\n$/)]);
    expect(stderr).not.toContain('hush');
  });

  it('to draw a way leave the answer, with a straight line and one note', async () => {
    const answer = osrmAnswers();
    const server = await serve((request) => (request.url.includes('/route/') ? FAULTS.html() : answer(request)));
    onTestFinished(server.close);
    const run = withFiles({ town: townFile() });
    const { json, stderr } = await run(
      `nearest town --at ${HOME} -k 2 --travel foot --osrm ${server.url} --format geojson`,
    );
    expect(lineOf(json()).map(({ geometry }) => geometry.coordinates.length)).toEqual([2, 2]);
    expect(stderr.match(/drawn straight/g)).toHaveLength(1);
  });
});
