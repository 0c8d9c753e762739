// OSRM's table and route services, version 1 of its HTTP API.
import { checkOptions } from '../../checks/options.js';
import type { Position } from '../../geometry/vector.js';
import { splitBlock, type Block } from '../blocks.js';
import { checkList, checkMatrix, checkMaxCells, checkSpeed, malformed, type Router } from '../router.js';
import {
  checkMode,
  checkPosition,
  fieldsOf,
  fromKmPerHour,
  metresBetween,
  Refusal,
  type Engine,
  type TravelMode,
} from './engine.js';
import { Server, SERVER_CONCURRENCY, SERVER_OPTIONS, type Request, type ServerOptions } from './server.js';
import { streetRouter } from './street-router.js';

/** In km/h. OSRM's own profiles walk at 5 and cycle at 15, and count on less than a road's limit by car. */
const TOP_SPEEDS = { foot: 5.1, bike: 18, car: 140 };
const DEFAULT_MAX_CELLS = 100 * 100;
/** Servers and proxies commonly take 8 KiB. */
const MAX_URL_LENGTH = 8000;
/** The most that one position adds to a URL, as a coordinate and as an index. */
const URL_PER_POSITION = '-179.123456,-89.123456;999;'.length;
const URL_TOO_LONG = [414, 431];
const REFUSALS = new Map<unknown, Refusal['reason']>([
  ['TooBig', 'too large'],
  ['NoSegment', 'bad position'],
  ['NoTable', 'bad position'],
  ['NoRoute', 'no way'],
]);

/**
 * A door-to-door router on the OSRM server at `url`. A server has one profile, so `mode` must be the one that it was
 * prepared with. One HTTP request holds up to `maxCells` cells and about 290 positions.
 */
export function osrm(url: string | URL, options: ServerOptions): Required<Router> {
  const given = checkOptions(options, SERVER_OPTIONS);
  const server = new Server('OSRM', url, given);
  const mode = checkMode(given.mode);
  const { topSpeed = fromKmPerHour(TOP_SPEEDS[mode]), maxCells = DEFAULT_MAX_CELLS } = given;
  return streetRouter(osrmEngine(server, mode), checkSpeed(topSpeed, 'topSpeed'), checkMaxCells(maxCells, 'maxCells'));
}

function osrmEngine(server: Server, mode: TravelMode): Engine {
  const room = MAX_URL_LENGTH - server.urlOf(tableRequest({ sources: [], targets: [] }, mode)).length;
  const maxPositions = Math.max(2, Math.floor(room / URL_PER_POSITION));
  return {
    concurrency: SERVER_CONCURRENCY,
    split: (block, maxCells) => splitBlock(block, maxCells, maxPositions),
    async times(block, signal) {
      const reply = await call(server, tableRequest(block, mode), signal);
      if (reply instanceof Refusal) return reply;
      return {
        times: checkMatrix(reply.durations, block.sources.length, block.targets.length),
        sourceWalks: readWalks(reply.sources, block.sources, 'sources'),
        targetWalks: readWalks(reply.destinations, block.targets, 'destinations'),
      };
    },
    async way(from, to, signal) {
      const path = `route/v1/${mode}/${coordinatesOf([from, to])}`;
      const reply = await call(server, { path, query: 'overview=full&geometries=geojson' }, signal);
      if (reply instanceof Refusal) return reply;
      const { coordinates } = fieldsOf(fieldsOf(fieldsOf(reply.routes)[0]).geometry);
      if (!Array.isArray(coordinates)) throw malformed('the route has no geometry');
      return coordinates.map((pair) => checkPosition(pair?.[0], pair?.[1], 'a point of the route'));
    },
  };
}

/** OSRM keeps six decimals, and reads no exponents. */
function coordinatesOf(positions: Position[]): string {
  return positions.map((position) => position.map((degrees) => Number(degrees.toFixed(6))).join(',')).join(';');
}

function tableRequest({ sources, targets }: Block<Position>, mode: TravelMode): Request {
  const indexes = (side: Position[], first: number): string => side.map((_, at) => first + at).join(';');
  return {
    path: `table/v1/${mode}/${coordinatesOf([...sources, ...targets])}`,
    query: `sources=${indexes(sources, 0)}&destinations=${indexes(targets, sources.length)}`,
  };
}

async function call(server: Server, request: Request, signal: AbortSignal): Promise<Record<string, unknown> | Refusal> {
  const reply = await server.send(request, signal);
  const fields = fieldsOf(reply.json);
  if (reply.status === 200 && fields.code === 'Ok') return fields;
  const error = server.unexpected(reply);
  const reason = URL_TOO_LONG.includes(reply.status) ? 'too large' : REFUSALS.get(fields.code);
  if (reason !== undefined) return new Refusal(reason, error);
  throw error;
}

/** OSRM measures a snap's `distance` on an earth of its own. The bound needs at least ours, which `location` gives. */
function readWalks(waypoints: unknown, positions: Position[], name: string): number[] {
  return checkList(waypoints, positions.length, name).map((waypoint, at) => {
    const { location, distance } = fieldsOf(waypoint);
    const snapped = checkPosition(fieldsOf(location)[0], fieldsOf(location)[1], `${name}[${at}]`);
    return Math.max(metresBetween(positions[at], snapped), Number.isFinite(distance) ? (distance as number) : 0);
  });
}
