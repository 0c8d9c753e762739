// Routing servers on loopback: OSRM's and Valhalla's protocols on the invented town, and ways to fail.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { geoDistance } from '../distance.js';
import { CROSSINGS, townEngine } from './town.js';

const ENGINES = { foot: townEngine('foot'), bike: townEngine('bike'), car: townEngine('car') };
const MODES = { pedestrian: 'foot', bicycle: 'bike', auto: 'car' };

/**
 * Starts a server. `answer({ url, method, headers, body }, response)` gives `{ status?, headers?, json?, text? }`, or
 * nothing if it deals with `response` itself. The result has `url`, the `requests` so far, and `close()`.
 */
export async function serve(answer) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const { url, method, headers } = incoming;
    const request = { url, method, headers, body: await text(incoming).catch(() => '') };
    requests.push(request);
    const reply = await answer(request, response);
    if (reply === undefined) return;
    response.writeHead(reply.status ?? 200, { 'Content-Type': 'application/json', ...reply.headers });
    response.end(reply.text ?? JSON.stringify(reply.json));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** For `serve`: OSRM's table and route services on the town. The profile in the URL chooses the mode. */
export function osrmAnswers({ maxCells = 10_000 } = {}) {
  const refuse = (code, message) => ({ status: 400, json: { code, message } });
  return ({ url }) => {
    const { pathname, searchParams } = new URL(url, 'http://127.0.0.1');
    const parts = /\/(table|route)\/v1\/(foot|bike|car)\/([-\d.,;]+)$/.exec(pathname);
    if (url.length > 8192 || !parts) return refuse('InvalidUrl', 'The URL cannot be read');
    const engine = ENGINES[parts[2]];
    const positions = parts[3].split(';').map((pair) => pair.split(',').map(Number));
    const snapped = positions.map(engine.snap);
    if (positions.length < 2) return refuse('InvalidOptions', 'It takes two coordinates');
    if (snapped.includes(undefined)) return refuse('NoSegment', 'A coordinate has no street');
    if (parts[1] === 'route') {
      if (searchParams.get('geometries') !== 'geojson') return refuse('InvalidOptions', 'This mock has only geojson');
      const geometry = { type: 'LineString', coordinates: engine.way(snapped[0], snapped[1]) };
      return { json: { code: 'Ok', routes: [{ geometry }] } };
    }
    const listed = (name) => searchParams.get(name)?.split(';').map(Number) ?? [...positions.keys()];
    const [sources, destinations] = [listed('sources'), listed('destinations')];
    if (sources.length * destinations.length > maxCells) return refuse('TooBig', 'The table is too large');
    const waypoint = (at) => {
      const location = CROSSINGS[snapped[at]];
      return { name: '', location, distance: geoDistance(positions[at], location) };
    };
    const tenths = (from, to) => Math.round(10 * engine.time(snapped[from], snapped[to])) / 10;
    const durations = sources.map((from) => destinations.map((to) => tenths(from, to)));
    return {
      json: { code: 'Ok', durations, sources: sources.map(waypoint), destinations: destinations.map(waypoint) },
    };
  };
}

/** For `serve`: Valhalla's matrix and route actions on the town. */
export function valhallaAnswers({ maxCells = 2500 } = {}) {
  const refuse = (error_code, error) => ({ status: 400, json: { error_code, error, status_code: 400 } });
  return ({ url, body }) => {
    const action = /\/(sources_to_targets|route)(\?|$)/.exec(url)?.[1];
    if (!action) return { ...refuse(106, 'No such action'), status: 404 };
    const { costing, verbose, ...request } = JSON.parse(body);
    const engine = ENGINES[MODES[costing]];
    const snap = (locations = []) => locations.map(({ lon, lat }) => engine.snap([lon, lat]));
    const [sources, targets, stops] = [request.sources, request.targets, request.locations].map(snap);
    if (sources.length * targets.length > maxCells) return refuse(150, 'Too many locations');
    if ([...sources, ...targets, ...stops].includes(undefined)) return refuse(170, 'The regions are not connected');
    if (action === 'route') return { json: { trip: { legs: [{ shape: polyline(engine.way(stops[0], stops[1])) }] } } };
    if (!verbose) return refuse(100, 'This mock is only verbose');
    const location = (crossing) => ({ lon: CROSSINGS[crossing][0], lat: CROSSINGS[crossing][1] });
    const sources_to_targets = sources.map((from, from_index) =>
      targets.map((to, to_index) => ({ from_index, to_index, time: Math.floor(engine.time(from, to)) })),
    );
    return { json: { sources_to_targets, sources: sources.map(location), targets: targets.map(location) } };
  };
}

function polyline(line) {
  const units = line.flatMap(([lon, lat]) => [lat, lon]).map((degrees) => Math.round(degrees * 1e6));
  const write = (bits) =>
    String.fromCharCode(63 + (bits < 32 ? bits : 32 + (bits % 32))) + (bits < 32 ? '' : write(bits >> 5));
  const steps = units.map((value, at) => value - (units[at - 2] ?? 0));
  return steps.map((step) => write(step < 0 ? -2 * step - 1 : 2 * step)).join('');
}

/** For `serve`: servers that are broken in one way each. */
export const FAULTS = {
  silent: () => undefined,
  cutOff(_, response) {
    response.writeHead(200, { 'Content-Length': 1000 });
    response.write('{"code":"Ok","dura', () => response.destroy());
  },
  busy: () => ({ status: 429, json: { message: 'Slow down' } }),
  down: () => ({ status: 503, text: 'Service unavailable' }),
  html: () => ({
    headers: { 'Content-Type': 'text/html' },
    text: '<!doctype html><h1>Log in to use this network</h1>',
  }),
  short: () => ({ json: { code: 'Ok', durations: [[]], sources_to_targets: [[]] } }),
};
