// Real Valhalla on the invented town. It needs osmium-tool and @valhallajs/valhallajs, as .ci/run installs them.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { PointIndex, shortestRoute } from '../../src/index.js';
import { fastestRoute, groupNearestByTime, nearestByTime, valhalla } from '../../src/travel/index.js';
import { configOf } from '../../src/travel/node/build-tiles.js';
import { openMap } from '../../src/travel/node/index.js';
import { loadValhalla } from '../../src/travel/node/valhalla-package.js';
import { geoDistance } from '../support/distance.js';
import { seededRandom } from '../support/generators.js';
import { serve } from '../support/travel/servers.js';
import { earliestFinish, rankPlaces, replay } from '../support/travel/simulated.js';
import { at, HOME, OFF_THE_MAP, PLACES, STREETS, writeTownMap } from '../support/travel/town.js';

const folder = mkdtempSync(join(tmpdir(), 'hereabouts-valhalla-'));
const [map, cacheDir] = [join(folder, 'town.osm.pbf'), join(folder, 'cache')];
const geo = (points) => PointIndex.from(points, { metric: 'geo' });
const positionsOf = (kind) => PLACES.filter(({ category }) => category === kind).map(({ position }) => position);
const newCache = () => mkdtempSync(join(folder, 'cache-'));
const progress = [];
let server;

beforeAll(async () => {
  writeTownMap(map);
  await openMap(map, { mode: 'foot', cacheDir, onProgress: (step) => progress.push(step) });
  // The package has no server, so this passes requests on to Valhalla as one would, with a server's default limits.
  const config = await configOf(join(cacheDir, readdirSync(cacheDir)[0]), '');
  config.service_limits.allow_hard_exclusions = false;
  const actor = new (loadValhalla().Actor)(config);
  server = await serve(({ url, body }) =>
    actor[{ '/sources_to_targets': 'matrix', '/route': 'route' }[url]](JSON.parse(body)).then(
      (json) => ({ json }),
      ({ code, message, httpCode }) => ({ status: httpCode, json: { error_code: code, error: message } }),
    ),
  );
});

afterAll(async () => {
  await server?.close();
  rmSync(folder, { recursive: true });
});

/** Brute force asks for each trip by itself. */
async function timesOneByOne(router, positions) {
  const times = new Map();
  for (const from of positions) {
    for (const to of positions) times.set(`${from} ${to}`, (await router.matrix([from], [to], {}))[0][0] ?? Infinity);
  }
  return (from, to) => times.get(`${from} ${to}`);
}

/**
 * A server searches backwards when sources outnumber targets, and its times then differ. This gives a router that notes
 * the first value of each cell, and times that prefer those.
 */
function noting(router, time) {
  const noted = new Map();
  async function matrix(sources, targets, options) {
    const reply = await router.matrix(sources, targets, options);
    for (const [row, from] of sources.entries()) {
      for (const [column, to] of targets.entries()) {
        if (!noted.has(`${from} ${to}`)) noted.set(`${from} ${to}`, reply[row][column] ?? Infinity);
      }
    }
    return reply;
  }
  return [{ ...router, matrix }, (from, to) => noted.get(`${from} ${to}`) ?? time(from, to)];
}

describe.each([
  ['in this process', (mode) => openMap(map, { mode, cacheDir }), (router, time) => [router, time]],
  ['over HTTP', (mode) => valhalla(server.url, { mode }), noting],
])('Valhalla %s', (_, open, observe) => {
  it.each(['foot', 'bike', 'car'])('equals brute force by %s', async (mode) => {
    const random = seededRandom(2);
    const anywhere = (length) => Array.from({ length }, () => at(9 * random() - 0.5, 7 * random() - 0.5));
    const [homes, types] = [anywhere(4), [anywhere(8), anywhere(7), [...anywhere(6), OFF_THE_MAP]]];
    const places = types.flat();
    const engine = await open(mode);
    const oneByOne = await timesOneByOne(engine, [...homes, ...places]);

    for (const aggregate of ['sum', 'max']) {
      const [router, time] = observe(engine, oneByOne);
      const result = await groupNearestByTime(router, geo(places), homes, { k: 3, aggregate });
      const ranked = rankPlaces(places, (place) => homes.map((home) => time(home, place)), { aggregate });
      expect(result).toEqual({ places: ranked.slice(0, 3), exact: true });
    }
    for (const home of homes) {
      for (const direction of ['outbound', 'inbound']) {
        const [router, time] = observe(engine, oneByOne);
        const result = await nearestByTime(router, geo(places), home, { k: 3, direction });
        const ranked = rankPlaces(places, (place) => [direction === 'inbound' ? time(place, home) : time(home, place)]);
        expect(result).toEqual({ places: ranked.slice(0, 3).map(({ id, time }) => ({ id, time })), exact: true });
      }
      const [router, time] = observe(engine, oneByOne);
      const options = { end: home, stay: 60, open: (id) => (id % 2 ? [[200, 900]] : undefined) };
      const route = await fastestRoute(router, types.map(geo), home, options);
      expect(route).toMatchObject({ ...replay(time, types, home, route.stops, options), exact: true });
      expect(route.time).toBeCloseTo(earliestFinish(time, types, home, options), 5);
    }
  });

  it('finds a quickest café and route that are not the nearest', async () => {
    const router = await open('foot');
    const types = ['cafe', 'bank', 'pharmacy'].map((kind) => geo(positionsOf(kind)));
    const ids = ({ stops }) => stops.toSorted((a, b) => a.type - b.type).map(({ id }) => id);
    expect(types[0].nearest(HOME)[0].id).toBe(0);
    expect(await nearestByTime(router, types[0], HOME)).toMatchObject({ places: [{ id: 1 }], exact: true });
    expect(ids(shortestRoute(types, HOME, { end: HOME }))).toEqual([0, 0, 0]);
    const route = await fastestRoute(router, types, HOME, { end: HOME });
    expect([ids(route), route.exact]).toEqual([[1, 1, 1], true]);
  });

  it('keeps a car to the one-way street, and draws the way over the bridge', async () => {
    const router = await open('car');
    const ends = [at(2, 2), at(3, 2)];
    const [[, along], [against]] = await router.matrix(ends, ends, {});
    expect(against).toBeGreaterThan(2.5 * along);
    const way = await router.path([HOME, at(6, 4)], {});
    expect([way[0], way.at(-1)]).toEqual([HOME, at(6, 4)]);
    expect(Math.min(...way.map((position) => geoDistance(position, at(0, 4))))).toBeLessThan(1);
  });
});

