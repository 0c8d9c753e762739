import { checkOptions } from '../../checks/options.js';
import { splitBlock } from '../blocks.js';
import { checkMaxCells, checkSpeed, type Router } from '../router.js';
import { checkMode, fieldsOf, fromKmPerHour } from './engine.js';
import { Server, SERVER_CONCURRENCY, SERVER_OPTIONS, type ServerOptions } from './server.js';
import { streetRouter } from './street-router.js';
import {
  refusalFor,
  VALHALLA_MAX_CELLS,
  VALHALLA_TOP_SPEEDS,
  valhallaProtocol,
  type ValhallaCall,
} from './valhalla-protocol.js';

/** A server may know the hills, and then it lets walkers and cyclists go this much faster downhill. */
const DOWNHILL_GAINS = { foot: 1.14, bike: 2.2, car: 1 };
const PATHS = { matrix: 'sources_to_targets', route: 'route' };

/** A door-to-door router on the Valhalla server at `url`. One HTTP request holds up to `maxCells` cells. */
export function valhalla(url: string | URL, options: ServerOptions): Required<Router> {
  const given = checkOptions(options, SERVER_OPTIONS);
  const server = new Server('Valhalla', url, given);
  const mode = checkMode(given.mode);
  const { topSpeed = fromKmPerHour(VALHALLA_TOP_SPEEDS[mode] * DOWNHILL_GAINS[mode]), maxCells = VALHALLA_MAX_CELLS } =
    given;
  const call: ValhallaCall = async (action, json, signal) => {
    const reply = await server.send({ path: PATHS[action], json }, signal);
    if (reply.status === 200 && reply.json !== undefined) return reply.json;
    return refusalFor(fieldsOf(reply.json).error_code, server.unexpected(reply));
  };
  const engine = { ...valhallaProtocol(call, mode), concurrency: SERVER_CONCURRENCY, split: splitBlock };
  return streetRouter(engine, checkSpeed(topSpeed, 'topSpeed'), checkMaxCells(maxCells, 'maxCells'));
}
