import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { fastestRoute, nearestByTime, osrm, valhalla } from '../../src/travel/index.js';
import { geoDistance } from '../support/distance.js';
import { seededRandom } from '../support/generators.js';
import { FAULTS, osrmAnswers, serve, valhallaAnswers } from '../support/travel/servers.js';
import { earliestFinish, timesFrom } from '../support/travel/simulated.js';
import { at, CROSSINGS, HOME, OFF_THE_MAP, PLACES } from '../support/travel/town.js';

const WALKING = 5.1 / 3.6;
const geo = (points) => PointIndex.from(points, { metric: 'geo' });
const cafes = PLACES.filter(({ category }) => category === 'cafe').map(({ position }) => position);
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable('It should have failed'),
    (error) => error,
  );

async function start(answer, whenFinished = onTestFinished) {
  const server = await serve(answer);
  whenFinished(() => server.close());
  return server;
}

describe.each([
  ['osrm', osrm, osrmAnswers],
  ['valhalla', valhalla, valhallaAnswers],
])('%s', (_, connect, answers) => {
  const open = async (answer, options = {}) => {
    const server = await start(answer);
    return { server, router: connect(server.url, { mode: 'car', ...options }) };
  };

  it('finds the café on this side of the river, where the nearest is across it', async () => {
    const { router } = await open(answers(), { mode: 'foot' });
    expect(geo(cafes).nearest(HOME)[0].id).toBe(0);
    expect(await nearestByTime(router, geo(cafes), HOME)).toMatchObject({ places: [{ id: 1 }], exact: true });
  });

  it('has a row for each source, so a one-way street shows', async () => {
    const { router } = await open(answers());
    const ends = [at(2, 2), at(3, 2)];
    const matrix = await router.matrix(ends, ends, {});
    expect(matrix.map((row) => row.map((time) => Math.round(time / 18)))).toEqual([[0, 1], [3, 0]]); // prettier-ignore
  });

  it('adds the walks to and from the roads', async () => {
    const { router } = await open(answers());
    const [from, to] = [at(0, -2), at(9, 1)];
    const [[doorToDoor], [, onRoads]] = await router.matrix([from, at(0, 0)], [to, at(8, 1)], {});
    const walks = geoDistance(from, at(0, 0)) + geoDistance(to, at(8, 1));
    expect(doorToDoor).toBeCloseTo(onRoads + walks / WALKING, 5);
  });

  it('gives routes that equal brute force where the walks are much of the time', async () => {
    const { router } = await open(answers());
    const random = seededRandom(11);
    const anywhere = () => at(10 * random() - 1, 8 * random() - 1);
    for (let round = 0; round < 12; round++) {
      const [home, ...places] = Array.from({ length: 37 }, anywhere);
      // The first two types share a place, which costs no walk at all.
      const types = [places.slice(0, 13), places.slice(12, 24), places.slice(24)];
      const options = { end: round % 3 ? home : undefined };
      const best = earliestFinish(await timesFrom(router, [home, ...places]), types, home, options);
      const route = await fastestRoute(router, types.map(geo), home, options);
      expect(route).toMatchObject({ time: expect.closeTo(best, 5), exact: true });
    }
  });

  it('asks for fewer legs once it knows the walks', async () => {
    const { router } = await open(answers());
    const random = seededRandom(12);
    const types = [0, 1, 2].map(() => geo(Array.from({ length: 40 }, () => at(8 * random(), 6 * random()))));
    const copying = { ...router, matrix: async (...request) => [...(await router.matrix(...request))] };
    const [knowing, blind] = [{}, {}];
    const route = await fastestRoute(router, types, HOME, { end: HOME, stats: knowing });
    expect((await fastestRoute(copying, types, HOME, { end: HOME, stats: blind })).time).toBeCloseTo(route.time, 5);
    expect(knowing.cells).toBeLessThan(blind.cells / 2);
  });

  it('draws the way from door to door, over the bridge', async () => {
    const { router } = await open(answers());
    const way = [at(1.2, 3), at(1, 3), at(0, 3), at(0, 4), at(1, 4), at(2, 4)];
    expect(await router.path([way[0], at(1, 4), at(2, 4)], {})).toEqual(way);
    expect(await router.path([HOME, OFF_THE_MAP], {})).toBeNull();
  });

  it('leaves out a position that is off the map, and no other', async () => {
    const { router, server } = await open(answers());
    const whole = await router.matrix(cafes, CROSSINGS, {});
    const matrix = await router.matrix([OFF_THE_MAP, ...cafes], [...CROSSINGS, [20, 50]], {});
    expect(matrix).toEqual([new Array(64).fill(null), ...whole.map((row) => [...row, null])]);
    expect(server.requests.length).toBeLessThan(40);
  });

  it.each([
    ['is told', { maxCells: 50 }, 6],
    ['finds out', {}, 12],
  ])('splits a request to a limit that it %s', async (_, options, mostRequests) => {
    const whole = await (await open(answers())).router.matrix(cafes, CROSSINGS, {});
    const { router, server } = await open(answers({ maxCells: 50 }), options);
    expect(await router.matrix(cafes, CROSSINGS, {})).toEqual(whole);
    expect(server.requests.length).toBeLessThanOrEqual(mostRequests);
  });

  it('has at most four requests under way, over all its callers', async () => {
    let [now, most] = [0, 0];
    const slowly = async (request) => {
      most = Math.max(most, ++now);
      await wait(20);
      now--;
      return answers()(request);
    };
    const { router } = await open(slowly, { maxCells: 1 });
    await Promise.all(cafes.map((cafe) => router.matrix([cafe], cafes, {})));
    expect(most).toBeGreaterThan(1);
    expect(most).toBeLessThanOrEqual(4);
  });

  it('stops on the signal, and hangs up', async () => {
    const controller = new AbortController();
    let hungUp;
    const { router, server } = await open((_, response) => {
      hungUp = new Promise((resolve) => response.on('close', resolve));
      controller.abort('enough');
    });
    await expect(nearestByTime(router, geo(cafes), HOME, { signal: controller.signal })).rejects.toBe('enough');
    await hungUp;
    expect(server.requests).toHaveLength(1);
  });

  it('sends the headers, and keeps the path and the query of the URL', async () => {
    const server = await start(answers());
    await connect(`${server.url}/maps/?key=k`, { mode: 'bike', headers: { 'X-Key': 'h' } }).matrix([HOME], cafes, {});
    expect(server.requests[0]).toMatchObject({
      url: expect.stringMatching(/^\/maps\/\w.*\?key=k/),
      headers: { 'x-key': 'h' },
    });
  });

  it('follows no redirect', async () => {
    const other = await start(answers());
    const { router } = await open(({ url }) => ({ status: 307, headers: { Location: other.url + url }, text: '' }));
    await expect(router.matrix([HOME], cafes, {})).rejects.toThrow(/HTTP 307.*give the final URL/);
    expect(other.requests).toEqual([]);
  });

  it('keeps keys out of an error, even if the server or fetch repeats them', async () => {
    const server = await start(({ url, headers }) => ({
      status: 403,
      json: { message: `${headers.authorization} ${url}` },
    }));
    const options = { mode: 'car', headers: { Authorization: 'Bearer SECRET1' } };
    const fetch = (url) => Promise.reject(new Error(`Cannot get ${url}`));
    const url = `${server.url}/SECRET2?key=SECRET3`;
    const routers = [connect(url, options), connect(url, { ...options, fetch })];
    const errors = await Promise.all(routers.map((router) => failureOf(router.matrix([HOME], cafes, {}))));
    expect(errors[0].message).toContain('HTTP 403');
    expect(errors[1].cause.message).toContain('Cannot get');
    expect(inspect([errors, routers], { depth: null, showHidden: true })).not.toMatch(/SECRET\d/);
  });

  it('needs a URL and a mode', () => {
    expect(() => connect(undefined, { mode: 'car' })).toThrow(/url must be your server's/);
    expect(() => connect('localhost:5000', { mode: 'car' })).toThrow(/http or https/);
    expect(() => connect('http://127.0.0.1', {})).toThrow(/mode must be one of 'foot', 'bike', 'car'/);
    expect(() => connect('http://127.0.0.1', { mode: 'car', topSpeed: 0 })).toThrow(RangeError);
  });

  it.concurrent.for([
    ['silent', /no reply within 1500 ms/, 1],
    ['cutOff', /broke off/, 4],
    ['busy', /HTTP 429 \(Slow down\)/, 4],
    ['down', /HTTP 503/, 4],
    ['html', /HTTP 200, not in JSON/, 1],
    ['short', /malformed: row 0 should list 4, but lists 0/, 1],
  ])('fails clearly on a server that is %s', async ([fault, message, tries], { expect, onTestFinished }) => {
    const server = await start(FAULTS[fault], onTestFinished);
    const router = connect(server.url, { mode: 'car', timeout: fault === 'silent' ? 1500 : undefined });
    const error = await failureOf(nearestByTime(router, geo(cafes), HOME));
    expect(error).toMatchObject({ code: 'ROUTER_FAILED', message: expect.stringMatching(message) });
    expect(error.cause).toBeInstanceOf(Error);
    expect(server.requests).toHaveLength(tries);
  });

  it.concurrent('waits as long as Retry-After says, and then succeeds', async ({ expect, onTestFinished }) => {
    const arrivals = [];
    const busyOnce = (request) =>
      arrivals.push(performance.now()) === 1
        ? { ...FAULTS.busy(), headers: { 'Retry-After': '1' } }
        : answers()(request);
    const router = connect((await start(busyOnce, onTestFinished)).url, { mode: 'car' });
    expect((await nearestByTime(router, geo(cafes), HOME)).places[0].id).toBe(1);
    expect(arrivals[1] - arrivals[0]).toBeGreaterThan(990);
  });

  it('gives up at once if Retry-After is an hour', async () => {
    const { router, server } = await open(() => ({ ...FAULTS.busy(), headers: { 'Retry-After': '3600' } }));
    await expect(router.matrix([HOME], cafes, {})).rejects.toThrow(/asks to wait 3600 s/);
    expect(server.requests).toHaveLength(1);
  });
});

describe("OSRM's protocol", () => {
  it('asks the table service for longitudes before latitudes, and reads null as no way', async () => {
    const waypoint = (location, distance) => ({ name: '', location, distance });
    const destinations = [waypoint([-0.01, 51.5], 0), waypoint([0, 51.6], 0)];
    const json = { code: 'Ok', durations: [[90.5, null]], sources: [waypoint([0, 51.5], 17)], destinations };
    const server = await start(() => ({ json }));
    const matrix = await osrm(server.url, { mode: 'car' }).matrix(
      [[1e-7, 51.5]],
      destinations.map(({ location }) => location),
      {},
    );
    expect(server.requests[0].url).toBe('/table/v1/car/0,51.5;-0.01,51.5;0,51.6?sources=0&destinations=1;2');
    expect(matrix).toEqual([[expect.closeTo(90.5 + 12, 9), null]]);
  });

  it('keeps a long row within 8 KiB of URL', async () => {
    const server = await start(osrmAnswers());
    const targets = Array.from({ length: 1000 }, (_, step) => at(step / 127, 1));
    const [row] = await osrm(server.url, { mode: 'car' }).matrix([HOME], targets, {});
    expect(row.filter((time) => time > 0)).toHaveLength(1000);
    expect(server.requests).toHaveLength(4);
  });

  it.each(['90', -1, undefined])('refuses the time %j', async (time) => {
    const server = await start(() => ({ text: `{"code":"Ok","durations":[[${JSON.stringify(time ?? {})}]]}` }));
    await expect(osrm(server.url, { mode: 'car' }).matrix([HOME], [at(0, 0)], {})).rejects.toThrow(/seconds or null/);
  });
});

describe("Valhalla's protocol", () => {
  const location = ([lon, lat]) => ({ lon, lat });

  it('takes error 442 for no way in any cell', async () => {
    const server = await start(() => ({ status: 400, json: { error_code: 442, error: 'No path' } }));
    expect(await valhalla(server.url, { mode: 'car' }).matrix([HOME], cafes, {})).toEqual([[null, null, null, null]]);
    expect(server.requests).toHaveLength(1);
  });

  it('reads a location that found no road, and counts a walk where the way falls short of the straight line', async () => {
    const targets = [at(0, 0), at(6, 1)];
    const sources_to_targets = [[{ time: null }, { time: 12, distance: 0.1 }]];
    const json = {
      sources_to_targets,
      sources: [location(HOME)],
      targets: [null, location(targets[1])],
      units: 'kilometers',
    };
    const server = await start(() => ({ json }));
    const time = 12 + (geoDistance(HOME, targets[1]) - 100) / WALKING;
    expect(await valhalla(server.url, { mode: 'car' }).matrix([HOME], targets, {})).toEqual([
      [null, expect.closeTo(time, 5)],
    ]);
  });
});