describe('openMap', () => {
  it('reports rising progress for a build, and builds a copy of the map no more', async () => {
    const fractions = progress.map(({ fraction }) => fraction);
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
    expect(fractions).toEqual(fractions.toSorted());
    expect(fractions.length).toBeGreaterThan(5);
    cpSync(map, join(folder, '-copy'));
    await openMap(join(folder, '-copy'), { mode: 'car', cacheDir, onProgress: () => expect.unreachable() });
  });

  it('does not take a street that is cut off for next door', async () => {
    // Only its middle is left of the northernmost street, with no way to it.
    const south = STREETS.map((street) => ({ ...street, crossings: street.crossings.filter((id) => id < 45) }));
    const streets = [...south.filter(({ crossings }) => crossings.length > 1), { crossings: [57, 58, 59] }];
    writeTownMap(join(folder, 'island.osm.pbf'), streets);
    const router = await openMap(join(folder, 'island.osm.pbf'), { mode: 'car', cacheDir: newCache() });
    const [[time]] = await router.matrix([at(4, 4)], [at(4, 6)], {});
    expect(time ?? Infinity).toBeGreaterThan(200);
  });

  it('rebuilds tiles that were partly deleted', async () => {
    const cache = newCache();
    cpSync(cacheDir, cache, { recursive: true });
    rmSync(
      join(
        cache,
        readdirSync(cache, { recursive: true }).find((name) => name.endsWith('.gph')),
      ),
    );
    const router = await openMap(map, { mode: 'foot', cacheDir: cache });
    expect((await router.matrix([HOME], [at(6, 2)], {}))[0][0]).toBeCloseTo(106, -1);
  });

  it.each([
    ['text', (file) => writeFileSync(file, 'name,lon,lat\n'), /is not an .osm.pbf map/],
    ['cut short', (file) => writeFileSync(file, readFileSync(map).subarray(0, 300)), /cut short/],
    ['empty', (file) => writeFileSync(file, ''), /is not an .osm.pbf map/],
    ['without roads', (file) => writeTownMap(file, []), /has no roads/],
    ['missing', () => {}, /does not exist/],
  ])('refuses a map that is %s, and keeps nothing', async (name, write, message) => {
    const [file, cache] = [join(folder, `${name}.osm.pbf`), newCache()];
    write(file);
    const failure = { code: 'BAD_FILE', message: expect.stringMatching(message) };
    await expect(openMap(file, { mode: 'car', cacheDir: cache })).rejects.toMatchObject(failure);
    expect(readdirSync(cache)).toEqual([]);
  });

  it('keeps nothing of a build that is aborted', async () => {
    const [controller, cache] = [new AbortController(), newCache()];
    const onProgress = ({ fraction }) => fraction > 0.2 && controller.abort('enough');
    await expect(openMap(map, { mode: 'car', cacheDir: cache, onProgress, signal: controller.signal })).rejects.toBe(
      'enough',
    );
    expect(readdirSync(cache)).toEqual([]);
  });

  it('clears away the build of a process that was killed', async () => {
    const cache = newCache();
    const program = `
      const { openMap } = await import('hereabouts/valhalla');
      const onProgress = () => process.kill(process.pid, 'SIGKILL');
      await openMap(process.argv[1], { mode: 'car', cacheDir: process.argv[2], onProgress });`;
    await once(spawn(process.execPath, ['--input-type=module', '-e', program, map, cache]), 'close');
    expect(readdirSync(cache)).toEqual([expect.stringMatching(/^building-/)]);
    await openMap(map, { mode: 'car', cacheDir: cache });
    expect(readdirSync(cache)).toEqual([expect.stringMatching(/^valhalla-/)]);
  });

  it('lets two builds race', async () => {
    const cache = newCache();
    await Promise.all(['foot', 'car'].map((mode) => openMap(map, { mode, cacheDir: cache })));
    expect(readdirSync(cache)).toEqual(readdirSync(cacheDir));
  });

  it('says how to install Valhalla where it is missing', () => {
    const project = newCache();
    cpSync('dist', project, { recursive: true });
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    const program = `
      const { openMap } = await import('./valhalla.js');
      await openMap('town.osm.pbf', { mode: 'car' }).catch(({ code, message }) => console.log(code, message));`;
    const options = { cwd: project, encoding: 'utf8', env: {} };
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], options);
    expect(output).toMatch(/^UNSUPPORTED .*npm install @valhallajs\/valhallajs/);
  });
});
